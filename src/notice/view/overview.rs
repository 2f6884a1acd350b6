//! The context of the `overview` layout.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::corrections::CorrectionView;
use super::market::MarketView;
use super::priced::Priced;
use super::reasons::{CauseView, SetChange};
use super::rows::RowView;
use super::scheme::SchemeView;
use super::subsidies::SubsidyView;
use super::terms::{SetView, TermView};
use super::working::WorkingView;
use crate::inputs::{Notice, Overview};
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{
    FUEL, FigureId, FuelAverage, Method, Month, Period, Quantity, Reference, Row, Term,
    TermVersion, Variant,
};
use crate::problem::{Error, Result};

#[derive(Serialize)]
pub struct OverviewContext<'a> {
    total_name: String,
    tariffs: Vec<TariffView<'a>>,
    /// The months that stand side by side, latest first. It is empty without the `months` key.
    months: Vec<MonthColumn>,
    subsidies: Vec<SubsidyView<'a>>,
    /// The import prices that the tariffs use.
    windows: Vec<WindowView>,
    rules: Rules<'a>,
    set_notes: Vec<&'a str>,
    /// The charges per kW, one for each name.
    per_kw_terms: Vec<OverviewTerm<'a>>,
    levy: Option<FigureId>,
    /// The tariffs that have the levy, where another says that it has none.
    levy_only_for: Vec<&'a str>,
    corrections: Vec<CorrectionView<'a>>,
}

#[derive(Serialize)]
struct TariffView<'a> {
    id: &'a str,
    /// What its figures' ids start with.
    prefix: String,
    name: &'a str,
    total_name: String,
    headline: RowView<'a>,
    rows: Vec<OverviewRow<'a>>,
    terms: Vec<OverviewTerm<'a>>,
    /// The main set, and each other whose terms can differ from it.
    term_sets: Vec<SetView>,
    /// Whether its terms are stated without tax.
    untaxed: bool,
    market: Option<MarketView<'a>>,
    /// The formulas that no tariff above has worked through.
    workings: Vec<WorkingView<'a>>,
    causes: Option<Vec<CauseView>>,
    /// The second sets whose headline price is another, this month or last.
    set_changes: Vec<SetChange<'a>>,
    /// Whom the headline price and its change are for, if not for all.
    headline_for: Option<String>,
    /// Whether another row went another way than the headline row.
    rows_move_apart: bool,
    revised: bool,
}

#[derive(Serialize)]
struct OverviewRow<'a> {
    #[serde(flatten)]
    row: RowView<'a>,
    /// Its lines: the main set, and each other whose price differs in any printed month.
    sets: Vec<SetView>,
}

#[derive(Clone, Serialize)]
struct OverviewTerm<'a> {
    #[serde(flatten)]
    term: TermView<'a>,
    /// The printed rows that it applies to.
    rows: Vec<TermRow<'a>>,
    per_kw: bool,
    /// Whether it is billed, and not only read by a later term.
    counted: bool,
    /// How it is priced: one of these four is set, unless it is fixed.
    scheme: Option<SchemeView<'a>>,
    is_market: bool,
    tax_rounding: Option<&'static str>,
    working: Option<WorkingView<'a>>,
    /// The name of the tariff that its formula is worked for.
    worked_for: Option<&'a str>,
}

/// A row, as one term treats it.
#[derive(Clone, Serialize)]
struct TermRow<'a> {
    #[serde(flatten)]
    row: RowView<'a>,
    /// Whether the term is part of this row's total.
    in_total: bool,
    /// Whether the term's cap binds this row.
    capped: bool,
}

/// Which rules price a printed row, and so need a note under the table of parameters.
#[derive(Default, Serialize)]
struct Rules<'a> {
    /// The ids of the terms that follow fuel prices, and of those that weigh the prices themselves.
    schemes: BTreeSet<&'a str>,
    weighted: BTreeSet<&'a str>,
    /// Whether any of them takes a published average.
    published: bool,
    capped: bool,
    market: bool,
    dead_band: bool,
}

#[derive(Serialize)]
struct MonthColumn {
    year: i32,
    number: u32,
    name: String,
    /// What its figures' ids end with.
    suffix: String,
}

#[derive(Serialize)]
struct WindowView {
    name: String,
    /// By `crude`, `lng` and `coal`.
    prices: BTreeMap<&'static str, FigureId>,
}

