//! Lays figures and wording out as one format-neutral [`Document`].
//!
//! A template never holds a number. It names a figure by id, and the value comes from the sheet.

mod calculation;
pub mod document;
mod drawing;
pub mod japanese;
mod labels;
mod markup;
mod pages;
mod templates;
mod view;

use chrono::NaiveDate;
use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

pub use calculation::{Calculation, Dates};
pub use document::Document;
pub use labels::Labels;
pub use markup::Absent;
pub use templates::{BUILT_IN, TEMPLATE_HINT, Templates};

use crate::inputs::Layout;
use crate::pricing::{Month, Param, Rule};
use crate::problem::{Problem, Result};

/// Where a printed figure comes from, which decides how `check` proves it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    #[default]
    Computed,
    Quoted,
    /// Repeated from an earlier edition: a point of the chart, or a value that a reissue replaces.
    Archived,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Figure {
    pub id: String,
    pub label: String,
    pub value: Decimal,
    pub unit: String,
    #[serde(default, skip_serializing_if = "is_computed")]
    pub origin: Origin,
}

fn is_computed(origin: &Origin) -> bool {
    *origin == Origin::Computed
}

/// The headline row's published price in an earlier month.
#[derive(Clone, Debug)]
pub struct PastPrice {
    pub month: Month,
    pub row: String,
    pub total: Decimal,
    pub before_subsidy: Decimal,
}

/// What a notice says about its own edition and its predecessors.
#[derive(Clone, Debug, Default)]
pub struct Imprint {
    pub date: Option<NaiveDate>,
    /// Each reissue's date and reason, oldest first.
    pub reissues: Vec<(NaiveDate, String)>,
    /// The previous edition's figures that this one replaces.
    pub replaced: Vec<Figure>,
    pub history: Vec<PastPrice>,
}

pub const SUPERSEDED: &str = ".superseded";

pub fn history_id(month: Month, what: &str) -> String {
    format!("history.{month}.{what}")
}

/// A notice ready to render.
pub struct Composed {
    pub document: Document,
    /// Each printed figure once, in reading order.
    pub figures: IndexMap<String, Figure>,
    /// Everything that the inputs put into the template, so their own numbers can be told apart.
    pub context: serde_json::Value,
}

impl Calculation<'_> {
    pub fn compose(&self, templates: &Templates, imprint: &Imprint) -> Result<Composed> {
        let labels = &templates.labels;
        let archived = self.archived(labels, imprint);
        let context = view::context(self, labels, imprint)?;
        let lookup = |id: &str| match (self.sheet.get(id), archived.get(id)) {
            (Some(entry), _) => entry.value.clone().map_err(Absent::Gap),
            (None, Some(figure)) => Ok(figure.value),
            (None, None) => Err(Absent::Unknown),
        };
        let template = format!("{}.xml", self.notice.layout.key());
        let document = templates.document(&template, &context, self.notice.brand.minus, &lookup)?;
        let mut figures = IndexMap::new();
        for id in document.figure_ids() {
            if !figures.contains_key(id) {
                figures.extend(
                    self.figure(labels, id)
                        .or(archived.get(id).cloned())
                        .map(|f| (id.to_owned(), f)),
                );
            }
        }
        Ok(Composed { document, figures, context })
    }

    pub fn figure(&self, labels: &Labels, id: &str) -> Option<Figure> {
        let entry = self.sheet.get(id)?;
        Some(Figure {
            id: id.to_owned(),
            value: *entry.value.as_ref().ok()?,
            label: labels.figure(entry),
            unit: labels.unit(entry.name.unit).to_owned(),
            origin: if matches!(entry.rule, Rule::Quoted(_)) {
                Origin::Quoted
            } else {
                Origin::Computed
            },
        })
    }

    fn archived(&self, labels: &Labels, imprint: &Imprint) -> IndexMap<String, Figure> {
        let replaced = imprint.replaced.iter().map(|old| Figure {
            id: format!("{}{SUPERSEDED}", old.id),
            label: format!("{}{}", old.label, labels.get("variant", "superseded")),
            ..old.clone()
        });
        let history = imprint.history.iter().flat_map(|past| {
            [("total", past.total), ("before-subsidy", past.before_subsidy)].into_iter().filter_map(
                |(what, value)| {
                    let now = self.figure(labels, &format!("{}.{what}", past.row))?;
                    let label = format!("{} {}", japanese::billing_month(past.month), now.label);
                    Some(Figure { id: history_id(past.month, what), label, value, ..now })
                },
            )
        });
        replaced
            .chain(history)
            .map(|figure| (figure.id.clone(), Figure { origin: Origin::Archived, ..figure }))
            .collect()
    }

    /// The unconfirmed inputs behind the figures `ids`.
    pub fn unconfirmed<'a>(
        &self,
        ids: impl IntoIterator<Item = &'a str>,
    ) -> impl Iterator<Item = &Param> {
        let params =
            self.sheet.needed_by(ids).into_iter().filter_map(|at| self.sheet.at(at).1.param());
        params.filter(|param| param.unconfirmed.is_some())
    }

    /// Set when a comparison prints － for last month.
    pub fn missing_previous(&self) -> Option<Problem> {
        let row = self.headline().filter(|_| self.notice.layout == Layout::Comparison)?;
        let gap = self.sheet.get(&format!("{}.fuel.previous", row.id))?.value.as_ref().err()?;
        let message =
            format!("{} {} prints － for last month: {}", self.month, self.notice.id, gap.message);
        Some(Problem { message, ..Problem::clone(gap) })
    }
}
