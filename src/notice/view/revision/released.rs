//! A revision's parts as the templates of releases up to 0.3 read them. No built-in template does.

use indexmap::IndexMap;
use serde::Serialize;

use super::cases::CaseView;
use super::chapter::ItemView;
use super::methods::{ScheduledWindow, priced, schedule};
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::notice::revision::{RevisedPart, RevisedTariff};
use crate::notice::view::market::MarketView;
use crate::notice::view::priced::Priced;
use crate::notice::view::rows::RowView;
use crate::notice::view::terms::TermView;
use crate::notice::view::working::WorkingView;
use crate::pricing::{
    Basis, Branch, Difference, FUEL, FigureId, MARKET, Month, ParameterSet, Quantity, Row,
    RowFigure, Side, Term, TermFigure, Topic,
};

#[derive(Serialize)]
pub struct PartView<'a> {
    id: String,
    title: &'a str,
    summary: &'a [String],
    items: Vec<ItemView<'a>>,
    parameters: Vec<ParameterView<'a>>,
    cases: Vec<CaseView<'a>>,
    case_notes: &'a [String],
    #[serde(flatten)]
    prices: PricesView<'a>,
}

/// A part's unit prices before and after. It is empty for a part without a tariff.
#[derive(Default, Serialize)]
struct PricesView<'a> {
    rows: Vec<RowView<'a>>,
    headline: Option<RowView<'a>>,
    total: Option<TermView<'a>>,
    terms: Vec<RevisedTerm<'a>>,
    per_kw_terms: Vec<RevisedTerm<'a>>,
    /// The formulas that have a new version, worked under it and under the old.
    workings: Vec<WorkingView<'a>>,
    old_workings: Vec<WorkingView<'a>>,
    set_notes: Vec<&'a str>,
    /// Whom the prices are for, if a second set pays others.
    main_label: Option<String>,
    /// Whether the terms are stated without tax before, and after.
    untaxed: [bool; 2],
    revises_fuel: bool,
    /// Whether the terms are the whole adjustment, so that their sum means something.
    has_total: bool,
    /// The market term, if it has a new version.
    market: Option<MarketView<'a>>,
    old_market: Option<MarketView<'a>>,
    /// Whether the market term's base price or dead band changes.
    revises_range: bool,
    /// The first months of the market term's new version.
    schedule: Vec<ScheduledWindow>,
}

#[derive(Serialize)]
struct ParameterView<'a> {
    /// The new value. The old one is `ID@before`.
    id: FigureId,
    label: String,
    unit: &'a str,
    /// Whether it is the fuel term's base price, or one of its base units.
    is_fuel_base: bool,
}

#[derive(Serialize)]
struct RevisedTerm<'a> {
    #[serde(flatten)]
    term: TermView<'a>,
    /// Whether it is part of the headline row's total before, and after.
    #[serde(skip_serializing_if = "Option::is_none")]
    billed: Option<[bool; 2]>,
    /// The ids of the rows on which another term replaces it before, and after.
    replaced_on: [Vec<&'a str>; 2],
    /// Its name before, if that was another.
    old_name: Option<String>,
}

impl<'a> PartView<'a> {
    /// One for each area, since those templates know no part with several.
    pub fn list(
        calculation: &'a Calculation,
        revised: &'a RevisedPart,
        labels: &'a Labels,
    ) -> Vec<Self> {
        let mut tariffs = Vec::from_iter(revised.tariffs.iter().map(Some));
        tariffs.resize(tariffs.len().max(1), None);
        let mut views = Vec::from_iter(
            tariffs.into_iter().map(|it| Self::of(calculation, revised, it, labels)),
        );
        views[0].summary = &revised.part.summary;
        views[0].items = ItemView::list(revised.part);
        views
    }

