//! A calculation as a document, with the figures that it prints.

use indexmap::IndexMap;
use rust_decimal::Decimal;

use super::account::Accounts;
use super::calculation::Calculation;
use super::document::Document;
use super::figure::{EditionNotes, Figure, Origin, PastPrice};
use super::inline::Absent;
use super::labels::Labels;
use super::templates::Templates;
use super::{japanese, view};
use crate::inputs::Layout;
use crate::message::msg;
use crate::pricing::{
    BillFigure, Branch, FUEL, FigureId, Param, Quantity, RowFigure, Rule, Variant, WrittenId,
};
use crate::problem::{Place, Problem, Result};

/// A notice ready to render.
pub struct Composed {
    pub document: Document,
    /// Each printed figure once, in reading order, and then those that only `figures.csv` has.
    pub figures: IndexMap<String, Figure>,
    /// Everything that the inputs put into the template, so their own numbers can be told apart.
    pub context: serde_json::Value,
    pub accounts: Accounts,
}

impl Calculation<'_> {
    pub fn compose(&self, templates: &Templates, notes: &EditionNotes) -> Result<Composed> {
        let labels = &templates.labels;
        let archived = self.archived(labels, notes);
        let accounts = Accounts::of(self, labels)?;
        let context = view::NoticeContext::new(self, &accounts, labels, notes)?;
        let context = serde_json::to_value(context).expect("a context has only text as keys");
        let lookup = |id: &str| self.value_to_print(id, &archived);
        let template = format!("{}.xml", self.notice.layout.key());
        let document = templates.document(&template, &context, self.notice.brand.minus, &lookup)?;
        let mut figures = IndexMap::new();
        for id in document.figure_ids() {
            if !figures.contains_key(id)
                && let Some(figure) = self.figure(labels, id).or_else(|| archived.get(id).cloned())
            {
                figures.insert(id.to_owned(), figure);
            }
        }
        self.expect_whole_bill(&figures, templates)?;
        let is_printed = |id: &FigureId| figures.contains_key(&id.to_string());
        for id in [self.always_listed(is_printed), self.worked_figures()].concat() {
            if let Some(figure) = self.figure(labels, &id.to_string()) {
                figures.entry(figure.id.clone()).or_insert(figure);
            }
        }
        Ok(Composed { document, figures, context, accounts })
    }

    /// The value of a figure that a template names.
    fn value_to_print(
        &self,
        id: &str,
        archived: &IndexMap<String, Figure>,
    ) -> Result<Decimal, Absent> {
        match self.sheet.named(id) {
            Some(entry) => entry.value.clone().map_err(Absent::Gap),
            None => archived.get(id).map(|figure| figure.value).ok_or(Absent::Unknown),
        }
    }

    /// A template from before a tariff had charges per kW, or a bill its set, would print a bill that does not add up.
    fn expect_whole_bill(
        &self,
        figures: &IndexMap<String, Figure>,
        templates: &Templates,
    ) -> Result<(), Problem> {
        let is_printed = |id: &FigureId| figures.contains_key(&id.to_string());
        if !is_printed(&Quantity::bill(BillFigure::Subtotal).into()) {
            return Ok(());
        }
        let place = Place::file("templates/parts/bill.xml");
        let customer = self.notice.monthly().and_then(|part| part.bills.terms(self.month));
        let is_on_a_set = customer.is_some_and(|customer| customer.set_in(self.month).is_some());
        if is_on_a_set && !templates.source("parts/bill.xml").contains("bill.set_suffix") {
            let id = &self.notice.id;
            return Err(place.refuse(msg!("template-ignores-key", key = "set", id)));
        }
        let terms = self.notice.tariffs().flat_map(|tariff| &tariff.terms);
        for term in terms.filter(|term| term.per_kw()) {
            let line = Quantity::bill(BillFigure::Amount(term.figure())).into();
            if self.sheet.has(&line) && !is_printed(&line) {
                let message = msg!("bill-lacks-line", id = line.to_string());
                return Err(place.refuse(message));
            }
        }
        Ok(())
    }

    pub fn figure(&self, labels: &Labels, id: &str) -> Option<Figure> {
        let entry = self.sheet.named(id)?;
        Some(Figure {
            id: id.to_owned(),
            value: entry.known()?,
            label: labels.figure(entry),
            unit: labels.unit_of(&entry.name).to_owned(),
            origin: if matches!(entry.rule, Rule::Quoted(_)) {
                Origin::Quoted
            } else {
                Origin::Computed
            },
        })
    }

    /// The figures that it repeats from earlier editions.
    fn archived(&self, labels: &Labels, notes: &EditionNotes) -> IndexMap<String, Figure> {
        let regrouped = notes.regrouped.iter().map(|change| &change.old);
        let replaced = notes.replaced.iter().chain(regrouped).map(|old| Figure {
            id: WrittenId(&old.id).superseded(),
            label: format!("{}{}", old.label, labels.get("variant", "superseded")),
            ..old.clone()
        });
        let history = notes.history.iter().flat_map(|past| {
            let total = self.past_figure(labels, past, RowFigure::Total, past.total);
            let before =
                self.past_figure(labels, past, RowFigure::BeforeSubsidy, past.before_subsidy);
            total.into_iter().chain(before)
        });
        replaced
            .chain(history)
            .map(|figure| (figure.id.clone(), Figure { origin: Origin::Archived, ..figure }))
            .collect()
    }

    /// A point of the chart, labelled after this month's figure of the same row.
    fn past_figure(
        &self,
        labels: &Labels,
        past: &PastPrice,
        figure: RowFigure,
        value: Decimal,
    ) -> Option<Figure> {
        let now = self.figure(labels, &Quantity::of_row(&past.row, figure.clone()).to_string())?;
        let month = japanese::tariff_month(past.month, self.notice.month_kind());
        let label = format!("{month} {}", now.label);
        Some(Figure { id: Quantity::History(past.month, figure).to_string(), label, value, ..now })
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
        let last_month = Branch::default().with(Variant::Previous);
        let previous = |figure| self.sheet.get(&last_month.id(row.quantity(figure)));
        let gap = previous(RowFigure::term(FUEL)).or(previous(RowFigure::Total))?.gap()?;
        let message =
            msg!("no-last-month", month = self.month, notice = self.notice.id, cause = gap.message);
        Some(Problem { message, ..Problem::clone(gap) })
    }
}
