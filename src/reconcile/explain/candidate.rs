//! A change that may explain the stated prices, with its words.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::message::{Message, msg};
use crate::pricing::{Area, Basis, Entry, Expr, Month, Sheet, Tariff, Term, TermVersion};
use crate::problem::Place;

/// What an explanation changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Month,
    Window,
    Subsidy,
    Cap,
    Area,
    Rounding,
    Tax,
    Term,
    Value,
    /// No change to the inputs: the prices are those of an edition that was replaced.
    Edition,
    /// No change either: the prices rest on inputs that are not confirmed.
    Unconfirmed,
}

/// A number to enter in the place of another.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Proposal {
    pub old: Decimal,
    pub new: Decimal,
    /// The least and the greatest number that fit as well, if others do.
    pub range: Option<[Decimal; 2]>,
    /// In a formula that has `old` several times, the only one to change, counted from 0.
    #[serde(skip)]
    pub nth: Option<usize>,
}

impl Proposal {
    pub(super) fn new(old: Decimal, new: Decimal, nth: Option<usize>) -> Self {
        Self { old, new, range: None, nth }
    }

    /// Orders the less likely later: another sign, and then more decimals than the old number has.
    pub(super) fn oddness(self) -> (bool, u32) {
        let changes_sign = (self.old < Decimal::ZERO) != (self.new < Decimal::ZERO);
        (changes_sign, self.new.normalize().scale().saturating_sub(self.old.scale()))
    }
}

/// A number that makes all the prices of one tariff agree. Others may read the same key.
#[derive(Clone, Debug)]
pub struct Lead {
    pub place: Place,
    pub proposal: Proposal,
}

/// Such a number that puts right too few prices to be offered.
#[derive(Clone, Debug)]
pub struct Hunch {
    pub lead: Lead,
    /// The month and value of those prices, less any that were only a sen off.
    pub mended: Vec<(Month, Decimal)>,
}

impl Lead {
    pub(super) fn is_followed_by(&self, candidate: &Candidate) -> bool {
        let is_alike = |it: Proposal| (it.old, it.nth) == (self.proposal.old, self.proposal.nth);
        let is_there = |place: &Place| place.address() == self.place.address();
        candidate.place.as_ref().is_some_and(is_there) && candidate.proposal.is_some_and(is_alike)
    }
}

/// A figure of the tariff as it stands, with the calculation that it is part of.
pub(super) struct Figure<'a> {
    pub entry: &'a Entry,
    pub sheet: &'a Sheet,
    pub basis: Basis<'a>,
}

/// Gives another rule for the figures that it changes.
pub(super) type Rewrite = dyn Fn(&Figure) -> Option<Expr>;

pub(super) enum Change {
    /// Each price is that of so many months later.
    Month(i32),
    /// An edit to a copy of the tariff, which is then priced anew.
    Tariff(Box<dyn Fn(&mut Tariff)>),
    /// Other rules in the sheets that are priced already. This reaches what no key can change.
    Rules(Box<Rewrite>),
}

impl Change {
    pub fn tariff(edit: impl Fn(&mut Tariff) + 'static) -> Self {
        Self::Tariff(Box::new(edit))
    }

    pub fn rules(rewrite: impl Fn(&Figure) -> Option<Expr> + 'static) -> Self {
        Self::Rules(Box::new(rewrite))
    }
}

pub(super) struct Candidate {
    pub kind: Kind,
    pub change: Change,
    /// The first half of a sentence: "If …".
    pub condition: Message,
    /// A sentence that names the key to change.
    pub advice: Message,
    pub place: Option<Place>,
    /// The area whose spot prices it takes in place of the tariff's.
    pub area: Option<Area>,
    pub choice: Option<Choice>,
    pub proposal: Option<Proposal>,
    /// Whether it drops a term or a subsidy.
    pub leaves_out: bool,
    /// Whether the prices of another tariff bear it out already.
    pub follows_a_lead: bool,
}

/// One of a few settings, of which the same prices may fit several.
pub(super) struct Choice {
    /// What is set, such as the figure that is rounded.
    pub subject: Message,
    pub setting: Message,
}

/// Ways to make much the same change, the smallest first. One at most is offered.
pub(super) type Alternatives = Vec<Candidate>;

impl Candidate {
    pub fn new(kind: Kind, change: Change, condition: Message, advice: Message) -> Self {
        Self {
            kind,
            change,
            condition,
            advice,
            place: None,
            area: None,
            choice: None,
            proposal: None,
            leaves_out: false,
            follows_a_lead: false,
        }
    }

    pub fn at(self, place: &Place) -> Self {
        Self { place: Some(place.clone()), ..self }
    }

    pub fn proposing(self, proposal: Proposal) -> Self {
        Self { proposal: Some(proposal), ..self }
    }

    pub fn choosing(self, subject: Message, setting: Message) -> Self {
        Self { choice: Some(Choice { subject, setting }), ..self }
    }

    /// Its setting, if it makes the same change as `other` in all else.
    pub fn setting_in_place_of(&self, other: &Self) -> Option<&Message> {
        let own = self.choice.as_ref()?;
        let is_rival = own.subject == other.choice.as_ref()?.subject && self.advice == other.advice;
        is_rival.then_some(&own.setting)
    }
}

/// The versions of one term that a change is made in.
#[derive(Clone)]
pub(super) struct Versions {
    term: String,
    /// The first month of the only one; `None` for all.
    from: Option<Month>,
    is_one_of_several: bool,
}

impl Versions {
    /// The version of `month`, and then all of them if there are more.
    pub fn choices(term: &Term, month: Month) -> Vec<Self> {
        let from = term.versions.version(month).map(|version| version.period.first);
        let is_one_of_several = term.versions.versions().len() > 1;
        let one = Self { term: term.id.clone(), from, is_one_of_several };
        let all = is_one_of_several.then(|| Self { from: None, ..one.clone() });
        [one].into_iter().chain(all).collect()
    }

    pub fn change(&self, edit: impl Fn(&mut TermVersion) + 'static) -> Change {
        let Self { term: id, from, .. } = self.clone();
        Change::tariff(move |tariff| {
            let terms = tariff.terms.iter_mut().filter(|term| term.id == id);
            terms
                .flat_map(|term| term.versions.terms_mut())
                .filter(|(period, _)| from.is_none_or(|from| from == period.first))
                .for_each(|(_, version)| edit(version));
        })
    }

    pub fn advice(&self, key: &str) -> Message {
        match self.from {
            None => msg!("change-key-throughout", key),
            Some(from) if self.is_one_of_several => msg!("change-key-from", key, from),
            Some(_) => msg!("change-key", key),
        }
    }
}
