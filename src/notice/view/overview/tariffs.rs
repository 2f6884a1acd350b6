//! One tariff of an overview.

use serde::Serialize;

use super::months::PrintedMonths;
use super::names::Names;
use super::prices::{ClassLine, PriceLine};
use super::sets::SetParameters;
use super::terms::OverviewTerm;
use crate::notice::account::Accounts;
use crate::notice::view::market::MarketView;
use crate::notice::view::priced::Priced;
use crate::notice::view::reasons::HeadlineMovement;
use crate::notice::view::rows::RowView;
use crate::notice::view::terms::{SetView, TermView};
use crate::notice::view::working::WorkingView;
use crate::pricing::FUEL;

#[derive(Serialize)]
pub struct TariffView<'a> {
    pub id: &'a str,
    /// What its figures' ids start with.
    prefix: String,
    name: &'a str,
    #[serde(flatten)]
    pub names: Names<'a>,
    /// Whether it joins the notice this month, and so has no last month.
    pub joins: bool,
    /// One for each class.
    classes: Vec<ClassLine<'a>>,
    /// Whether they all pay the same charges per kW.
    shares_charges: bool,
    /// The totals and the charges per kW, each on a line of its own.
    pub lines: Vec<PriceLine<'a>>,
    pub total_name: String,
    headline: RowView<'a>,
    rows: Vec<OverviewRow<'a>>,
    pub terms: Vec<OverviewTerm<'a>>,
    /// The main set, and each other whose terms can differ from it.
    term_sets: Vec<SetView>,
    set_parameters: Vec<SetParameters<'a>>,
    /// Whether its terms are stated without tax.
    untaxed: bool,
    market: Option<MarketView<'a>>,
    /// The formulas that no tariff above has worked through.
    pub workings: Vec<WorkingView<'a>>,
    #[serde(flatten)]
    pub movement: HeadlineMovement<'a>,
}

#[derive(Serialize)]
struct OverviewRow<'a> {
    #[serde(flatten)]
    row: RowView<'a>,
    /// Its lines: the main set, and each other whose price differs in any printed month.
    sets: Vec<SetView>,
}

impl<'a> TariffView<'a> {
    pub fn new(
        priced: &Priced<'a>,
        accounts: &'a Accounts,
        names: Names<'a>,
        months: &PrintedMonths,
    ) -> Self {
        let labels = priced.labels;
        let tariff = priced.basis.tariff;
        let month = priced.basis.month;
        let schemes = priced.schemes();
        let workings = priced.workings();
        let terms: Vec<OverviewTerm> = tariff
            .in_force(month)
            .map(|(term, version)| OverviewTerm::new(priced, term, version, &schemes, &workings))
            .collect();
        let mut term_sets = priced.printed_sets();
        term_sets.retain(|set| set.has_own_terms());
        let is_fuel_alone =
            !priced.is_subsidised() && matches!(&terms[..], [only] if only.term.id == FUEL);
        let charges = Vec::from_iter(accounts.of_tariff(&tariff.id).map(|it| &it.facts.charges));
        let rows = RowView::list(priced.rows.iter().copied(), labels).into_iter().zip(&priced.rows);
        Self {
            id: &tariff.id,
            prefix: priced.branch.prefix(),
            name: &tariff.name,
            names,
            joins: months.joins,
            classes: ClassLine::list(priced, accounts, months),
            shares_charges: charges.iter().all(|own| *own == charges[0]),
            lines: PriceLine::list(priced, accounts, months),
            total_name: TermView::total(tariff, month, is_fuel_alone, labels).name,
            headline: RowView::new(priced.headline, labels),
            rows: rows
                .map(|(view, row)| OverviewRow {
                    row: view,
                    sets: SetView::list(&priced.sets_apart(row, months.period())),
                })
                .collect(),
            terms,
            term_sets: SetView::list(&term_sets),
            set_parameters: term_sets
                .iter()
                .filter_map(|set| SetParameters::new(priced, set))
                .collect(),
            untaxed: tariff.is_stated_without_tax(month),
            market: MarketView::new(tariff, month, month, labels),
            workings,
            movement: HeadlineMovement::of(accounts, tariff),
        }
    }
}
