//! The context of the `revision` layout.

use serde::Serialize;

use super::market::MarketView;
use super::priced::Priced;
use super::revision_parameters::{ParameterView, changed_parameters};
use super::rows::RowView;
use super::terms::TermView;
use super::working::WorkingView;
use crate::inputs::{Part, Revision};
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{
    Basis, Case, CaseAmounts, Customer, FUEL, MARKET, Method, Month, ParameterSet, Quantity, Row,
    RowFigure, Term, TermFigure, Variant,
};

#[derive(Serialize)]
pub struct RevisionContext<'a> {
    /// The month whose prices both sides use, if it is not the revision's own.
    priced_in: Option<String>,
    pending_approval: bool,
    parts: Vec<PartView<'a>>,
}

#[derive(Serialize)]
struct PartView<'a> {
    id: &'a str,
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
struct ScheduledWindow {
    month: String,
    days: String,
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

#[derive(Serialize)]
struct ItemView<'a> {
    title: &'a str,
    paragraphs: &'a [String],
}

#[derive(Serialize)]
struct CaseView<'a> {
    id: &'a str,
    label: &'a str,
    quoted: bool,
    in_ten_thousands: bool,
    #[serde(flatten)]
    customer: CaseCustomer<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum CaseCustomer<'a> {
    Quoted {
        contract: &'a str,
        usage: &'a str,
    },
    Computed {
        note: &'a Option<String>,
        /// The row that adjusts the bills, where the tariff has several that could.
        row: Option<String>,
        /// Whether the bills have the adjustment, and the levy.
        adjusted: bool,
        levied: bool,
        /// Whether the new bill has the discount for direct debit.
        direct_debit: bool,
        /// What the basic charge is counted in.
        per: Option<&'static str>,
        times: Vec<TimeView<'a>>,
    },
}

#[derive(Serialize)]
struct TimeView<'a> {
    id: &'a str,
    label: &'a str,
}

impl<'a> RevisionContext<'a> {
    pub fn new(calculation: &'a Calculation, revision: &'a Revision, labels: &'a Labels) -> Self {
        let priced_in = revision.priced_in.filter(|month| *month != calculation.month);
        Self {
            priced_in: priced_in
                .map(|month| japanese::tariff_month(month, calculation.notice.month_kind())),
            pending_approval: revision.pending_approval,
            parts: revision
                .parts
                .iter()
                .map(|part| PartView::new(calculation, part, labels))
                .collect(),
        }
    }
}

impl<'a> PartView<'a> {
    fn new(calculation: &'a Calculation, part: &'a Part, labels: &'a Labels) -> Self {
        Self {
            id: &part.id,
            title: &part.title,
            summary: &part.summary,
            items: part
                .items
                .iter()
                .map(|item| ItemView { title: &item.title, paragraphs: &item.paragraphs })
                .collect(),
            parameters: changed_parameters(&calculation.sheet, part, calculation.month, labels),
            cases: part
                .cases
                .iter()
                .map(|case| CaseView::new(case, part, calculation.month))
                .collect(),
            case_notes: &part.case_notes,
            prices: Sides::of(calculation, part, labels)
                .map(|sides| sides.view())
                .unwrap_or_default(),
        }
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
    fn of(calculation: &'a Calculation, part: &'a Part, labels: &'a Labels) -> Option<Self> {
        let from = calculation.month;
        let basis = calculation.basis(part.tariff.as_ref()?);
        let rows = part.rows_in(from);
        let headline = *rows.iter().find(|row| row.per_kwh()).or(rows.first())?;
        let after = Priced {
            sheet: &calculation.sheet,
            labels,
            basis,
            branch: part.branch(),
            rows,
            headline,
        };
        let before = Priced {
            basis: Basis { parameters_of: from - 1, ..basis },
            branch: after.branch.with(Variant::Before),
            ..after.clone()
        };
        Some(Self { before, after, from })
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
            schedule: (0..3).map_while(|later| self.market_window(self.from + later)).collect(),
        }
    }

    fn revises_range(&self) -> bool {
        [TermFigure::Base, TermFigure::Lower, TermFigure::Upper].into_iter().any(|figure| {
            let edge = Quantity::of_term(MARKET, figure);
            self.before.value(edge.clone()) != self.after.value(edge)
        })
    }

    /// The days that price `month`, as long as the revision's version is in force.
    fn market_window(&self, month: Month) -> Option<ScheduledWindow> {
        let tariff = self.after.basis.tariff;
        let versions = &tariff.term(MARKET)?.versions;
        if month > self.from && versions.changes_in(month) {
            return None;
        }
        let Method::Market(formula) = &versions.terms(month)?.method else { return None };
        Some(ScheduledWindow {
            month: japanese::tariff_month(month, tariff.month_kind),
            days: japanese::days(formula.bands.first()?.spot.window.days(month)),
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

impl<'a> CaseView<'a> {
    fn new(case: &'a Case, part: &Part, month: Month) -> Self {
        let Case { id, label, amounts, .. } = case;
        match amounts {
            CaseAmounts::Quoted(quoted) => {
                let customer =
                    CaseCustomer::Quoted { contract: &quoted.contract, usage: &quoted.usage };
                Self {
                    id,
                    label,
                    quoted: true,
                    in_ten_thousands: quoted.rounded.is_some(),
                    customer,
                }
            }
            CaseAmounts::Computed(model) => {
                let rates = model.plan.rates.terms(month);
                let times = rates.into_iter().flat_map(|rates| &rates.times);
                let customer = CaseCustomer::Computed {
                    note: &model.note,
                    row: row_to_name(model, part, month),
                    adjusted: model.adjusted,
                    levied: model.levied
                        && part.tariff.iter().any(|tariff| tariff.levy == Some(true)),
                    direct_debit: model.direct_debit
                        && rates.is_some_and(|rates| rates.direct_debit.is_some()),
                    per: rates.and_then(|rates| rates.basic.as_ref()).map(|basic| basic.per.key()),
                    times: times
                        .map(|time| TimeView { id: &time.id, label: &time.label })
                        .collect(),
                };
                Self {
                    id,
                    label,
                    quoted: false,
                    in_ten_thousands: model.in_ten_thousands,
                    customer,
                }
            }
        }
    }
}

/// A plan whose times of day have rows of their own has no one row to name.
fn row_to_name(model: &Customer, part: &Part, month: Month) -> Option<String> {
    let tariff = part.tariff.as_ref().filter(|_| model.adjusted)?;
    let has_one_row = model.plan.rates.terms(month)?.times.iter().all(|time| time.row.is_none());
    let has_choice = tariff.rows_in(month).filter(|row| row.per_kwh()).count() > 1;
    tariff.row(&model.row).filter(|_| has_one_row && has_choice).map(Row::title)
}
