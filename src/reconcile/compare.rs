//! Holds each stated price against its edition's, or else against the inputs' own.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rust_decimal::Decimal;

use super::evidence::Evidence;
use super::published::Published;
use super::report::{Comparison, Difference, EditionUsed, NotCompared, Subject};
use crate::archive::Archive;
use crate::import::spot::SpotFile;
use crate::inputs::{Inputs, Statement};
use crate::message::msg;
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
        Some(ledger.evidence.explained(ledger.comparison, spot_files))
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
    evidence: Evidence<'a>,
}

impl<'a> Ledger<'a> {
    fn new(inputs: &'a Inputs, tariff: &'a Tariff) -> Self {
        Self {
            inputs,
            tariff,
            sheets: BTreeMap::new(),
            comparison: Comparison::default(),
            evidence: Evidence::new(inputs, tariff),
        }
    }

    fn hold(&mut self, stated: &'a Statement, published: &Published) {
        let from_inputs = self.computed(stated);
        match (published.price(stated), from_inputs) {
            (Some(price), from_inputs) => {
                if from_inputs != Ok(price.value) {
                    self.evidence.moved.insert(stated.month);
                }
                if stated.value != price.value
                    && let Some(entry) = published.replaced_with(stated, price.entry)
                {
                    *self.evidence.outdated.entry(EditionUsed::of(entry)).or_default() += 1;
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
        self.evidence.add(stated, self.second_set(stated));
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
}

fn priced(basis: Basis) -> Sheet {
    let mut sheet = Sheet::default();
    basis.unit_prices(&mut sheet.scope(Branch::default()));
    sheet
}
