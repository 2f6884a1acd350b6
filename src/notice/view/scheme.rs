//! The terms that follow fuel prices, for templates.

use serde::Serialize;

use super::priced::Priced;
use super::reach::Reach;
use super::rows::RowView;
use crate::notice::japanese;
use crate::pricing::{
    FigureId, FuelAverage, FuelFormula, Month, ParameterSet, Period, Quantity, Row, Term,
    TermFigure, TermVersion,
};

/// A `[[fuel]]` or `[[island]]` term.
#[derive(Clone, Serialize)]
pub struct SchemeView<'a> {
    pub id: &'a str,
    /// What the ids of its import prices start with.
    prices: String,
    /// The length of its window.
    months: i32,
    pub window: String,
    previous_window: String,
    /// Whether last month's price followed import prices too, so that `previous_window` was applied.
    had_window: bool,
    pub fuels: Vec<FuelView<'a>>,
    /// Whether its 平均燃料価格 is another company's, as published.
    published: bool,
    /// Whether each month has import prices of its own, next month too.
    monthly: bool,
    reach: Reach,
    /// Whom all this holds for, where a second set has another version of the term.
    main_label: Option<String>,
    /// Whether the cap binds any printed row, and whether it does so this month.
    capped: bool,
    above_cap: bool,
    /// The row that the formula is worked through for, and whether the cap holds its price down.
    example: RowView<'a>,
    headline_at_cap: bool,
    /// The titles of the rows that the cap does not bind.
    uncapped_rows: Vec<String>,
    /// The other rows that are not priced per kWh.
    blocks: Vec<RowView<'a>>,
    text: &'a [String],
}

#[derive(Clone, Serialize)]
pub struct FuelView<'a> {
    /// `crude`, `lng` or `coal`.
    pub id: &'static str,
    name: &'a str,
    unit: &'a str,
    /// Whether it has any weight.
    pub used: bool,
    #[serde(skip)]
    pub price: FigureId,
}

impl<'a> Priced<'a> {
    pub fn schemes(&self) -> Vec<SchemeView<'a>> {
        let terms = self.basis.tariff.in_force(self.basis.parameters_of);
        terms.filter_map(|(term, version)| self.scheme(term, version)).collect()
    }

    fn scheme(&self, term: &'a Term, version: &'a TermVersion) -> Option<SchemeView<'a>> {
        let formula = version.method.fuel_formula()?;
        let month = self.basis.month;
        let rows = self.rows_covered_by(version);
        let example = *rows.iter().find(|row| row.id == self.headline.id).or(rows.first())?;
        let previous =
            term.versions.terms(month - 1).and_then(|version| version.method.fuel_formula());
        let uncapped: Vec<&Row> = rows.iter().copied().filter(|row| !formula.caps(row)).collect();
        let capped = uncapped.len() < rows.len();
        let figure = |figure| self.value(Quantity::of_term(&term.id, figure));
        let above_cap = figure(TermFigure::Average) > figure(TermFigure::Cap);
        let blocks = rows.iter().copied().filter(|row| !row.per_kwh() && row.id != example.id);
        let has_own_prices = self.basis.has_own_prices(&term.id);
        Some(SchemeView {
            id: &term.id,
            prices: if has_own_prices { format!("{}.price", term.id) } else { "price".into() },
            months: formula.window.months,
            window: window(formula, month),
            previous_window: window(previous.unwrap_or(formula), month - 1),
            had_window: import_window(term, month - 1).is_some(),
            fuels: self.fuels(formula, has_own_prices.then_some(&term.id)),
            published: matches!(formula.average, FuelAverage::Published(_)),
            monthly: moves_monthly(term, month),
            reach: self.reach(term),
            main_label: ParameterSet::main_customers(&self.sets_with_other_version(term)),
            capped,
            above_cap: capped && above_cap,
            example: RowView::new(example, self.labels),
            headline_at_cap: above_cap && formula.caps(example),
            uncapped_rows: uncapped.into_iter().map(Row::title).collect(),
            blocks: RowView::list(blocks, self.labels),
            text: &version.text,
        })
    }

    pub fn reach(&self, term: &Term) -> Reach {
        Reach::new(self.basis.tariff, term, &self.rows, self.basis.parameters_of, self.labels)
    }

    fn sets_with_other_version(&self, term: &Term) -> Vec<&'a ParameterSet> {
        let start = |month| term.versions.version(month).map(|version| version.period.first);
        let own = start(self.basis.parameters_of);
        let mut sets = self.printed_sets();
        sets.retain(|set| set.parameters_of.is_some_and(|month| start(month) != own));
        sets
    }

    /// `owner` is the term, if its import prices are figures of their own.
    fn fuels(&self, formula: &FuelFormula, owner: Option<&String>) -> Vec<FuelView<'a>> {
        let fuels = formula.weights().map(|(fuel, weight)| FuelView {
            id: fuel.key(),
            name: self.labels.fuel(fuel),
            unit: self.labels.unit(fuel.unit()),
            used: !weight.value.is_zero(),
            price: self.id(Quantity::ImportPrice { term: owner.cloned(), fuel }),
        });
        fuels.collect()
    }
}

/// A series may hold one value for a quarter, and versions with growing lags hold one window.
fn moves_monthly(term: &Term, month: Month) -> bool {
    let [last, this, next] = [month - 1, month, month + 1].map(|month| import_window(term, month));
    this.is_some() && next.is_some() && this != last && this != next
}

fn import_window(term: &Term, month: Month) -> Option<Period> {
    let formula = term.versions.terms(month)?.method.fuel_formula()?;
    matches!(formula.average, FuelAverage::Weighted(_)).then(|| formula.window.window(month))
}

fn window(formula: &FuelFormula, month: Month) -> String {
    japanese::period(formula.window.window(month), japanese::month)
}
