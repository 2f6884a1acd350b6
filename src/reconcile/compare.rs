//! Holds each stated price against its edition's, or else against the inputs' own.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use rust_decimal::Decimal;

use super::explain::{Kind, StatedPrice, explain};
use super::published::Published;
use super::report::{Comparison, Difference, EditionUsed, Finding, NotCompared, Remark, Subject};
use crate::archive::Archive;
use crate::import::spot::SpotFile;
use crate::inputs::{Inputs, Statement};
use crate::message::{Message, msg};
use crate::pricing::{Basis, Branch, Month, ParameterSet, Quantity, Sheet, Tariff, amount};
use crate::problem::{Problem, Result};

pub fn compare(
    inputs: &Inputs,
    archive: &Archive,
    statements: &[Statement],
    spot_files: &[SpotFile],
) -> Result<Comparison> {
    let published = Published::load(inputs, archive, statements)?;
    let mut by_tariff: BTreeMap<&str, Vec<&Statement>> = BTreeMap::new();
    for stated in statements {
        by_tariff.entry(&stated.key.tariff).or_default().push(stated);
    }
    let comparisons = inputs.tariffs.par_iter().filter_map(|tariff| {
        let mut statements = by_tariff.get(tariff.id.as_str())?.clone();
        statements.sort_by_key(|stated| stated.month);
        let mut ledger = Ledger::new(inputs, tariff);
        statements.into_iter().for_each(|stated| ledger.hold(stated, &published));
        Some(ledger.explained(spot_files))
    });
    Ok(comparisons.reduce(Comparison::default, Comparison::merged))
}

/// One tariff's comparison, as it grows.
struct Ledger<'a> {
    inputs: &'a Inputs,
    tariff: &'a Tariff,
    /// The inputs' prices, by month and second set.
    sheets: BTreeMap<(Month, Option<&'a str>), Sheet>,
    comparison: Comparison,
    compared: Vec<&'a Statement>,
    /// The months whose editions have other prices than today's inputs give.
    moved: BTreeSet<Month>,
    /// How many of the differing prices are those of each edition that a later one replaced.
    outdated: BTreeMap<EditionUsed, usize>,
}

impl<'a> Ledger<'a> {
    fn new(inputs: &'a Inputs, tariff: &'a Tariff) -> Self {
        Self {
            inputs,
            tariff,
            sheets: BTreeMap::new(),
            comparison: Comparison::default(),
            compared: Vec::new(),
            moved: BTreeSet::new(),
            outdated: BTreeMap::new(),
        }
    }

    fn hold(&mut self, stated: &'a Statement, published: &Published) {
        let from_inputs = self.computed(stated);
        match (published.price(stated), from_inputs) {
            (Some(price), from_inputs) => {
                if from_inputs != Ok(price.value) {
                    self.moved.insert(stated.month);
                }
                if stated.value != price.value
                    && let Some(entry) = published.replaced_with(stated, price.entry)
                {
                    *self.outdated.entry(EditionUsed::of(entry)).or_default() += 1;
                }
                self.count(stated, price.value, Some(EditionUsed::of(price.entry)));
            }
            (None, Ok(computed)) => self.count(stated, computed, None),
            (None, Err(problem)) => self.comparison.not_compared.push(NotCompared {
                subject: Subject::of(self.tariff, stated),
                lacks: problem.message.clone(),
                problem,
            }),
        }
    }

    fn count(&mut self, stated: &'a Statement, computed: Decimal, edition: Option<EditionUsed>) {
        self.compared.push(stated);
        let comparison = &mut self.comparison;
        comparison.compared += 1;
        comparison.against_editions += usize::from(edition.is_some());
        comparison.editions.extend(edition.clone());
        if stated.value == computed {
            comparison.agreed += 1;
            return;
        }
        comparison.differences.push(Difference {
            subject: Subject::of(self.tariff, stated),
            stated: stated.value,
            computed,
            difference: amount::difference(stated.value, computed),
            edition,
        });
    }

    /// `None` also in a month without the set, when its customers pay the main prices.
    fn second_set(&self, stated: &Statement) -> Option<&'a ParameterSet> {
        self.tariff.sets_in(stated.month).find(|set| Some(&set.id) == stated.key.set.as_ref())
    }

    /// The price that today's inputs give, or what they lack for it.
    fn computed(&mut self, stated: &Statement) -> Result<Decimal, Problem> {
        let Statement { key, month, .. } = stated;
        let set = self.second_set(stated);
        let basis = Basis::new(&self.inputs.facts, self.tariff, *month, self.inputs.today);
        let sheet = self.sheets.entry((*month, set.map(|set| set.id.as_str())));
        let sheet = sheet.or_insert_with(|| priced(set.map_or(basis, |set| basis.under(set))));
        match sheet.get(&Quantity::of_row(&key.row, key.figure()).into()) {
            Some(entry) => entry.value.clone().map_err(|gap| Problem::clone(&gap)),
            None => Err(Problem::of(msg!("stated-row-not-in-month", row = key.row, month))),
        }
    }

    fn explained(mut self, spot_files: &[SpotFile]) -> Comparison {
        if self.comparison.differences.is_empty() {
            return self.comparison;
        }
        self.name_outdated_editions();
        if self.outdated.values().sum::<usize>() == self.comparison.differences.len() {
            return self.comparison;
        }
        // An explanation is a change to the inputs, and says nothing of an edition that they do not give.
        if !self.moved.is_empty() {
            let months = Message::joined(self.moved.iter(), ", ");
            let remark = self.remark(msg!("stated-inputs-moved", months));
            self.comparison.unexplained.push(remark);
            return self.comparison;
        }
        let explained = explain(self.inputs, self.tariff, &self.distinct_prices(), spot_files);
        if explained.explanations.is_empty() {
            let remark = self.remark(msg!("stated-unexplained"));
            self.comparison.unexplained.push(remark);
        }
        self.comparison.untried =
            explained.untried.into_iter().map(|message| self.remark(message)).collect();
        for explanation in explained.explanations {
            self.comparison.explanations.push(Finding {
                tariff: self.tariff.id.clone(),
                kind: explanation.kind,
                message: explanation.message,
                place: explanation.place,
                supported: explanation.supported,
            });
        }
        self.comparison
    }

    fn name_outdated_editions(&mut self) {
        for (used, &count) in &self.outdated {
            let EditionUsed { month, notice, edition } = used.clone();
            self.comparison.explanations.push(Finding {
                tariff: self.tariff.id.clone(),
                kind: Kind::Edition,
                message: msg!("stated-from-replaced-edition", month, notice, edition, count),
                place: None,
                supported: count,
            });
        }
    }

    /// The compared prices. One that is stated twice is no more evidence for it.
    fn distinct_prices(&self) -> Vec<StatedPrice> {
        let mut seen = BTreeSet::new();
        let compared = self.compared.iter();
        compared
            .filter(|stated| seen.insert((&stated.key, stated.month, stated.value)))
            .map(|stated| StatedPrice {
                month: stated.month,
                row: stated.key.row.clone(),
                set: self.second_set(stated).map(|set| set.id.clone()),
                figure: stated.key.figure(),
                value: stated.value,
            })
            .collect()
    }

    fn remark(&self, message: Message) -> Remark {
        Remark { tariff: self.tariff.id.clone(), message }
    }
}

fn priced(basis: Basis) -> Sheet {
    let mut sheet = Sheet::default();
    basis.unit_prices(&mut sheet.scope(Branch::default()));
    sheet
}