    fn of(
        calculation: &'a Calculation,
        revised: &'a RevisedPart,
        tariff: Option<&'a RevisedTariff>,
        labels: &'a Labels,
    ) -> Self {
        let part = revised.part;
        let branch = tariff.map_or(part.branch(), |tariff| tariff.member.branch.clone());
        let mut cases = CaseView::list(calculation, part, labels);
        cases.retain(|case| case.prefix == branch.prefix());
        let sides = tariff.and_then(|tariff| Sides::of(calculation, tariff, labels));
        Self {
            id: branch.prefix().trim_end_matches('.').into(),
            title: tariff
                .filter(|_| part.has_areas())
                .map_or(&part.title, |it| &it.member.tariff.name),
            summary: &[],
            items: Vec::new(),
            parameters: parameters(revised, tariff, &branch, labels),
            cases,
            case_notes: &part.case_notes,
            prices: sides.map(|sides| sides.view()).unwrap_or_default(),
        }
    }
}

fn parameters<'a>(
    revised: &'a RevisedPart,
    tariff: Option<&'a RevisedTariff>,
    branch: &Branch,
    labels: &'a Labels,
) -> Vec<ParameterView<'a>> {
    let classes = tariff.into_iter().flat_map(|tariff| &tariff.classes);
    let classes = classes.filter(|class| class.is_printed && class.set.is_none());
    let of_terms = classes.flat_map(|class| class.differences.iter().map(move |it| (branch, it)));
    let of_plans =
        revised.plans.iter().flat_map(|plan| plan.differences.iter().map(|it| (&plan.branch, it)));
    let all =
        of_terms.chain(of_plans).filter_map(|(branch, it)| ParameterView::of(it, branch, labels));
    IndexMap::<_, _>::from_iter(all.map(|view| (view.id.to_string(), view))).into_values().collect()
}

impl<'a> ParameterView<'a> {
    /// `None` for what is no number.
    fn of(difference: &'a Difference, branch: &Branch, labels: &'a Labels) -> Option<Self> {
        let name = &difference.number(Side::New).or(difference.number(Side::Old))?.name;
        let mut label = format!("{} {}", name.subject, labels.bare(name)).trim().to_owned();
        if let Some(term) = difference.term.filter(|_| difference.topic == Topic::Value) {
            label += &format!("（{}）", labels.term(term, Month::OPEN));
        }
        let is_of_fuel = difference.term.is_some_and(|term| term.id == FUEL);
        Some(Self {
            id: branch.id(name.quantity.clone()),
            label,
            unit: labels.unit_of(name),
            is_fuel_base: is_of_fuel && matches!(difference.topic, Topic::Base | Topic::BaseUnit),
        })
    }
}

/// A tariff under its old versions and its new.
struct Sides<'a> {
    before: Priced<'a>,
    after: Priced<'a>,
    /// The first month under the new.
    from: Month,
}

impl<'a> Sides<'a> {
    fn of(
        calculation: &'a Calculation,
        tariff: &'a RevisedTariff,
        labels: &'a Labels,
    ) -> Option<Self> {
        let class = tariff.first_class()?;
        let [before, after] =
            Side::BOTH.map(|side| priced(calculation, tariff, class, side, labels));
        Some(Self { before, after, from: calculation.month })
    }

