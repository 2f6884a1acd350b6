//! The figures that a notice's `figures.csv` has whether or not its page prints them.
//!
//! The page leaves out a column that says nothing this month, and gives what several classes share
//! only once. A script that reads the file by id must find each tariff's figures all the same.

use super::calculation::Calculation;
use super::revision::RevisedPart;
use crate::inputs::{Member, Monthly, Omissible};
use crate::pricing::{
    Branch, CaseFigure, Entry, FigureId, Quantity, RowFigure, TermFigure, Variant, cause_order,
};

impl Calculation<'_> {
    /// `is_printed` tells the figures on the page.
    pub(super) fn always_listed(&self, is_printed: impl Fn(&FigureId) -> bool) -> Vec<FigureId> {
        let mut ids = Vec::new();
        for part in self.notice.parts_in(self.month) {
            ids.extend(self.subsidy_rates(part));
            if !self.notice.wording.omits(Omissible::Causes) {
                ids.extend(self.movement(part));
            }
            if !part.is_in_an_overview() {
                continue;
            }
            for total in self.totals(part).filter(|total| is_printed(total)) {
                ids.extend(self.parts_of(&total));
                ids.extend(self.with_charges(part, &total));
            }
            ids.push(part.id(Quantity::Levy));
            if self.notice.prints_workings() {
                ids.extend(self.workings(part));
            }
        }
        ids.extend(self.revised.iter().flat_map(|part| self.sides_of(part)));
        ids.extend(self.revised.iter().flat_map(RevisedPart::effects));
        ids
    }

    /// A revision's prices and bills on both sides, changed or not, with all that they come from.
    fn sides_of(&self, revised: &RevisedPart) -> Vec<FigureId> {
        let mut results = Vec::new();
        for Member { tariff, branch, rows } in &revised.part.members {
            let figures = tariff.terms.iter().map(|term| term.figure()).chain([RowFigure::Total]);
            for figure in figures {
                results.extend(
                    rows.iter().map(|row| branch.id(Quantity::of_row(row, figure.clone()))),
                );
            }
        }
        for case in &revised.part.cases {
            let figures = [CaseFigure::Difference, CaseFigure::Percent].map(|it| case.quantity(it));
            results.extend(figures.map(|figure| revised.part.branch_of(case).id(figure)));
        }
        let results = results.into_iter().flat_map(|id| [id.with(Variant::Before), id]);
        self.sheet.needed_by(results).into_iter().map(|at| self.sheet.at(at).1.id()).collect()
    }

    /// The main prices, and those of each set that the notice prices.
    fn branches(&self, part: &Monthly) -> Vec<Branch> {
        let sets = part.tariff.sets_within(self.notice.compared_months(self.month));
        [part.branch.clone()].into_iter().chain(sets.map(|set| set.branch(&part.branch))).collect()
    }

    /// Each row's, in every set.
    fn totals(&self, part: &Monthly) -> impl Iterator<Item = FigureId> {
        self.branches(part).into_iter().flat_map(|branch| {
            part.rows_in(self.month).into_iter().map(move |row| branch.id(row.total()))
        })
    }

    /// Those that pay on a printed row, in every set.
    fn subsidy_rates(&self, part: &Monthly) -> Vec<FigureId> {
        let mut ids = Vec::new();
        for branch in self.branches(part) {
            for row in part.rows_in(self.month) {
                let rates = part.tariff.subsidies.iter().map(|it| it.quantity(row.voltage));
                ids.extend(rates.map(|rate| branch.id(rate)).filter(|id| self.is_something(id)));
            }
        }
        ids
    }

    fn has_last_month(&self, part: &Monthly) -> bool {
        self.notice.has_tariff_in(&part.tariff, self.month - 1)
    }

    /// A total and its row's charges per kW, each with the earlier months and the change.
    fn with_charges(&self, part: &Monthly, total: &FigureId) -> Vec<FigureId> {
        let Some(row) = total.quantity.row() else { return Vec::new() };
        let charges = part.tariff.terms.iter().filter(|term| term.per_kw());
        let charges = charges.map(|term| total.branch.id(Quantity::of_row(row, term.figure())));
        let mut variants = vec![Variant::Current];
        if self.has_last_month(part) {
            let earlier = self.notice.earlier_months(self.month);
            let earlier = earlier.filter(|month| self.notice.period.contains(*month));
            variants.extend([Variant::Previous, Variant::Change]);
            variants.extend(earlier.map(|month| Variant::Earlier(month, part.tariff.month_kind)));
        }
        let prices = [total.clone()].into_iter().chain(charges);
        prices.flat_map(|price| Vec::from_iter(variants.iter().map(|it| price.with(*it)))).collect()
    }

    /// The price before the subsidies, and what they take off it.
    fn parts_of(&self, total: &FigureId) -> Vec<FigureId> {
        let Some(row) = total.quantity.row() else { return Vec::new() };
        let id = |figure| total.branch.id(Quantity::of_row(row, figure));
        vec![id(RowFigure::BeforeSubsidy), id(RowFigure::Subsidy)]
    }

    /// The change of the headline price and its causes, in every set, unless the tariff joins this month.
    fn movement(&self, part: &Monthly) -> Vec<FigureId> {
        let joins = part.is_in_an_overview() && !self.has_last_month(part);
        let Some(row) = part.headline(self.month).filter(|_| !joins) else { return Vec::new() };
        let mut ids = Vec::new();
        for branch in self.branches(part) {
            let total = branch.id(row.total());
            ids.extend([Variant::Previous, Variant::Change].map(|variant| total.with(variant)));
            let causes = cause_order(&part.tariff).into_iter();
            let causes = causes.map(|cause| branch.id(Quantity::Cause(cause)));
            ids.extend(causes.filter(|id| self.is_something(id)));
        }
        ids
    }

    /// The printed rows' terms, the prices and values that their formulas are given, and how tax is added.
    fn workings(&self, part: &Monthly) -> Vec<FigureId> {
        let mut prices = Vec::new();
        for row in part.rows_in(self.month) {
            let terms = part.tariff.terms.iter().map(|term| term.figure());
            let figures = terms.chain([RowFigure::BeforeTax]);
            prices.extend(figures.map(|figure| part.id(row.quantity(figure))));
        }
        let needed = self.sheet.needed_by(&prices).into_iter().map(|at| self.sheet.at(at).1);
        let given = needed.filter(|entry| match entry.quantity() {
            Quantity::Value { .. } | Quantity::InPercent(_) => {
                entry.param().is_some() || entry.is_observed()
            }
            Quantity::ImportPrice { .. }
            | Quantity::Row(_, RowFigure::Untaxed)
            | Quantity::Term(_, TermFigure::Factor) => true,
            _ => false,
        });
        given.map(Entry::id).chain(prices.iter().cloned()).collect()
    }

    fn is_something(&self, id: &FigureId) -> bool {
        self.sheet.value(id).is_some_and(|value| !value.is_zero())
    }
}
