//! Searches for one change under which every stated price of a tariff agrees.
//!
//! Such a change must move each price that differs. So the first of those, the suspect, decides
//! which changes are worth trying, and each is tried on it before the others.

mod candidate;
mod caps;
mod formulas;
mod means;
mod roundings;
mod sample;
mod sets;
mod stated_price;
mod subsidies;
mod suspect;
mod terms;
mod values;
mod windows;

#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use crate::import::spot::SpotFile;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::notice::Labels;
use crate::pricing::Tariff;
use crate::problem::Place;
pub use candidate::Kind;
use candidate::{Alternatives, Candidate};
use means::Means;
use sample::{Sample, Verdict};
pub use stated_price::StatedPrice;
use suspect::Suspect;

/// One change under which every stated price agrees.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub kind: Kind,
    pub message: Message,
    /// Where the inputs would change.
    pub place: Option<Place>,
    /// How many prices agree under it.
    pub supported: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Explained {
    pub explanations: Vec<Explanation>,
    /// The changes that no price speaks against, but that the data at hand cannot settle.
    pub untried: Vec<Message>,
}

/// Finds nothing if the inputs give every stated price as they are.
pub fn explain(
    inputs: &Inputs,
    tariff: &Tariff,
    stated: &[StatedPrice],
    spot_files: &[SpotFile],
) -> Explained {
    let all = Sample::new(inputs, tariff, stated);
    let Some(differing) = all.first_differing() else { return Explained::default() };
    let one = Sample::new(inputs, tariff, [differing]);
    let labels = Labels::of_workspace(&inputs.root);
    let suspect = Suspect::new(tariff, &one, &labels);
    let mut search = Search {
        one: &one,
        all: &all,
        stated,
        means: Means::new(&inputs.facts, spot_files),
        found: Explained::default(),
        untried_areas: Vec::new(),
        has_left_out: false,
    };
    for alternatives in candidates(inputs, &suspect) {
        search.settle(alternatives);
    }
    search.finish()
}

fn candidates(inputs: &Inputs, suspect: &Suspect) -> impl Iterator<Item = Alternatives> {
    let kinds = [
        windows::other_months(),
        windows::other_windows(suspect),
        subsidies::candidates(inputs, suspect),
        sets::candidates(suspect),
        caps::candidates(suspect),
        windows::other_areas(suspect),
        roundings::candidates(suspect),
        terms::taxes(suspect),
        terms::left_out(suspect),
        values::candidates(suspect),
    ];
    kinds.into_iter().flatten()
}

struct Search<'a> {
    one: &'a Sample<'a>,
    all: &'a Sample<'a>,
    stated: &'a [StatedPrice],
    means: Means<'a>,
    found: Explained,
    /// These are told in one sentence, as there are ten of them.
    untried_areas: Vec<Message>,
    /// Whether the prices are known to agree without a term or a subsidy.
    has_left_out: bool,
}

impl Search<'_> {
    /// Keeps the first alternative that fits, or else the first that lacks data.
    fn settle(&mut self, alternatives: Alternatives) {
        let mut open = None;
        let mut alternatives = alternatives.into_iter();
        while let Some(candidate) = alternatives.next() {
            match self.verdict(&candidate) {
                Verdict::Agrees if self.only_leaves_out(&candidate) => {}
                Verdict::Agrees => {
                    let ties = self.ties(&candidate, alternatives.as_slice());
                    return self.accept(candidate, ties);
                }
                Verdict::Lacks { cause, agreed } => {
                    open = open.or(Some((candidate, cause, agreed)))
                }
                Verdict::Differs => {}
            }
        }
        if let Some((candidate, cause, agreed)) = open {
            self.leave_open(candidate, cause, agreed);
        }
    }

    fn verdict(&mut self, candidate: &Candidate) -> Verdict {
        match self.one.under(&candidate.change, &mut self.means) {
            Verdict::Differs => Verdict::Differs,
            _ => self.all.under(&candidate.change, &mut self.means),
        }
    }

    /// A value so small that its amount rounds to zero says no more than leaving that amount out.
    fn only_leaves_out(&self, candidate: &Candidate) -> bool {
        self.has_left_out
            && candidate.kind == Kind::Value
            && self.one.rounds_away(&candidate.change)
    }

    /// The settings among `others` that fit as well as the candidate's.
    fn ties(&mut self, candidate: &Candidate, others: &[Candidate]) -> Vec<Message> {
        let mut ties = Vec::new();
        for other in others {
            if let Some(setting) = other.setting_in_place_of(candidate)
                && matches!(self.verdict(other), Verdict::Agrees)
            {
                ties.push(setting.clone());
            }
        }
        ties
    }

    fn accept(&mut self, candidate: Candidate, ties: Vec<Message>) {
        self.has_left_out |= candidate.leaves_out;
        let Candidate { kind, condition, advice, place, .. } = candidate;
        let count = self.stated.len();
        let months = BTreeSet::from_iter(self.stated.iter().map(|price| price.month)).len();
        let outcome = match count {
            1 => msg!("the-price-agrees"),
            _ if count == months => msg!("all-months-agree", count),
            _ => msg!("all-prices-agree", count, months),
        };
        let message = match ties.into_iter().reduce(|one, other| msg!("one-or-other", one, other)) {
            Some(ties) => msg!("explanation-with-ties", condition, outcome, ties, advice),
            None => msg!("explanation", condition, outcome, advice),
        };
        self.found.explanations.push(Explanation { kind, message, place, supported: count });
    }

    fn leave_open(&mut self, candidate: Candidate, cause: Message, agreed: usize) {
        let condition = candidate.condition;
        match candidate.area {
            Some(area) if agreed == 0 => self.untried_areas.push(windows::area_name(area)),
            _ if agreed == 0 => self.found.untried.push(msg!("untried", condition, cause)),
            _ => self.found.untried.push(msg!("tried-in-part", condition, count = agreed, cause)),
        }
    }

    fn finish(mut self) -> Explained {
        if !self.untried_areas.is_empty() {
            let areas = Message::joined(self.untried_areas, ", ");
            self.found.untried.push(msg!("untried-areas", areas));
        }
        self.found
    }
}
