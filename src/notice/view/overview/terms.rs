//! The terms of an overview's tariffs, and the rules that price them.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use serde::Serialize;

use super::names::Names;
use crate::notice::view::priced::Priced;
use crate::notice::view::rows::RowView;
use crate::notice::view::scheme::SchemeView;
use crate::notice::view::terms::TermView;
use crate::notice::view::working::WorkingView;
use crate::pricing::{
    FigureId, FuelAverage, Method, Quantity, Reference, Row, TAX, Term, TermFigure, TermVersion,
};

#[derive(Clone, Serialize)]
pub struct OverviewTerm<'a> {
    #[serde(flatten)]
    pub term: TermView<'a>,
    /// The printed rows that it applies to.
    rows: Vec<TermRow<'a>>,
    pub per_kw: bool,
    /// Whether it is billed, and not only read by a later term.
    counted: bool,
    /// Whether it follows fuel or market prices or is fixed, and so is neither a formula nor the tax.
    parametric: bool,
    /// Whether it has a line in the table of parameters: it is `parametric`, or just a rate per kWh.
    tabled: bool,
    /// How it is priced: one of these four is set, unless it is fixed.
    pub scheme: Option<SchemeView<'a>>,
    is_market: bool,
    tax_rounding: Option<&'static str>,
    working: Option<WorkingView<'a>>,
    /// The name of the tariff that its formula is worked for.
    pub worked_for: Option<&'a str>,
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
pub struct Rules<'a> {
    /// The ids of the terms that follow fuel prices, and of those that weigh the prices themselves.
    schemes: BTreeSet<&'a str>,
    weighted: BTreeSet<&'a str>,
    /// Whether any of them takes a published average.
    published: bool,
    capped: bool,
    market: bool,
    dead_band: bool,
}

/// One way of adding tax.
#[derive(Serialize)]
pub struct TaxRule<'a> {
    factor: FigureId,
    rounding: &'static str,
    /// The tariffs that go by it.
    tariffs: Vec<&'a str>,
}

impl<'a> OverviewTerm<'a> {
    pub fn new(
        priced: &Priced<'a>,
        term: &'a Term,
        version: &TermVersion,
        schemes: &[SchemeView<'a>],
        workings: &[WorkingView<'a>],
    ) -> Self {
        let month = priced.basis.parameters_of;
        let mut covered = priced.rows.clone();
        covered.retain(|row| priced.has(row.quantity(term.figure())));
        let views = RowView::list(covered.iter().copied(), priced.labels);
        let rows = views.into_iter().zip(covered).map(|(view, row)| TermRow {
            row: view,
            in_total: priced.basis.tariff.counts(term, row, month),
            capped: version.method.fuel_formula().is_some_and(|formula| formula.caps(row)),
        });
        let parametric = version.method.own_formula().is_none() && term.id != TAX;
        Self {
            term: TermView::new(term, month, priced.labels),
            rows: rows.collect(),
            per_kw: term.per_kw(),
            counted: priced.rows.iter().any(|row| priced.basis.tariff.bills(term, row, month)),
            scheme: schemes.iter().find(|scheme| scheme.id == term.id).cloned(),
            parametric,
            tabled: parametric || (version.is_a_bare_rate() && !version.per_kw),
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
    pub fn of(parts: &[Priced<'a>]) -> Self {
        let mut rules = Self::default();
        for main in parts {
            let sets = main.printed_sets().into_iter().map(|set| main.in_set(set));
            for priced in sets.chain([main.clone()]) {
                for (term, version) in priced.basis.tariff.in_force(priced.basis.parameters_of) {
                    rules.add_term(&priced, term, version);
                }
            }
        }
        rules
    }

    pub fn add_term(&mut self, priced: &Priced, term: &'a Term, version: &TermVersion) {
        for row in priced.rows_covered_by(version) {
            self.add(term, &version.method, row);
        }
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

impl<'a> TaxRule<'a> {
    pub fn list(parts: &[Priced<'a>], names: &[Names<'a>]) -> Vec<Self> {
        let mut rules = IndexMap::new();
        for (priced, names) in parts.iter().zip(names) {
            let factor = Quantity::of_term(TAX, TermFigure::Factor);
            let Some(tax) = priced.basis.tax() else { continue };
            let Some(value) = priced.value(factor.clone()) else { continue };
            let rounding = tax.rounding.key();
            let rule = Self { factor: priced.id(factor), rounding, tariffs: Vec::new() };
            rules.entry((value, rounding)).or_insert(rule).tariffs.push(names.short_name);
        }
        rules.into_values().collect()
    }
}