    fn view(&self) -> PricesView<'a> {
        let Priced { basis, labels, headline, .. } = self.after;
        let tariff = basis.tariff;
        let listed =
            tariff.terms.iter().filter(|term| self.is_billed(term) && self.applies(term.figure()));
        let (per_kw, per_kwh): (Vec<&Term>, Vec<&Term>) = listed.partition(|term| term.per_kw());
        let mut terms: Vec<RevisedTerm> = per_kwh.into_iter().map(|term| self.term(term)).collect();
        let is_subsidised = self.is_subsidised();
        if is_subsidised {
            terms.push(RevisedTerm {
                term: TermView::subsidy(labels),
                billed: None,
                replaced_on: Default::default(),
                old_name: None,
            });
        }
        let sets: Vec<&ParameterSet> =
            tariff.sets_in(self.from).filter(|set| set.has_own_terms() || is_subsidised).collect();
        let market = |versions_of| MarketView::new(tariff, versions_of, basis.month, labels);
        PricesView {
            rows: RowView::list(self.after.rows.iter().copied(), labels),
            headline: Some(RowView::new(headline, labels)),
            total: Some(TermView::total(tariff, self.from, false, labels)),
            terms,
            per_kw_terms: per_kw.into_iter().map(|term| self.term(term)).collect(),
            workings: self.revised_workings(&self.after),
            old_workings: self.revised_workings(&self.before),
            set_notes: sets.iter().filter_map(|set| set.note.as_deref()).collect(),
            main_label: ParameterSet::main_customers(&sets),
            untaxed: [self.from - 1, self.from].map(|month| tariff.is_stated_without_tax(month)),
            revises_fuel: self.revises(FUEL)
                && self.after.has(Quantity::of_term(FUEL, TermFigure::Base)),
            has_total: self.applies(RowFigure::term(FUEL)) || self.has_own_formula(),
            market: market(self.from).filter(|_| self.revises(MARKET)),
            old_market: market(self.from - 1),
            revises_range: self.revises_range(),
            schedule: schedule(tariff, self.from),
        }
    }

    fn revises_range(&self) -> bool {
        [TermFigure::Base, TermFigure::Lower, TermFigure::Upper].into_iter().any(|figure| {
            let edge = Quantity::of_term(MARKET, figure);
            self.before.value(edge.clone()) != self.after.value(edge)
        })
    }

    /// Each printed row, on each side.
    fn rows(&self) -> impl Iterator<Item = (&Priced<'a>, &'a Row)> {
        [&self.before, &self.after]
            .into_iter()
            .flat_map(|side| side.rows.iter().map(move |row| (side, *row)))
    }

    fn applies(&self, figure: RowFigure) -> bool {
        self.rows().any(|(side, row)| side.has(row.quantity(figure.clone())))
    }

    fn is_billed(&self, term: &Term) -> bool {
        self.rows().any(|(side, row)| side.basis.tariff.bills(term, row, side.basis.parameters_of))
    }

    fn is_subsidised(&self) -> bool {
        self.rows().any(|(side, row)| {
            let subsidy = || row.quantity(RowFigure::Subsidy);
            side.has(subsidy()) && side.value(subsidy()) != Some(0.into())
        })
    }

    fn has_own_formula(&self) -> bool {
        let tariff = self.after.basis.tariff;
        let mut versions = tariff.in_force(self.from - 1).chain(tariff.in_force(self.from));
        versions.any(|(_, version)| version.method.own_formula().is_some())
    }

    fn revises(&self, term: &str) -> bool {
        self.after.basis.tariff.term(term).is_some_and(|term| term.versions.changes_in(self.from))
    }

    fn term(&self, term: &'a Term) -> RevisedTerm<'a> {
        let counts =
            |side: &Priced| side.basis.tariff.counts(term, side.headline, side.basis.parameters_of);
        let view = TermView::new(term, self.from, self.after.labels);
        let old_version = term.versions.terms(self.from - 1);
        let old_name = old_version.map(|_| self.before.labels.term(term, self.from - 1));
        RevisedTerm {
            old_name: old_name.filter(|name| *name != view.name),
            term: view,
            replaced_on: [&self.before, &self.after].map(|side| rows_not_billed(side, term)),
            billed: Some([counts(&self.before), counts(&self.after)]),
        }
    }

    fn revised_workings(&self, side: &Priced<'a>) -> Vec<WorkingView<'a>> {
        side.workings().into_iter().filter(|working| self.revises(working.id)).collect()
    }
}

fn rows_not_billed<'a>(side: &Priced<'a>, term: &Term) -> Vec<&'a str> {
    let Basis { tariff, parameters_of, .. } = side.basis;
    let rows = side.rows.iter().filter(|row| !tariff.bills(term, row, parameters_of));
    rows.map(|row| row.id.as_str()).collect()
}
