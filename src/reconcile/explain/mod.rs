//! Searches for one change under which the stated prices of a tariff agree.
//!
//! Such a change must move the prices that differ. So one of those, the suspect, decides which
//! changes are worth trying. The search goes from the most telling explanations to the least, and
//! ends with the first that it finds: exact fits before near ones, and named slips before numbers
//! that are solved for.

mod bounds;
mod candidate;
mod caps;
mod doubts;
mod equations;
mod formulas;
mod means;
mod numbers;
mod roundings;
mod sample;
mod search;
mod sets;
mod solver;
mod stated_price;
mod subsidies;
mod suspect;
mod terms;
mod values;
mod windows;
mod wording;

#[cfg(test)]
mod tests;

use crate::import::spot::SpotFile;
use crate::inputs::Inputs;
use crate::message::Message;
use crate::notice::Labels;
use crate::pricing::Tariff;
use crate::problem::Place;
use candidate::Alternatives;
pub use candidate::{Hunch, Kind, Lead, Proposal};
use doubts::Doubt;
use means::Means;
use sample::{Sample, Verdict, is_estimate};
pub use search::FEWEST_FOR_A_NUMBER;
use search::{Fit, Open, Search, keep_least};
pub use stated_price::StatedPrice;
use suspect::Suspect;

/// A near fit may leave one price in so many.
const ONE_IN: usize = 5;
/// A near fit may leave the first suspect too, so up to so many are tried.
const MOST_SUSPECTS: usize = 4;

/// One change under which the stated prices agree.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub kind: Kind,
    pub message: Message,
    /// Where the inputs would change.
    pub place: Option<Place>,
    pub proposal: Option<Proposal>,
    /// How many prices agree under it.
    pub supported: usize,
    /// Those that do not.
    pub left: Vec<StatedPrice>,
}

#[derive(Clone, Debug, Default)]
pub struct Explained {
    pub doubts: Vec<Doubt>,
    /// Whether each price that differs rests on an estimate.
    pub only_estimates_differ: bool,
    pub explanations: Vec<Explanation>,
    pub hunches: Vec<Hunch>,
    /// The changes that no price speaks against, but that the data at hand cannot settle.
    pub untried: Vec<Message>,
}

/// What the search may draw on, beside the inputs.
#[derive(Clone, Copy, Default)]
pub struct Clues<'a> {
    pub spot_files: &'a [SpotFile],
    pub leads: &'a [Lead],
}

/// Finds nothing if the inputs give every stated price as they are.
pub fn explain(
    inputs: &Inputs,
    tariff: &Tariff,
    stated: &[StatedPrice],
    Clues { spot_files, leads }: Clues,
) -> Explained {
    let all = Sample::new(inputs, tariff, stated);
    let labels = Labels::of_workspace(&inputs.root);
    let means = Means::new(&inputs.facts, spot_files);
    let mut inquiry =
        Inquiry { inputs, tariff, labels: &labels, means, leads, open: None, hunches: Vec::new() };
    let mut fits = inquiry.fits(&all);
    let mut only_estimates_differ = false;
    if fits.is_empty() && all.has_estimates() {
        let firm = stated.iter().filter(|price| !all.behind(price).any(is_estimate));
        let firm = Sample::new(inputs, tariff, firm);
        only_estimates_differ = firm.differences.is_empty();
        fits = inquiry.fits(&firm);
    }
    let explanations = fits.into_iter().filter_map(|fit| inquiry.explanation(fit, &all, stated));
    Explained {
        doubts: doubts::doubts(&all),
        only_estimates_differ,
        explanations: explanations.collect(),
        hunches: inquiry.hunches,
        untried: wording::untried(inquiry.open.unwrap_or_default()),
    }
}

struct Inquiry<'a> {
    inputs: &'a Inputs,
    tariff: &'a Tariff,
    labels: &'a Labels,
    means: Means<'a>,
    leads: &'a [Lead],
    /// What the first pass could not settle.
    open: Option<Vec<Open>>,
    hunches: Vec<Hunch>,
}

#[derive(Clone, Copy)]
enum Sought {
    Lead,
    NamedSlip,
    AnyNumber,
}

impl Inquiry<'_> {
    fn fits(&mut self, sample: &Sample) -> Vec<Fit> {
        let near = Some(sample.len() / ONE_IN).filter(|allowed| *allowed > 0);
        for allowed in [0].into_iter().chain(near) {
            let suspects = sample.suspects(if allowed == 0 { 1 } else { MOST_SUSPECTS });
            // A lead counts only where it fits exactly.
            let lead = (allowed == 0 && !self.leads.is_empty()).then_some(Sought::Lead);
            for sought in lead.into_iter().chain([Sought::NamedSlip, Sought::AnyNumber]) {
                for suspect in &suspects {
                    let fits = self.pass(sample, suspect, sought, allowed);
                    if !fits.is_empty() {
                        return fits;
                    }
                }
            }
        }
        Vec::new()
    }

    fn pass(
        &mut self,
        sample: &Sample,
        differing: &StatedPrice,
        sought: Sought,
        allowed: usize,
    ) -> Vec<Fit> {
        let one = Sample::new(self.inputs, self.tariff, [differing]);
        let suspect = Suspect::new(self.tariff, &one, self.labels);
        let numbers = numbers::behind(&suspect, sample);
        let candidates: Vec<Alternatives> = match sought {
            Sought::Lead => numbers.iter().map(|number| values::led(number, self.leads)).collect(),
            Sought::NamedSlip => {
                let slipped = numbers.iter().map(values::slipped);
                named_slips(self.inputs, &suspect).chain(slipped).collect()
            }
            Sought::AnyNumber => {
                numbers.iter().map(|number| values::solved(number, sample, allowed)).collect()
            }
        };
        let mut search = Search::new(&one, sample, allowed, &mut self.means);
        candidates.into_iter().for_each(|alternatives| search.settle(alternatives));
        let Search { mut fits, open, hunches, .. } = search;
        self.hunches.extend(hunches);
        if !matches!(sought, Sought::Lead) {
            self.open.get_or_insert(open);
        }
        keep_least(&mut fits, |fit| fit.left);
        if let Sought::AnyNumber = sought {
            // One factor can stand in for another, but seldom with a number as round as the right one.
            keep_least(&mut fits, |fit| fit.candidate.proposal.map(Proposal::oddness));
        }
        fits
    }

    /// Holds the change against every stated price, although the search may have had only some.
    fn explanation(
        &mut self,
        fit: Fit,
        all: &Sample,
        stated: &[StatedPrice],
    ) -> Option<Explanation> {
        let verdict = all.under(&fit.candidate.change, stated.len(), &mut self.means);
        let Verdict::Leaves(left) = verdict else { return None };
        Some(Explanation {
            message: wording::explanation(&fit, self.tariff, stated, &left),
            kind: fit.candidate.kind,
            place: fit.candidate.place,
            proposal: fit.candidate.proposal,
            supported: stated.len() - left.len(),
            left: left.into_iter().cloned().collect(),
        })
    }
}

fn named_slips(inputs: &Inputs, suspect: &Suspect) -> impl Iterator<Item = Alternatives> {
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
    ];
    kinds.into_iter().flatten()
}
