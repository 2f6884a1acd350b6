//! What the comparison of one tariff has shown, and the explanations that follow from it.

use std::collections::{BTreeMap, BTreeSet};

use super::explain::{Clues, Explanation, Kind, StatedPrice, explain};
use super::report::{Comparison, EditionUsed, Finding, Remark, Subject};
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

    pub fn explained(&self, mut comparison: Comparison, clues: Clues) -> Comparison {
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
        let (statements, prices): (Vec<_>, Vec<_>) = self.distinct_prices().unzip();
        let explained = explain(self.inputs, self.tariff, &prices, clues);
        for doubt in explained.doubts {
            let finding = self.finding(Kind::Unconfirmed, doubt.message, doubt.prices);
            comparison.unconfirmed.push(Finding { place: Some(doubt.place), ..finding });
        }
        if explained.only_estimates_differ {
            comparison.unexplained.push(self.remark(msg!("only-estimates-differ")));
        } else if explained.explanations.is_empty() {
            let advice = self.contradiction().unwrap_or_else(|| lacking_a_cause(&comparison));
            comparison.unexplained.push(self.remark(advice));
        }
        comparison.hunches = explained.hunches;
        comparison.untried =
            explained.untried.into_iter().map(|message| self.remark(message)).collect();
        for Explanation { kind, message, place, proposal, supported, left } in
            explained.explanations
        {
            let left = statements.iter().zip(&prices).filter(|(_, price)| left.contains(price));
            let leaves = left.map(|(stated, _)| Subject::of(self.tariff, stated)).collect();
            let finding = self.finding(kind, message, supported);
            comparison.explanations.push(Finding { place, proposal, leaves, ..finding });
        }
        comparison
    }

    fn outdated_editions(&self) -> impl Iterator<Item = Finding> {
        self.outdated.iter().map(|(used, &count)| {
            let EditionUsed { month, notice, edition } = used.clone();
            let message = msg!("stated-from-replaced-edition", month, notice, edition, count);
            self.finding(Kind::Edition, message, count)
        })
    }

    /// The compared prices. One that is stated twice is no more evidence for it.
    fn distinct_prices(&self) -> impl Iterator<Item = (&'a Statement, StatedPrice)> {
        let mut seen = BTreeSet::new();
        let compared = self.compared.iter();
        let distinct = compared
            .filter(move |(stated, _)| seen.insert((&stated.key, stated.month, stated.value)));
        distinct.map(|&(stated, set)| {
            let price = StatedPrice {
                month: stated.month,
                row: stated.key.row.clone(),
                set: set.map(|set| set.id.clone()),
                figure: stated.key.figure(),
                value: stated.value,
            };
            (stated, price)
        })
    }

    /// No tariff could give both of two values that are stated for one price.
    fn contradiction(&self) -> Option<Message> {
        let mut seen = BTreeMap::new();
        self.compared.iter().find_map(|&(stated, _)| {
            let first = *seen.entry((&stated.key, stated.month)).or_insert(stated);
            let [one, other] = [first, stated].map(|it| it.value);
            (one != other).then(|| msg!("stated-twice", month = stated.month, one, other))
        })
    }

    fn finding(&self, kind: Kind, message: Message, supported: usize) -> Finding {
        let tariff = self.tariff.id.clone();
        Finding {
            tariff,
            kind,
            message,
            place: None,
            supported,
            leaves: Vec::new(),
            proposal: None,
        }
    }

    fn remark(&self, message: Message) -> Remark {
        Remark { tariff: self.tariff.id.clone(), message }
    }
}

/// What to check where no change to the inputs fits.
fn lacking_a_cause(comparison: &Comparison) -> Message {
    let Comparison { differences, compared, .. } = comparison;
    if differences.iter().all(|it| it.stated == -it.computed) {
        msg!("stated-signs-differ")
    } else if differences.len() * 5 <= *compared {
        msg!("stated-few-differ")
    } else {
        msg!("stated-unexplained")
    }
}
