//! The context of the `comparison`, `breakdown` and `letter` layouts.

use serde::Serialize;

use super::bill::BillView;
use super::columns::PriceColumns;
use super::corrections::CorrectionView;
use super::history::{self, ChartPoint};
use super::market::MarketView;
use super::overview::SetParameters;
use super::priced::Priced;
use super::reasons::HeadlineMovement;
use super::rows::RowView;
use super::scheme::SchemeView;
use super::subsidies::SubsidyView;
use super::terms::TermView;
use super::working::WorkingView;
use crate::inputs::{Monthly, Omissible};
use crate::notice::account::Accounts;
use crate::notice::calculation::Calculation;
use crate::notice::figure::EditionNotes;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{FUEL, Month, ParameterSet, Quantity, Term};
use crate::problem::Result;

#[derive(Serialize)]
pub struct MonthlyContext<'a> {
    rows: Vec<RowView<'a>>,
    /// Those that are priced per kWh.
    metered_rows: Vec<RowView<'a>>,
    /// Whether every row's total is known.
    all_totalled: bool,
    headline: RowView<'a>,
    #[serde(flatten)]
    columns: PriceColumns<'a>,
    /// The terms of `announced_later` that apply this month.
    later_terms: Vec<TermView<'a>>,
    /// Whether one of them belongs in the total, which is then not the price that is billed.
    is_subtotal: bool,
    /// Whether the billed price is simply the total plus those terms.
    later_terms_add_up: bool,
    /// Whether last month's fuel prices came under this month's version of the fuel term.
    same_fuel_version: bool,
    /// Set if the terms are stated without tax.
    tax: Option<TaxView>,
    /// The `note` of each second set that is printed.
    set_notes: Vec<&'a str>,
    /// Whom the main prices are for, where a second set is printed.
    main_label: Option<String>,
    schemes: Vec<SchemeView<'a>>,
    market: Option<MarketView<'a>>,
    workings: Vec<WorkingView<'a>>,
    /// Of the second sets that are priced under another month's versions.
    set_parameters: Vec<SetParameters<'a>>,
    subsidies: Vec<SubsidyView<'a>>,
    corrections: Vec<CorrectionView<'a>>,
    #[serde(flatten)]
    movement: HeadlineMovement<'a>,
    /// Whether the model bill's plan has other rates than last month.
    new_rates: bool,
    /// The notice's `changes` key.
    show_changes: bool,
    /// The months of the levy's rate, if the tariff has the levy.
    levy: Option<String>,
    bill: Option<BillView<'a>>,
    /// Whether the model bill is for another customer than last month's notice had.
    new_customer: bool,
    history: Vec<ChartPoint>,
    /// Whom the chart is for, if the tariff has a second set in one of its months.
    history_for: Option<String>,
}

/// The names of the functions that round.
#[derive(Serialize)]
struct TaxView {
    rounding: &'static str,
    subsidy_rounding: &'static str,
}

impl<'a> MonthlyContext<'a> {
    pub fn new(
        calculation: &'a Calculation,
        part: &'a Monthly,
        accounts: &'a Accounts,
        labels: &'a Labels,
        notes: &EditionNotes,
    ) -> Result<Self> {
        let month = calculation.month;
        let tariff = &*part.tariff;
        let priced = Priced::of(calculation, part, labels)?;
        let sets = priced.printed_sets();
        let subsidies = priced.subsidies();
        let later = part.later_terms_in(month);
        let history = if calculation.notice.wording.omits(Omissible::History) {
            Vec::new()
        } else {
            history::chart(&notes.history, priced.headline, month)
        };
        let tax = priced.basis.tax();
        let customer = part.bills.terms(month);
        let rows = || priced.rows.iter().copied();
        Ok(Self {
            rows: RowView::of_classes(rows(), accounts, labels),
            metered_rows: RowView::of_classes(rows().filter(|row| row.per_kwh()), accounts, labels),
            all_totalled: rows().all(|row| priced.value(row.total()).is_some()),
            headline: RowView::new(priced.headline, labels),
            columns: PriceColumns::new(&priced, &sets, !subsidies.is_empty()),
            later_terms: later.iter().map(|term| TermView::new(term, month, labels)).collect(),
            is_subtotal: later.iter().any(|term| !term.per_kw()),
            later_terms_add_up: later.iter().all(|term| is_summand(term, month)),
            same_fuel_version: tariff
                .term(FUEL)
                .is_some_and(|fuel| !fuel.versions.changes_in(month)),
            tax: tax.map(|tax| TaxView {
                rounding: tax.rounding.key(),
                subsidy_rounding: tax.subsidy_rounding.key(),
            }),
            set_notes: sets.iter().filter_map(|set| set.note.as_deref()).collect(),
            main_label: ParameterSet::main_customers(&sets),
            schemes: priced.schemes(),
            market: priced.market(),
            workings: workings_of_all_sets(&priced, &sets),
            set_parameters: set_parameters(&priced, &sets),
            subsidies,
            corrections: CorrectionView::list(calculation, labels),
            movement: HeadlineMovement::of(accounts, tariff),
            new_rates: customer.is_some_and(|customer| customer.plan.is_revised_in(month)),
            show_changes: part.changes,
            levy: levy_months(&priced),
            bill: customer.and_then(|customer| BillView::new(customer, month, labels)),
            new_customer: calculation.has_new_customer_since(month - 1),
            history_for: history::customers(&history, tariff, month),
            history,
        })
    }
}

/// Whether a term is added to the price per kWh, and leaves the other terms as they are.
fn is_summand(term: &Term, month: Month) -> bool {
    term.nearest(month).is_some_and(|version| !version.per_kw && version.replaces.is_empty())
}

fn workings_of_all_sets<'a>(priced: &Priced<'a>, sets: &[&ParameterSet]) -> Vec<WorkingView<'a>> {
    let mut workings = priced.workings();
    for set in sets.iter().filter(|set| set.has_own_terms()) {
        workings.extend(priced.in_set(set).workings());
    }
    workings
}

/// For the rows that are priced per kWh and the headline row, as a tariff may have dozens of others.
fn set_parameters<'a>(priced: &Priced<'a>, sets: &[&'a ParameterSet]) -> Vec<SetParameters<'a>> {
    let mut main = priced.clone();
    main.rows.retain(|row| row.per_kwh() || row.id == priced.headline.id);
    let sets = sets.iter().filter(|set| set.parameters_of.is_some());
    sets.filter_map(|set| SetParameters::new(&main, set)).collect()
}

/// The levy is set for a year that ends with April's bill. A block that stops in another month
/// gives the rate's end only if another rate follows.
fn levy_months(priced: &Priced) -> Option<String> {
    const APRIL: u32 = 4;
    if !priced.has(Quantity::Levy) {
        return None;
    }
    let levy = &priced.basis.facts.levy;
    let period = levy.version(priced.basis.billing_month().0)?.period;
    let rate = |month| levy.terms(month).map(|rate| rate.value);
    let ends = period.last != Month::OPEN
        && (period.last.number() == APRIL
            || rate(period.last + 1).is_some_and(|next| Some(next) != rate(period.last)));
    japanese::known_period(Some(period.first), ends.then_some(period.last), japanese::billing_month)
}
