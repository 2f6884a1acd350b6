//! The comparison as a page that a manager prints and signs.

use std::collections::{BTreeMap, HashMap};

use rust_decimal::Decimal;
use serde::Serialize;

use super::causes::Movement;
use super::changes::Change;
use super::compare::{Baseline, Comparison};
use super::flags::Flag;
use super::wording::Sentence;
use crate::archive::ListedRow;
use crate::inputs::Brand;
use crate::message::Language;
use crate::notice::{Absent, Templates, japanese};
use crate::pricing::{Month, MonthKind};
use crate::problem::{Problem, Result};
use crate::render::html;

/// What `review.xml` can read.
#[derive(Serialize)]
struct Review<'a> {
    publisher: Option<&'a str>,
    minus: &'a str,
    month: String,
    notices: Vec<ReviewedNotice<'a>>,
}

#[derive(Serialize)]
struct ReviewedNotice<'a> {
    id: &'a str,
    /// The same as `id`.
    notice: &'a str,
    name: &'a str,
    /// The name of the month that it is compared with.
    against: String,
    #[serde(flatten)]
    baseline: ReviewedBaseline,
    /// What the guards say of the month, in plain Japanese.
    warnings: Vec<String>,
    unchanged: bool,
    flags: &'a [Flag],
    movements: &'a [Movement],
    /// The causes among the movements, in order.
    causes: &'a [String],
    cause_labels: BTreeMap<&'a str, &'a str>,
    parameters: &'a [Change],
    /// The changed figures that are not among the parameters.
    figures: Vec<&'a Change>,
    rows_added: &'a [ListedRow],
    rows_removed: &'a [ListedRow],
    wording: &'a [Sentence],
}

#[derive(Serialize)]
#[serde(tag = "baseline", rename_all = "lowercase")]
enum ReviewedBaseline {
    Published { edition: u32, published_on: String },
    Recomputed,
    None,
}

pub fn page(
    month: Month,
    comparisons: &[Comparison],
    brand: &Brand,
    templates: &Templates,
) -> Result<String> {
    let kind = MonthKind::shared_by(comparisons.iter().map(|one| one.month_kind));
    let review = Review {
        publisher: brand.publisher.as_deref(),
        minus: brand.minus,
        month: japanese::tariff_month(month, kind),
        notices: comparisons.iter().map(ReviewedNotice::of).collect(),
    };
    let context = serde_json::to_value(review).expect("a context is plain data");
    let amounts = Amounts::of(comparisons);
    let document =
        templates.document("review.xml", &context, brand.minus, &|id| amounts.get(id))?;
    Ok(html::page(&document, brand, templates, html::Kind::Other)?)
}

impl<'a> ReviewedNotice<'a> {
    fn of(comparison: &'a Comparison) -> Self {
        let Comparison { notice, name, against, month_kind, baseline, warnings, changes } =
            comparison;
        let parts = changes.movements.iter().flat_map(|movement| &movement.parts);
        let is_parameter = |id: &str| changes.parameters.iter().any(|change| change.id == id);
        Self {
            id: notice,
            notice,
            name,
            against: japanese::tariff_month(*against, *month_kind),
            baseline: ReviewedBaseline::of(baseline),
            warnings: warnings.iter().map(in_plain_words).collect(),
            unchanged: changes.is_empty(),
            flags: &changes.flags,
            movements: &changes.movements,
            causes: &changes.causes,
            cause_labels: parts.map(|part| (part.cause.as_str(), part.label.as_str())).collect(),
            parameters: &changes.parameters,
            figures: changes.figures.iter().filter(|change| !is_parameter(&change.id)).collect(),
            rows_added: &changes.rows_added,
            rows_removed: &changes.rows_removed,
            wording: &changes.wording,
        }
    }
}

fn in_plain_words(problem: &Problem) -> String {
    problem.cause_in_plain_words(Language::Japanese)
}

impl ReviewedBaseline {
    fn of(baseline: &Baseline) -> Self {
        match *baseline {
            Baseline::Published { edition, date } => {
                Self::Published { edition, published_on: japanese::date(date) }
            }
            Baseline::Recomputed => Self::Recomputed,
            Baseline::None { .. } => Self::None,
        }
    }
}

/// What the page can print, by `NOTICE/FIGURE/COLUMN`. A column is `old`, `new`, `difference` or a cause.
struct Amounts(HashMap<String, Decimal>);

impl Amounts {
    fn of(comparisons: &[Comparison]) -> Self {
        let mut amounts = Self(HashMap::new());
        for Comparison { notice, changes, .. } in comparisons {
            for change in changes.figures.iter().chain(&changes.parameters) {
                amounts.add(notice, &change.id, "old", change.old);
                amounts.add(notice, &change.id, "new", change.new);
                amounts.add(notice, &change.id, "difference", change.difference);
            }
            for Movement { figure, old, new, difference, parts, .. } in &changes.movements {
                amounts.add(notice, figure, "old", Some(*old));
                amounts.add(notice, figure, "new", Some(*new));
                amounts.add(notice, figure, "difference", Some(*difference));
                for part in parts {
                    amounts.add(notice, figure, &part.cause, Some(part.amount));
                }
            }
        }
        amounts
    }

    fn add(&mut self, notice: &str, figure: &str, column: &str, amount: Option<Decimal>) {
        if let Some(amount) = amount {
            self.0.insert(format!("{notice}/{figure}/{column}"), amount);
        }
    }

    fn get(&self, id: &str) -> Result<Decimal, Absent> {
        self.0.get(id).copied().ok_or(Absent::Unknown)
    }
}
