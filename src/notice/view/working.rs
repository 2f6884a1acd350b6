//! A supplier's formula as a customer can follow it, for templates.

use serde::Serialize;

use super::equations::{Equation, Equations};
use super::priced::Priced;
use super::reach::Reach;
use super::steps::{FigureView, StepView, Steps};
use crate::pricing::{FigureId, NamedValue, ParameterSet, Row, Term, TermVersion, Voltage};

/// One `[[term]]`, worked through with the month's numbers.
#[derive(Clone, Serialize)]
pub struct WorkingView<'a> {
    pub id: &'a str,
    name: &'a Option<String>,
    text: &'a [String],
    pub per_kw: bool,
    /// Whether it applies to low voltage, where a contract's size may be in A or kVA.
    low_voltage: bool,
    reach: Reach,
    /// Whether it prices the month under a version that is not the month's own, as a revision does.
    trial: bool,
    /// Whom it is worked for, where a second set's working follows.
    main_label: Option<String>,
    /// The title of the row that it is worked for, where it applies to several.
    example: Option<String>,
    rows: Vec<RowPrice<'a>>,
    /// The values that differ from row to row.
    by_row: Vec<ValueByRow<'a>>,
    pub steps: Vec<StepView<'a>>,
    /// Whether the price is just a number that the supplier sets, so that there is nothing to work out.
    pub is_rate: bool,
    /// Whether it has no `text` either, and so needs no section.
    pub is_bare_rate: bool,
    /// Each value that it works out, and last the price.
    pub equations: Vec<Equation<'a>>,
    /// The values that it starts from, and whose numbers stand in no equation this month.
    unshown: Vec<FigureView<'a>>,
    /// The ids of the values that are read only to be rounded, so that their last digits tell nothing.
    pub only_rounded: Vec<&'a str>,
    /// Whether a value of the `equations`, `unshown` or `by_row` shows only its first decimals.
    shows_cut: bool,
    /// Whether any of the `steps` or `by_row` has only its first decimals.
    any_cut: bool,
    /// The label of the second set that it is worked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    set: Option<String>,
}

#[derive(Clone, Serialize)]
struct RowPrice<'a> {
    title: String,
    price: FigureId,
    unit: &'a str,
}

#[derive(Clone, Serialize)]
struct ValueByRow<'a> {
    label: &'a str,
    /// In the order of `rows`.
    cells: Vec<FigureView<'a>>,
}

impl WorkingView<'_> {
    /// For a page that draws them elsewhere.
    pub fn without_gauges(mut self) -> Self {
        self.equations.iter_mut().for_each(|equation| equation.gauge = false);
        self
    }
}

impl<'a> Priced<'a> {
    /// Each formula worked through for the headline row, or else for the first that it applies to.
    pub fn workings(&self) -> Vec<WorkingView<'a>> {
        let terms = self.basis.tariff.in_force(self.basis.parameters_of);
        terms.filter_map(|(term, version)| self.working(term, version)).collect()
    }

    pub fn working_of(&self, term: &'a Term) -> Option<WorkingView<'a>> {
        self.working(term, term.versions.terms(self.basis.parameters_of)?)
    }

    fn working(&self, term: &'a Term, version: &'a TermVersion) -> Option<WorkingView<'a>> {
        let formula = version.method.own_formula()?;
        let rows = self.rows_covered_by(version);
        let example = self.example_among(&rows)?;
        let has_several_rows = rows.len() > 1;
        let varying = formula.varying();
        let values = formula.values.iter().filter_map(|(name, value)| {
            let row = varying.contains(name.as_str()).then_some(example);
            Some((self.position_of(term, value, row)?, value))
        });
        let price = self.sheet.position(&self.id(example.quantity(term.figure())))?;
        let steps = Steps::to(price, self, values.collect());

        let mut by_row = Vec::new();
        for (name, value) in &formula.values {
            if has_several_rows && varying.contains(name.as_str()) {
                let cells = rows
                    .iter()
                    .filter_map(|row| self.position_of(term, value, Some(*row)))
                    .map(|at| steps.figure(at));
                by_row.push(ValueByRow { label: &value.label, cells: cells.collect() });
            }
        }
        let views = steps.views(has_several_rows);
        let equations = Equations::of(&steps);
        let has_cut_cell = by_row.iter().flat_map(|value| &value.cells).any(|cell| cell.cut);
        let unshown = equations.unshown(steps.given(has_several_rows));
        let shows_cut = has_cut_cell || equations.shows_cut() || unshown.iter().any(|it| it.cut);
        let is_main = self.branch.set.is_none();
        let in_force = term.versions.terms(self.basis.month);
        let mut other_sets = self.printed_sets();
        other_sets.retain(|set| is_main && set.has_own_terms());
        Some(WorkingView {
            id: &term.id,
            name: &version.label,
            text: &version.text,
            per_kw: version.per_kw,
            low_voltage: rows.iter().any(|row| row.voltage == Voltage::Low),
            reach: self.reach(term),
            trial: is_main && !in_force.is_some_and(|own| std::ptr::eq(own, version)),
            main_label: ParameterSet::main_customers(&other_sets),
            example: has_several_rows.then(|| example.title()),
            rows: rows.iter().map(|row| self.row_price(term, row)).collect(),
            by_row,
            any_cut: has_cut_cell || views.iter().any(|step| step.figure.cut),
            steps: views,
            is_rate: formula.is_a_rate(),
            is_bare_rate: version.is_a_bare_rate(),
            equations: equations.views(),
            unshown,
            only_rounded: equations.only_rounded(),
            shows_cut,
            set: self.branch.set.as_ref().map(|set| set.title.to_string()),
        })
    }

    /// Where the sheet has a formula's value. `row` is given for one that differs from row to row.
    fn position_of(&self, term: &Term, value: &NamedValue, row: Option<&Row>) -> Option<usize> {
        let quantity = value.quantity(&term.id, row);
        let as_written = self.sheet.position(&self.id(quantity.in_percent()));
        as_written.or_else(|| self.sheet.position(&self.id(quantity)))
    }

    fn example_among(&self, rows: &[&'a Row]) -> Option<&'a Row> {
        let headline = rows.iter().find(|row| row.id == self.headline.id);
        headline.or(rows.iter().find(|row| row.per_kwh())).or(rows.first()).copied()
    }

    fn row_price(&self, term: &Term, row: &Row) -> RowPrice<'a> {
        let name = term.price_name(row, self.basis.month);
        RowPrice {
            title: row.title(),
            unit: self.labels.unit(name.unit),
            price: self.id(name.quantity),
        }
    }
}
