//! What follows where several numbers of a sheet fall on one row and month.

use std::collections::BTreeMap;

use crate::inputs::Statement;
use crate::table::{Cell, Label};

/// A number that has been read as a price.
pub struct Read<'l> {
    pub statement: Statement,
    pub cell: &'l Cell,
    /// The labels that it was read by, and those that were passed over.
    pub used: Vec<&'l Cell>,
    pub passed_over: Vec<Label<'l>>,
    /// Whether a label says that the subsidy is, or is not, in it.
    pub speaks_of_subsidy: bool,
    /// The notice that its line is from. A tariff may be in several.
    pub notice: Option<&'l str>,
}

/// A term's name heads that term, and not the total, where the total or another term stands beside it.
pub fn settle_terms(all: &mut [Read]) {
    let mut by_row: BTreeMap<_, Vec<&mut Read>> = BTreeMap::new();
    for read in all {
        let Statement { key, month, .. } = &read.statement;
        let row = (key.tariff.clone(), key.row.clone(), key.set.clone(), *month);
        by_row.entry(row).or_default().push(read);
    }
    for rivals in by_row.into_values() {
        let term = |read: &Read| read.statement.or_term.clone().or(read.statement.key.term.clone());
        let first = term(rivals[0]);
        if rivals.iter().any(|read| term(read) != first) {
            rivals.into_iter().for_each(Read::take_as_term);
        }
    }
}

impl Read<'_> {
    /// A term is without the subsidy, unless a label says otherwise.
    pub fn take_as_term(&mut self) {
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
