//! A second set that runs late by another number of months.

use std::ops::RangeInclusive;

use super::candidate::{Alternatives, Candidate, Change, Kind};
use super::suspect::Suspect;
use crate::message::{Message, msg, named};
use crate::pricing::ParameterSet;

/// A key of a `[[set]]` that counts months.
struct Delay {
    kind: Kind,
    key: &'static str,
    /// What the app calls the key.
    label: fn() -> Message,
    /// What the key may hold, with 0 for a set without it.
    months: RangeInclusive<i32>,
    field: fn(&mut ParameterSet) -> &mut i32,
}

const DELAYS: [Delay; 2] = [
    Delay {
        kind: Kind::Subsidy,
        key: "subsidy_delay",
        label: || msg!("key-set-subsidy-delay"),
        months: 0..=3,
        field: |set| &mut set.subsidy_delay,
    },
    Delay {
        kind: Kind::Window,
        key: "market_delay",
        label: || msg!("key-set-market-delay"),
        months: -3..=3,
        field: |set| &mut set.market_delay,
    },
];

pub(super) fn candidates(suspect: &Suspect) -> Vec<Alternatives> {
    let Some(set) = suspect.second_set() else { return Vec::new() };
    DELAYS.iter().map(|delay| delay.alternatives(set)).collect()
}

impl Delay {
    fn alternatives(&self, set: &ParameterSet) -> Alternatives {
        let old = *(self.field)(&mut set.clone());
        let mut others = Vec::from_iter(self.months.clone().filter(|new| *new != old));
        others.sort_by_key(|new| new.abs_diff(old));
        others.into_iter().map(|new| self.candidate(set, new).at(&set.place)).collect()
    }

    fn candidate(&self, set: &ParameterSet, new: i32) -> Candidate {
        let Self { kind, key, label, field, .. } = *self;
        let key = named(key, label());
        let name = set.label.clone();
        let condition = match new {
            0 => msg!("if-set-without-delay", name, key),
            _ => msg!("if-set-delay", name, key, new = new.to_string()),
        };
        let advice = msg!("change-set", id = set.id);
        let id = set.id.clone();
        let change = Change::tariff(move |tariff| {
            for set in tariff.sets.iter_mut().filter(|set| set.id == id) {
                *field(set) = new;
            }
        });
        Candidate::new(kind, change, condition, advice)
    }
}
