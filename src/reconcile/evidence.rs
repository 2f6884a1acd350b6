//! What the comparison of one tariff has shown, and the explanations that follow from it.

use std::collections::{BTreeMap, BTreeSet};

use super::explain::{Kind, StatedPrice, explain};
use super::report::{Comparison, EditionUsed, Finding, Remark};
use crate::import::spot::SpotFile;
use crate::inputs::{Inputs, Statement};
use crate::message::{Message, msg};
use crate::pricing::{Month, ParameterSet, Tariff};

pub(super) struct Evidence<'a> {
    inputs: &'a Inputs,
    tariff: &'a Tariff,
    compared: Vec<(&'a Statement, Option<&'a ParameterSet>)>,
    /// The months whose editions have other prices than today's inputs give.
    pub moved: BTreeSet<Month>,
    /// How many of the differing prices are those of each edition that a later one replaced.
    pub outdated: BTreeMap<EditionUsed, usize>,
}

impl<'a> Evidence<'a> {
    pub fn new(inputs: &'a Inputs, tariff: &'a Tariff) -> Self {
        Self {
            inputs,
            tariff,
            compared: Vec::new(),
            moved: BTreeSet::new(),
            outdated: BTreeMap::new(),
        }
    }

    /// A price that was compared, with the second set that it is priced under.
    pub fn add(&mut self, stated: &'a Statement, set: Option<&'a ParameterSet>) {
        self.compared.push((stated, set));
    }

    pub fn explained(&self, mut comparison: Comparison, spot_files: &[SpotFile]) -> Comparison {
        if comparison.differences.is_empty() {
            return comparison;
        }
        comparison.explanations.extend(self.outdated_editions());
        if self.outdated.values().sum::<usize>() == comparison.differences.len() {
            return comparison;
        }
        // An explanation is a change to the inputs, and says nothing of an edition that they do not give.
        if !self.moved.is_empty() {
            let months = Message::joined(self.moved.iter(), ", ");
            comparison.unexplained.push(self.remark(msg!("stated-inputs-moved", months)));
            return comparison;
        }
        let explained = explain(self.inputs, self.tariff, &self.distinct_prices(), spot_files);
        if explained.explanations.is_empty() {
            comparison.unexplained.push(self.remark(msg!("stated-unexplained")));
        }
        comparison.untried =
            explained.untried.into_iter().map(|message| self.remark(message)).collect();
        for explanation in explained.explanations {
            comparison.explanations.push(Finding {
                tariff: self.tariff.id.clone(),
                kind: explanation.kind,
                message: explanation.message,
                place: explanation.place,
                supported: explanation.supported,
            });
        }
        comparison
    }

    fn outdated_editions(&self) -> impl Iterator<Item = Finding> {
        self.outdated.iter().map(|(used, &count)| {
            let EditionUsed { month, notice, edition } = used.clone();
            Finding {
                tariff: self.tariff.id.clone(),
                kind: Kind::Edition,
                message: msg!("stated-from-replaced-edition", month, notice, edition, count),
                place: None,
                supported: count,
            }
        })
    }

    /// The compared prices. One that is stated twice is no more evidence for it.
    fn distinct_prices(&self) -> Vec<StatedPrice> {
        let mut seen = BTreeSet::new();
        let compared = self.compared.iter();
        compared
            .filter(|(stated, _)| seen.insert((&stated.key, stated.month, stated.value)))
            .map(|(stated, set)| StatedPrice {
                month: stated.month,
                row: stated.key.row.clone(),
                set: set.map(|set| set.id.clone()),
                figure: stated.key.figure(),
                value: stated.value,
            })
            .collect()
    }

    fn remark(&self, message: Message) -> Remark {
        Remark { tariff: self.tariff.id.clone(), message }
    }
}
