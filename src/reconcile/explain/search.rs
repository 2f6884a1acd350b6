//! One pass of the search: changes are tried on some prices, of which so many may still differ.

use rust_decimal::Decimal;

use super::StatedPrice;
use super::candidate::{Alternatives, Candidate, Hunch, Kind, Lead};
use super::means::Means;
use super::sample::{Sample, Verdict};
use crate::message::Message;

/// Any number can be made to fit one price, and two by luck.
pub const FEWEST_FOR_A_NUMBER: usize = 3;
/// Another rounding, or the least change of a number, tips a few prices by a sen,
/// and those may by chance be the ones that stray.
const FEWEST_SINGLE_SEN: usize = 5;
const SEN: Decimal = Decimal::from_parts(1, 0, 0, false, 2);

/// A change that explains the prices.
pub(super) struct Fit {
    pub candidate: Candidate,
    /// How many prices still differ under it.
    pub left: usize,
    /// The other settings that fit as well.
    pub ties: Vec<Message>,
}

/// A change that no price speaks against, but that the data at hand cannot settle.
pub(super) struct Open {
    pub candidate: Candidate,
    pub cause: Message,
    pub mended: usize,
}

pub(super) struct Search<'a, 'm> {
    /// The suspect alone.
    one: &'a Sample<'a>,
    all: &'a Sample<'a>,
    allowed: usize,
    means: &'a mut Means<'m>,
    rests_on_estimates: bool,
    pub fits: Vec<Fit>,
    pub open: Vec<Open>,
    pub hunches: Vec<Hunch>,
}

impl<'a, 'm> Search<'a, 'm> {
    pub fn new(one: &'a Sample, all: &'a Sample, allowed: usize, means: &'a mut Means<'m>) -> Self {
        let rests_on_estimates = all.has_estimates();
        Self {
            one,
            all,
            allowed,
            means,
            rests_on_estimates,
            fits: Vec::new(),
            open: Vec::new(),
            hunches: Vec::new(),
        }
    }

    /// Keeps the first of the alternatives that fit best, or else the first that lacks data.
    pub fn settle(&mut self, alternatives: Alternatives) {
        let mut fitting = Vec::new();
        let mut open = None;
        for candidate in alternatives {
            match self.verdict(&candidate) {
                Verdict::Leaves(left) if self.is_borne_out(&candidate, &left) => {
                    fitting.push(Fit { candidate, left: left.len(), ties: Vec::new() });
                }
                Verdict::Leaves(left) if left.is_empty() => {
                    self.hunches.extend(self.hunch(candidate))
                }
                Verdict::Lacks { cause, mended } => {
                    open = open.or(Some(Open { candidate, cause, mended }));
                }
                _ => {}
            }
        }
        keep_least(&mut fitting, |fit| fit.left);
        if fitting.is_empty() {
            return self.open.extend(open);
        }
        let best = fitting.remove(0);
        let ties =
            fitting.iter().filter_map(|it| it.candidate.setting_in_place_of(&best.candidate));
        self.fits.push(Fit { ties: ties.cloned().collect(), ..best });
    }

    fn verdict(&mut self, candidate: &Candidate) -> Verdict<'a> {
        // An estimate's error looks just like a wrong number, or another rounding.
        if self.rests_on_estimates && matches!(candidate.kind, Kind::Value | Kind::Rounding) {
            return Verdict::Differs;
        }
        if self.allowed == 0
            && matches!(self.one.under(&candidate.change, 0, self.means), Verdict::Differs)
        {
            return Verdict::Differs;
        }
        self.all.under(&candidate.change, self.allowed, self.means)
    }

    fn hunch(&self, candidate: Candidate) -> Option<Hunch> {
        let far_off = self.all.differences.iter().filter(|(_, gap)| gap.abs() > SEN);
        Some(Hunch {
            lead: Lead { place: candidate.place?, proposal: candidate.proposal? },
            mended: far_off.map(|(price, _)| (price.month, price.value)).collect(),
        })
    }

    /// Whether the prices that a change mends are evidence for it, beside those that it has `left`.
    fn is_borne_out(&self, candidate: &Candidate, left: &[&StatedPrice]) -> bool {
        let differences = self.all.differences.iter();
        let mended = Vec::from_iter(differences.filter(|(price, _)| !left.contains(price)));
        if mended.len() <= left.len() {
            return false;
        }
        if candidate.follows_a_lead {
            return left.is_empty();
        }
        let far_off = mended.iter().filter(|(_, gap)| gap.abs() > SEN).count();
        let is_beyond_chance = far_off > 0 || mended.len() >= FEWEST_SINGLE_SEN;
        if candidate.kind != Kind::Value {
            let spoils_none = left.len() + mended.len() == self.all.differences.len();
            return left.is_empty() || far_off > 0 || (is_beyond_chance && spoils_none);
        }
        let telling = if left.is_empty() { mended.len() } else { far_off };
        telling >= FEWEST_FOR_A_NUMBER && is_beyond_chance && !self.only_leaves_out(candidate)
    }

    /// A value so small that its amount rounds to zero says no more than leaving that amount out.
    fn only_leaves_out(&self, candidate: &Candidate) -> bool {
        self.fits.iter().any(|fit| fit.candidate.leaves_out)
            && self.one.rounds_away(&candidate.change)
    }
}

pub(super) fn keep_least<K: Ord>(fits: &mut Vec<Fit>, key: impl Fn(&Fit) -> K) {
    let least = fits.iter().map(&key).min();
    fits.retain(|fit| Some(key(fit)) == least);
}
