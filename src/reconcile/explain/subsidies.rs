//! A subsidy that was taken, left out, taken twice, a month off, or another voltage's.

use std::sync::Arc;

use super::candidate::{Alternatives, Candidate, Change, Kind};
use super::suspect::Suspect;
use crate::inputs::Inputs;
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Period, Schedule, Subsidy, Version, Voltage};

pub(super) fn candidates(inputs: &Inputs, suspect: &Suspect) -> Vec<Alternatives> {
    let taken = &suspect.tariff.subsidies;
    let others =
        inputs.subsidies.iter().filter(|subsidy| taken.iter().all(|own| own.id != subsidy.id));
    let mut all: Vec<Alternatives> = others.map(|other| vec![added(suspect, other)]).collect();
    for slip in [Slip::LeftOut, Slip::Twice, Slip::Late, Slip::Early] {
        let mut alternatives =
            Vec::from_iter(taken.iter().map(|one| slip.candidate(suspect, Some(one))));
        if taken.len() > 1 {
            alternatives.push(slip.candidate(suspect, None));
        }
        // A voltage that gets no subsidy would only repeat that it was left out.
        if slip == Slip::LeftOut && !taken.is_empty() {
            alternatives.extend(other_voltages(suspect));
        }
        all.push(alternatives);
    }
    all
}

fn added(suspect: &Suspect, subsidy: &Arc<Subsidy>) -> Candidate {
    let condition = msg!("if-subsidy-taken", name = subsidy.name);
    let advice = msg!("list-subsidy", id = subsidy.id);
    let subsidy = subsidy.clone();
    let change = Change::tariff(move |tariff| tariff.subsidies.push(subsidy.clone()));
    Candidate::new(Kind::Subsidy, change, condition, advice).at(&suspect.file())
}

/// In the suspect's row alone, or in every row of its voltage.
fn other_voltages(suspect: &Suspect) -> Alternatives {
    let Some(row) = suspect.tariff.row(suspect.row) else { return Vec::new() };
    let old = row.voltage;
    let alone = (Some(row.id.clone()), msg!("the-row", row = row.title()));
    let every = (None, msg!("every-row-of", voltage = old.in_words()));
    let mut candidates = Vec::new();
    for (only, rows) in [alone, every] {
        for new in Voltage::ALL.into_iter().filter(|new| *new != old) {
            let change = voltage_changed(only.clone(), old, new);
            let condition = msg!("if-voltage", rows, old = old.in_words(), new = new.in_words());
            let advice = msg!("change-key", key = "row.voltage");
            let candidate = Candidate::new(Kind::Subsidy, change, condition, advice);
            candidates.push(candidate.choosing(rows.clone(), new.in_words()).at(&row.place));
        }
    }
    candidates
}

fn voltage_changed(only: Option<String>, old: Voltage, new: Voltage) -> Change {
    Change::tariff(move |tariff| {
        let rows = tariff.rows.iter_mut().filter(|row| row.voltage == old);
        for row in rows.filter(|row| only.as_ref().is_none_or(|id| *id == row.id)) {
            row.voltage = new;
        }
    })
}

/// What may have become of a subsidy that the tariff takes.
#[derive(Clone, Copy, PartialEq)]
enum Slip {
    LeftOut,
    Twice,
    Late,
    Early,
}

impl Slip {
    /// In `only` that subsidy, or else in all.
    fn candidate(self, suspect: &Suspect, only: Option<&Subsidy>) -> Candidate {
        let name = only.map_or(msg!("every-subsidy"), |subsidy| subsidy.name.said());
        let id = only.map(|subsidy| subsidy.id.clone());
        let change = Change::tariff(move |tariff| {
            for subsidy in std::mem::take(&mut tariff.subsidies) {
                let is_reached = id.as_ref().is_none_or(|id| *id == subsidy.id);
                tariff.subsidies.extend(if is_reached {
                    self.apply(subsidy)
                } else {
                    vec![subsidy]
                });
            }
        });
        let (condition, advice) = self.words(name);
        let candidate = Candidate::new(Kind::Subsidy, change, condition, advice);
        Candidate { leaves_out: self == Self::LeftOut, ..candidate.at(&suspect.file()) }
    }

    fn words(self, name: Message) -> (Message, Message) {
        match self {
            Self::LeftOut => {
                (msg!("if-subsidy-left-out", name), msg!("change-key", key = "subsidies"))
            }
            Self::Twice => (msg!("if-subsidy-twice", name), msg!("check-subsidy-twice")),
            Self::Late => (msg!("if-subsidy-late", name), msg!("check-subsidy-months")),
            Self::Early => (msg!("if-subsidy-early", name), msg!("check-subsidy-months")),
        }
    }

    /// What stands in the subsidy's place.
    fn apply(self, subsidy: Arc<Subsidy>) -> Vec<Arc<Subsidy>> {
        match self {
            Self::LeftOut => Vec::new(),
            Self::Twice => vec![subsidy.clone(), subsidy],
            Self::Late => vec![delayed(&subsidy, 1).into()],
            Self::Early => vec![delayed(&subsidy, -1).into()],
        }
    }
}

fn delayed(subsidy: &Subsidy, months: i32) -> Subsidy {
    let later = |month: Month| if month == Month::OPEN { month } else { month + months };
    let moved = |period: Period| Period { first: later(period.first), last: later(period.last) };
    let rates = subsidy.rates.versions().iter();
    let rates = rates.map(|rate| Version { period: moved(rate.period), ..rate.clone() }).collect();
    Subsidy {
        life: moved(subsidy.life),
        known_until: later(subsidy.known_until),
        rates: Schedule::new("rate", rates, &mut Vec::new()),
        ..subsidy.clone()
    }
}
