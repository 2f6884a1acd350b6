//! The context of the `overview` layout.

mod across;
mod formulas;
mod months;
mod names;
mod prices;
mod reasons;
mod sets;
mod tariffs;
mod terms;

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;

use super::corrections::CorrectionView;
use super::priced::Priced;
use super::scheme::SchemeView;
use super::subsidies::SubsidyView;
use crate::inputs::{Notice, Overview};
use crate::notice::account::Accounts;
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{FigureId, Month, Period, Quantity, Tariff, Variant};
use crate::problem::{Error, Result};
use across::AcrossView;
use formulas::SharedFormula;
use months::PrintedMonths;
pub use names::Names;
use names::{AreaGroup, common_plan};
use reasons::SharedReason;
pub use sets::SetParameters;
use tariffs::TariffView;
use terms::{OverviewTerm, Rules, TaxRule};

#[derive(Serialize)]
pub struct OverviewContext<'a> {
    total_name: String,
    tariffs: Vec<TariffView<'a>>,
    /// The name of the plan, where the tariffs are the areas of one file.
    plan: Option<&'a str>,
    areas: Vec<AreaGroup<'a>>,
    /// It is null without the `across` key.
    across: Option<AcrossView<'a>>,
    reasons: Vec<SharedReason<'a>>,
    formulas: Vec<SharedFormula<'a>>,
    taxes: Vec<TaxRule<'a>>,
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
        accounts: &'a Accounts,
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
        let listed: Vec<&Tariff> = parts.iter().map(|priced| priced.basis.tariff).collect();
        let names = Names::list(&listed, labels);
        let mut tariffs = Vec::new();
        for (priced, names) in parts.iter().zip(&names) {
            let months_printed = PrintedMonths::new(notice, priced.basis.tariff, printed_months);
            tariffs.push(TariffView::new(priced, accounts, *names, &months_printed));
        }
        let formulas = SharedFormula::list(&parts, &mut tariffs);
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
            plan: common_plan(&listed),
            areas: AreaGroup::list(&names),
            across: overview.areas_across.then(|| AcrossView::new(&parts, &tariffs)),
            reasons: SharedReason::list(accounts, &tariffs),
            formulas,
            taxes: TaxRule::list(&parts, &names),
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
