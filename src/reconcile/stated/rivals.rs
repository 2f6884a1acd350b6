//! What follows where several numbers of a sheet fall on one row and month.

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;

use crate::inputs::Statement;
use crate::pricing::FUEL;
use crate::table::{Cell, Label};

/// A number that has been read as a price.
pub struct Read<'l> {
    pub statement: Statement,
    pub cell: &'l Cell,
    /// The labels that it was read by, and those that were passed over.
    pub used: Vec<&'l Cell>,
    pub passed_over: Vec<Label<'l>>,
    pub figure: Option<Figure>,
    /// Whether a label says that the subsidy is, or is not, in it.
    pub speaks_of_subsidy: bool,
    /// The notice that its line is from. A tariff may be in several.
    pub notice: Option<&'l str>,
}

/// The total or the term that a label names.
pub struct Figure {
    /// `None` for the total.
    pub term: Option<String>,
    pub is_answered: bool,
    /// A title that names the term may stand over its total too, so only other titles vie with it.
    pub is_in_title: bool,
}

/// A term's name heads that term, and not the total, where the total or another term stands beside it.
pub fn settle_terms(all: &mut [Read]) {
    let mut by_row: BTreeMap<_, Vec<&mut Read>> = BTreeMap::new();
    for read in all {
        let Some(figure) = &read.figure else { continue };
        let Statement { key, month, .. } = &read.statement;
        let row = (key.tariff.clone(), key.row.clone(), key.set.clone());
        by_row.entry((row, *month, figure.is_in_title)).or_default().push(read);
    }
    for mut rivals in by_row.into_values() {
        let terms = BTreeSet::from_iter(rivals.iter().map(|read| read.statement.or_term.clone()));
        if add_up_to_the_total(&rivals) {
            let fuel = rivals.iter_mut().find(|it| it.statement.or_term.as_deref() == Some(FUEL));
            fuel.into_iter().for_each(|fuel| fuel.speaks_of_subsidy = true);
        }
        settle_subsidy(&mut rivals);
        let is_settled =
            |read: &&mut Read| terms.len() > 1 || read.figure.iter().any(|it| it.is_answered);
        rivals.into_iter().filter(is_settled).for_each(Read::take_as_term);
    }
}

/// Beside the same figure after the subsidy, another value of it is that before the subsidy.
fn settle_subsidy(rivals: &mut [&mut Read]) {
    let is_after = |read: &&&mut Read| read.speaks_of_subsidy && !read.statement.key.before_subsidy;
    let Some(after) = rivals.iter().find(is_after).map(|it| it.statement.clone()) else { return };
    for Read { statement, .. } in rivals.iter_mut().filter(|read| !read.speaks_of_subsidy) {
        let is_its_twin = statement.or_term.is_some() && statement.or_term == after.or_term;
        statement.key.before_subsidy |= is_its_twin && statement.value != after.value;
    }
}

/// Where the terms alone make the price to bill, the supplier shows the subsidy in the fuel term.
fn add_up_to_the_total(rivals: &[&mut Read]) -> bool {
    let all = rivals.iter().map(|read| &read.statement).filter(|it| !it.key.before_subsidy);
    let (terms, totals): (Vec<_>, Vec<_>) = all.partition(|it| it.or_term.is_some());
    let sum: Decimal = terms.iter().map(|term| term.value).sum();
    totals.iter().any(|total| total.value == sum)
}

impl Read<'_> {
    /// A term is without the subsidy, unless a label says otherwise.
    fn take_as_term(&mut self) {
        if let Some(term) = self.statement.or_term.take() {
            self.statement.key.term = Some(term);
            self.statement.key.before_subsidy |= !self.speaks_of_subsidy;
        }
    }
}

/// For each number, the labels that were passed over and alone tell it from another for the same price.
/// `None` if it has no such rival.
pub fn told_apart<'l>(all: &[Read<'l>]) -> Vec<Option<Vec<Label<'l>>>> {
    let mut by_price: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (at, Read { statement, notice, .. }) in all.iter().enumerate() {
        by_price.entry((&statement.key, statement.month, notice)).or_default().push(at);
    }
    let mut told = vec![None; all.len()];
    for rivals in by_price.into_values() {
        let has =
            |at: &usize, label: &Label| all[*at].passed_over.iter().any(|it| is_same(it, label));
        let first = &all[rivals[0]].passed_over;
        let shared = Vec::from_iter(first.iter().filter(|it| rivals.iter().all(|at| has(at, it))));
        let own = |at: &usize| {
            let labels = all[*at].passed_over.iter().copied();
            Vec::from_iter(labels.filter(|label| !shared.iter().any(|it| is_same(it, label))))
        };
        if rivals.iter().any(|at| !own(at).is_empty()) {
            rivals.iter().for_each(|at| told[*at] = Some(own(at)));
        }
    }
    told
}

fn is_same(one: &Label, other: &Label) -> bool {
    let heading = |label: &Label| label.heading.map(|cell| cell.word.clone());
    one.word == other.word && heading(one) == heading(other)
}
