//! The figures that an overview's `figures.csv` has whether or not its page prints them.
//!
//! The page leaves out a column that says nothing this month, and gives what several tariffs share
//! only once. A script that reads the file by id must find each tariff's figures all the same.

use super::calculation::Calculation;
use crate::inputs::{Monthly, Omissible};
use crate::pricing::{Entry, FigureId, Quantity, RowFigure, TermFigure, Variant};

impl Calculation<'_> {
    /// `is_printed` tells the figures on the page.
    pub(super) fn always_listed(&self, is_printed: impl Fn(&FigureId) -> bool) -> Vec<FigureId> {
        let mut ids = Vec::new();
        for part in self.notice.parts_in(self.month).filter(|part| part.is_in_an_overview()) {
            let totals = self.totals(part).filter(|total| is_printed(total));
            ids.extend(totals.flat_map(|total| self.parts_of(&total)));
            if !self.notice.wording.omits(Omissible::Causes) {
                ids.extend(self.movement(part));
            }
            if self.notice.prints_workings() {
                ids.extend(self.workings(part));
            }
        }
        ids
    }

    /// Each row's, in every set.
    fn totals(&self, part: &Monthly) -> impl Iterator<Item = FigureId> {
        let sets = part.tariff.sets_in(self.month).map(|set| set.branch(&part.branch));
        let branches = [part.branch.clone()].into_iter().chain(sets);
        branches.flat_map(|branch| {
            part.rows_in(self.month).into_iter().map(move |row| branch.id(row.total()))
        })
    }

    /// The price before the subsidies, and what they take off it if they do.
    fn parts_of(&self, total: &FigureId) -> Vec<FigureId> {
        let Some(row) = total.quantity.row() else { return Vec::new() };
        let id = |figure| total.branch.id(Quantity::of_row(row, figure));
        let subsidy = Some(id(RowFigure::Subsidy)).filter(|id| self.is_something(id));
        [id(RowFigure::BeforeSubsidy)].into_iter().chain(subsidy).collect()
    }

    /// The change of the headline price and its causes, unless the tariff joins this month.
    fn movement(&self, part: &Monthly) -> Vec<FigureId> {
        let mut last_month = self.notice.parts_in(self.month - 1);
        let was_there = last_month.any(|old| old.tariff.id == part.tariff.id);
        let Some(row) = part.headline(self.month).filter(|_| was_there) else { return Vec::new() };
        let causes = self.sheet.entries().filter(|entry| {
            entry.branch == part.branch && matches!(entry.quantity(), Quantity::Cause(_))
        });
        let causes = causes.map(Entry::id).filter(|id| self.is_something(id));
        [part.id(row.total()).with(Variant::Change)].into_iter().chain(causes).collect()
    }

    /// The printed rows' terms, the values that their formulas are given, and how tax is added.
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
            Quantity::Row(_, RowFigure::Untaxed) | Quantity::Term(_, TermFigure::Factor) => true,
            _ => false,
        });
        given.map(Entry::id).chain(prices.iter().cloned()).collect()
    }

    fn is_something(&self, id: &FigureId) -> bool {
        self.sheet.value(id).is_some_and(|value| !value.is_zero())
    }
}