impl<'a> OverviewContext<'a> {
    pub fn new(
        calculation: &'a Calculation,
        overview: &'a Overview,
        labels: &'a Labels,
    ) -> Result<Self> {
        let Calculation { notice, month, .. } = *calculation;
        let parts = Error::gather(
            notice.parts_in(month).map(|part| Priced::of(calculation, part, labels)),
        )?;
        // A month from before the notice began was never billed under it.
        let months_across = overview.months.map(|count| Period {
            first: (month - (count - 1)).max(notice.period.first),
            last: month,
        });
        let printed_months = months_across.unwrap_or(notice.compared_months(month));
        let mut tariffs: Vec<TariffView> =
            parts.iter().map(|priced| TariffView::new(priced, printed_months)).collect();
        work_each_formula_once(&parts, &mut tariffs);
        let terms = || tariffs.iter().flat_map(|tariff| &tariff.terms);
        let per_kw: IndexMap<&str, &OverviewTerm> = terms()
            .filter(|term| term.per_kw)
            .map(|term| (term.term.name.as_str(), term))
            .collect();
        let set_notes: IndexSet<&str> = parts
            .iter()
            .flat_map(Priced::printed_sets)
            .filter_map(|set| set.note.as_deref())
            .collect();
        Ok(Self {
            total_name: total_name(notice, month, &tariffs, labels),
            months: months_across
                .into_iter()
                .flat_map(Period::months)
                .rev()
                .map(|printed| MonthColumn::new(notice, printed, month))
                .collect(),
            subsidies: subsidies(&parts),
            windows: windows(terms().filter_map(|term| term.scheme.as_ref())),
            rules: Rules::of(&parts),
            set_notes: set_notes.into_iter().collect(),
            per_kw_terms: per_kw.into_values().cloned().collect(),
            levy: parts
                .iter()
                .find(|part| part.has(Quantity::Levy))
                .map(|part| part.id(Quantity::Levy)),
            levy_only_for: levy_only_for(&parts),
            corrections: CorrectionView::list(calculation, labels),
            tariffs,
        })
    }
}

impl<'a> TariffView<'a> {
    fn new(priced: &Priced<'a>, printed_months: Period) -> Self {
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
        let rows = RowView::list(priced.rows.iter().copied(), labels).into_iter().zip(&priced.rows);
        Self {
            id: &tariff.id,
            prefix: priced.branch.prefix(),
            name: &tariff.name,
            total_name: TermView::total(tariff, month, is_fuel_alone, labels).name,
            headline: RowView::new(priced.headline, labels),
            rows: rows
                .map(|(view, row)| OverviewRow {
                    row: view,
                    sets: SetView::list(&priced.sets_apart(row, printed_months)),
                })
                .collect(),
            terms,
            term_sets: SetView::list(&term_sets),
            untaxed: tariff.is_stated_without_tax(month),
            market: MarketView::new(tariff, month, month, labels),
            workings,
            causes: priced.causes(),
            set_changes: priced.set_changes(),
            headline_for: priced.main_customers(),
            rows_move_apart: priced.rows_move_apart(),
            revised: priced.is_revised(),
        }
    }
}

