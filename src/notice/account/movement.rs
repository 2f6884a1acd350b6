//! How a price or a bill moved since last month.

use serde::{Deserialize, Serialize};

use super::Amount;
use crate::pricing::Cause;

/// A figure against last month's.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Movement {
    /// An old edition may have only the change.
    pub previous: Option<Amount>,
    pub change: Amount,
    /// The sign of the change.
    pub direction: i8,
    /// They add up to the change. `None` if they are not known, or the notice omits them.
    pub causes: Option<Vec<Reason>>,
    /// The position of the largest of the causes that go the way of the change.
    pub main_cause: Option<usize>,
    /// Where the causes are omitted: the names of those that the supplier decided, such as a discount's end.
    pub decisions: Vec<String>,
    /// Whose price `previous` is, where the class may have paid another.
    pub against: Option<String>,
}

/// A cause's part in a change, and its words.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Reason {
    #[serde(rename = "id")]
    pub amount: Amount,
    /// Its key, such as `fuel-prices`.
    pub cause: String,
    /// As a noun, such as 国の支援の縮小.
    pub name: String,
    /// As a clause: 国の支援, and that it `shrank`.
    pub subject: String,
    pub verb: Verb,
    /// That of its amount.
    pub sign: i8,
    /// Whether a sentence may pass over it, as over the tax, the rounding and the island's few sen.
    pub is_minor: bool,
}

/// What the subject of a cause did.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verb {
    Rose,
    Fell,
    Started,
    Grew,
    Shrank,
    Ended,
    Changed,
    Switched,
    /// The subject is itself the event, as a revision is.
    Happened,
}

impl Movement {
    pub fn new(previous: Option<Amount>, change: Amount, mut causes: Option<Vec<Reason>>) -> Self {
        let along = causes.iter().flatten().enumerate().filter(|(_, it)| it.sign == change.sign());
        // Of two that are as large, the first is named.
        let largest = along.min_by_key(|(_, reason)| -reason.amount.value.abs());
        let main_cause = largest.map(|(at, _)| at);
        for (at, reason) in causes.iter_mut().flatten().enumerate() {
            reason.is_minor &= main_cause.is_some_and(|main| main != at);
        }
        Self {
            direction: change.sign(),
            main_cause,
            previous,
            change,
            causes,
            decisions: Vec::new(),
            against: None,
        }
    }

    pub(super) fn omit_causes(&mut self) {
        let causes = self.causes.take().into_iter().flatten();
        self.decisions = causes.filter(Reason::is_a_decision).map(|reason| reason.name).collect();
        self.main_cause = None;
    }

    pub(super) fn amounts_mut(&mut self) -> impl Iterator<Item = &mut Amount> {
        let causes = self.causes.iter_mut().flatten().map(|reason| &mut reason.amount);
        self.previous.iter_mut().chain([&mut self.change]).chain(causes)
    }
}

impl Reason {
    /// For a cause of which nothing is known but its name.
    pub fn named(name: &str, cause: &Cause, amount: Amount) -> Self {
        Self::new(Words::event(name), cause, amount)
    }

    pub(super) fn new(words: Words, cause: &Cause, amount: Amount) -> Self {
        let Words { name, subject, verb, is_minor } = words;
        Self {
            sign: amount.sign(),
            amount,
            cause: cause.key().into(),
            name,
            subject,
            verb,
            is_minor,
        }
    }

    /// Whether it is a term that starts, changes or ends. The other events are told in any case.
    fn is_a_decision(&self) -> bool {
        let follows_prices = matches!(self.verb, Verb::Rose | Verb::Fell);
        matches!(Cause::from_key(&self.cause), Cause::Term(_)) && !follows_prices && !self.is_minor
    }

    /// Whether a sentence without amounts says the same of both.
    pub(super) fn is_told_like(&self, other: &Self) -> bool {
        *self == Self { amount: self.amount.clone(), ..other.clone() }
    }
}

/// What a cause is called. The fields are those of a `Reason`.
pub(super) struct Words {
    pub name: String,
    pub subject: String,
    pub verb: Verb,
    pub is_minor: bool,
}

impl Words {
    pub fn new(name: &str, subject: &str, verb: Verb) -> Self {
        Self { name: name.into(), subject: subject.into(), verb, is_minor: false }
    }

    pub fn event(name: &str) -> Self {
        Self::new(name, name, Verb::Happened)
    }
}
