//! The figures of a supplier's formula that `figures.csv` has whether or not the page prints them.
//!
//! The page prints the case that applies, and nothing for a rate. A script that reads the file by id
//! must find each value and step all the same.

use std::collections::BTreeSet;

use super::calculation::Calculation;
use crate::inputs::Monthly;
use crate::pricing::{Branch, FigureId, Month, Row, Rule, Tariff};

impl Calculation<'_> {
    pub(super) fn worked_figures(&self) -> Vec<FigureId> {
        let mut prices = Vec::new();
        if self.notice.prints_workings() {
            prices.extend(self.notice.parts_in(self.month).flat_map(|part| self.prices_of(part)));
        }
        let positions = prices.iter().filter_map(|price| self.sheet.position(price));
        let worked = self.with_steps(positions.collect());
        worked.into_iter().map(|at| self.sheet.at(at).1.id()).collect()
    }

    /// Of the printed rows, in each set that has terms of its own.
    fn prices_of(&self, part: &Monthly) -> Vec<FigureId> {
        let rows = part.rows_in(self.month);
        let mut prices = formula_prices(&part.tariff, self.month, &rows, &part.branch);
        for set in part.tariff.sets_in(self.month).filter(|set| set.has_own_terms()) {
            let versions_of = set.parameters_of.unwrap_or(self.month);
            let branch = set.branch(&part.branch);
            prices.extend(formula_prices(&part.tariff, versions_of, &rows, &branch));
        }
        prices
    }

    /// The positions of `prices` and of all that their formulas read, in sheet order.
    fn with_steps(&self, prices: Vec<usize>) -> BTreeSet<usize> {
        let mut worked = BTreeSet::from_iter(prices.iter().copied());
        let mut unread = prices;
        while let Some(at) = unread.pop() {
            let Rule::Derived(expr) = &self.sheet.at(at).1.rule else { continue };
            for operand in expr.operands() {
                if worked.insert(operand) && self.sheet.at(operand).1.name.is_within_a_formula() {
                    unread.push(operand);
                }
            }
        }
        worked
    }
}

/// The price of each row in each term that is a formula in the month `versions_of`.
fn formula_prices(
    tariff: &Tariff,
    versions_of: Month,
    rows: &[&Row],
    branch: &Branch,
) -> Vec<FigureId> {
    let mut prices = Vec::new();
    for (term, version) in tariff.in_force(versions_of) {
        if version.method.own_formula().is_some() {
            prices.extend(rows.iter().map(|row| branch.id(row.quantity(term.figure()))));
        }
    }
    prices
}