impl<'a> OverviewTerm<'a> {
    fn new(
        priced: &Priced<'a>,
        term: &'a Term,
        version: &TermVersion,
        schemes: &[SchemeView<'a>],
        workings: &[WorkingView<'a>],
    ) -> Self {
        let month = priced.basis.month;
        let mut covered = priced.rows.clone();
        covered.retain(|row| priced.has(row.quantity(term.figure())));
        let views = RowView::list(covered.iter().copied(), priced.labels);
        let rows = views.into_iter().zip(covered).map(|(view, row)| TermRow {
            row: view,
            in_total: priced.basis.tariff.counts(term, row, month),
            capped: version.method.fuel_formula().is_some_and(|formula| formula.caps(row)),
        });
        Self {
            term: TermView::new(term, month, priced.labels),
            rows: rows.collect(),
            per_kw: term.per_kw(),
            counted: priced.rows.iter().any(|row| priced.basis.tariff.bills(term, row, month)),
            scheme: schemes.iter().find(|scheme| scheme.id == term.id).cloned(),
            is_market: matches!(version.method, Method::Market(_)),
            tax_rounding: match &version.method {
                Method::Tax(tax) => Some(tax.rounding.key()),
                _ => None,
            },
            working: workings.iter().find(|working| working.id == term.id).cloned(),
            worked_for: None,
        }
    }
}

impl<'a> Rules<'a> {
    fn of(parts: &[Priced<'a>]) -> Self {
        let mut rules = Self::default();
        for priced in parts {
            for (term, version) in priced.basis.tariff.in_force(priced.basis.month) {
                for row in priced.rows_covered_by(version) {
                    rules.add(term, &version.method, row);
                }
            }
        }
        rules
    }

    fn add(&mut self, term: &'a Term, method: &Method, row: &Row) {
        if let Some(formula) = method.fuel_formula() {
            self.schemes.insert(&term.id);
            self.capped |= formula.caps(row);
            if matches!(formula.average, FuelAverage::Published(_)) {
                self.published = true;
            } else {
                self.weighted.insert(&term.id);
            }
        }
        if let Method::Market(formula) = method {
            self.market = true;
            self.dead_band |= matches!(formula.reference, Reference::DeadBand { .. });
        }
    }
}

impl MonthColumn {
    fn new(notice: &Notice, month: Month, now: Month) -> Self {
        Self {
            year: month.year(),
            number: month.number(),
            name: japanese::tariff_month(month, notice.month_kind()),
            suffix: Variant::of(month, notice.month_kind(), now).to_string(),
        }
    }
}

/// Tariffs that include the same file share its formulas, which the place of their version tells.
fn work_each_formula_once<'a>(parts: &[Priced<'a>], tariffs: &mut [TariffView<'a>]) {
    let mut first_users = HashMap::new();
    for (priced, view) in parts.iter().zip(tariffs) {
        let tariff = priced.basis.tariff;
        for term in view.terms.iter_mut().filter(|term| term.working.is_some()) {
            let version = tariff
                .term(term.term.id)
                .and_then(|term| term.versions.version(priced.basis.month));
            let place = version.map(|version| &version.place);
            let first_user = *first_users.entry(place).or_insert(tariff);
            term.worked_for = Some(&first_user.name);
            if first_user.id != tariff.id {
                view.workings.retain(|working| working.id != term.term.id);
            }
        }
    }
}

fn levy_only_for<'a>(parts: &[Priced<'a>]) -> Vec<&'a str> {
    let tariffs = || parts.iter().map(|part| part.basis.tariff);
    if tariffs().all(|tariff| tariff.levy != Some(false)) {
        return Vec::new();
    }
    tariffs()
        .filter(|tariff| tariff.levy == Some(true))
        .map(|tariff| tariff.name.as_str())
        .collect()
}

/// The name that all the tariffs give their total, or else a general one.
fn total_name(notice: &Notice, month: Month, tariffs: &[TariffView], labels: &Labels) -> String {
    let first = &tariffs[0].total_name;
    if tariffs.iter().all(|tariff| tariff.total_name == *first) {
        first.clone()
    } else if notice.tariffs_in(month).all(|tariff| tariff.own_title(month).is_none()) {
        labels.get("figure", "row.total").into()
    } else {
        labels.own_title("").into()
    }
}

/// Each subsidy once, however many tariffs get it.
fn subsidies<'a>(parts: &[Priced<'a>]) -> Vec<SubsidyView<'a>> {
    let mut all: Vec<SubsidyView> = Vec::new();
    for subsidy in parts.iter().flat_map(Priced::subsidies) {
        match all.iter_mut().find(|known| known.id == subsidy.id) {
            Some(known) => known.merge(subsidy),
            None => all.push(subsidy),
        }
    }
    for subsidy in &mut all {
        parts.iter().for_each(|part| subsidy.except(part));
    }
    all
}

/// Each window once, with each price under the first tariff that uses it.
fn windows<'s>(schemes: impl Iterator<Item = &'s SchemeView<'s>>) -> Vec<WindowView> {
    let mut windows: IndexMap<&str, BTreeMap<_, _>> = IndexMap::new();
    for scheme in schemes {
        for fuel in scheme.fuels.iter().filter(|fuel| fuel.used) {
            windows.entry(&scheme.window).or_default().entry(fuel.id).or_insert(fuel.price.clone());
        }
    }
    windows.into_iter().map(|(name, prices)| WindowView { name: name.into(), prices }).collect()
}
