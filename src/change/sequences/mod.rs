//! Random sequences of changes and publications on the nine-area retailer.
//!
//! After each change the inputs load, its predicted effects are what `check` and `publish` find,
//! other tariffs keep their prices, and taking it back restores the files.
//! `NENCHO_SEEDS=1..40` tries more sequences.

mod approvals;
mod dice;
mod moves;

use std::collections::{BTreeMap, BTreeSet};

use rust_decimal::Decimal;

use self::dice::{Dice, seeds};
use self::moves::{KINDS, Kind, Made, Reach};
use super::testing::{Sandbox, Unwatched, month};
use crate::inputs::Inputs;
use crate::pricing::{Basis, Branch, Month, Period, Sheet};
use crate::problem::Result;
use crate::workspace::publish::{Request, publish};
use crate::workspace::{Effect, Standing};

/// A notice's id and a month.
type Issue = (String, Month);

struct Sequence {
    sandbox: Sandbox,
    dice: Dice,
    /// The corrections that are owed, going by the predicted effects alone.
    owed: BTreeSet<Issue>,
    /// The editions that stand under earlier names. `publish` reissues those only if it is asked to.
    reworded: BTreeSet<Issue>,
    next_month: Month,
    /// What has happened so far, for the message of a failure.
    log: Vec<String>,
    made: usize,
    corrections: usize,
}

#[test]
fn every_change_does_what_was_predicted_and_can_be_taken_back() {
    for seed in seeds() {
        let mut sequence = Sequence::start(seed);
        for (at, kind) in sequence.dice.shuffled(KINDS).into_iter().enumerate() {
            sequence.step(kind);
            if at % 7 == 6 {
                sequence.correct_and_go_on();
            }
        }
        let Sequence { made, corrections, log, .. } = sequence;
        assert!(made > KINDS.len() / 2 && corrections > 0, "{log:#?}");
    }
}

impl Sequence {
    fn start(seed: u64) -> Self {
        let mut sequence = Self {
            sandbox: Sandbox::retailer(),
            dice: Dice::new(seed),
            owed: BTreeSet::new(),
            reworded: BTreeSet::new(),
            next_month: month("2026-02"),
            log: vec![format!("seed {seed}")],
            made: 0,
            corrections: 0,
        };
        sequence.correct_and_go_on();
        assert_eq!(sequence.next_month, month("2026-03"), "{:#?}", sequence.log);
        sequence
    }

    /// Makes a change and takes it back. Half of them are then made again, to stay.
    fn step(&mut self, kind: Kind) {
        let files = self.sandbox.inputs();
        let prices = prices(&self.sandbox.workspace().inputs);
        let owed = self.owed.clone();
        let reworded = self.reworded.clone();
        let mut again = self.dice.clone();
        let made = match (kind.make)(&self.sandbox, &mut self.dice) {
            Ok(made) => made,
            Err(refusal) => {
                self.log.push(format!("{} was refused: {refusal}", kind.name));
                return self.expect_files(&files);
            }
        };
        let Made { effects, reach, take_back } = made;
        self.log.push(format!("{}: {reach:?}", kind.name));
        self.made += 1;
        self.follow(&effects);
        self.corrections += self.owed.difference(&owed).count();
        self.expect_other_prices(&prices, &reach);
        self.expect_check_to_agree();
        self.expect_publish_to_agree();

        let effects = take_back(&self.sandbox);
        self.follow(&effects.unwrap_or_else(|error| panic!("{error}\n{:#?}", self.log)));
        self.expect_files(&files);
        assert_eq!(self.owed, owed, "{:#?}", self.log);
        self.reworded = reworded;
        if self.dice.below(2) == 0 {
            self.log.push("made again".into());
            self.follow(&(kind.make)(&self.sandbox, &mut again).unwrap().effects);
        }
    }

    fn follow(&mut self, effects: &[Effect]) {
        for effect in effects {
            for month in effect.months.months() {
                for issue in effect.notices.iter().map(|id| (id.clone(), month)) {
                    match effect.standing {
                        Standing::NeedsCorrection => self.owed.insert(issue),
                        Standing::AgreesAgain => self.owed.remove(&issue),
                        Standing::KeepsItsWording => self.reworded.insert(issue),
                        _ => false,
                    };
                }
            }
        }
    }

    fn expect_files(&self, expected: &BTreeMap<String, String>) {
        let found = self.sandbox.inputs();
        for name in found.keys().chain(expected.keys()) {
            assert_eq!(found.get(name), expected.get(name), "{name} after {:#?}", self.log);
        }
    }

    fn expect_other_prices(&self, before: &BTreeMap<String, Vec<Option<Decimal>>>, reach: &Reach) {
        let inputs = self.sandbox.workspace().inputs;
        let after = prices(&inputs);
        for tariff in inputs.tariffs.iter().filter(|tariff| !reach.covers(tariff)) {
            let id = &tariff.id;
            assert_eq!(after.get(id), before.get(id), "{id} after {:#?}", self.log);
        }
    }

    /// `check` proves figures alone, so it passes an edition that owes only other words or rows.
    fn expect_check_to_agree(&self) {
        let report = crate::check::check(&self.sandbox.workspace().inputs, &Unwatched).unwrap();
        for mismatch in &report.mismatches {
            let is_of = |(id, month): &Issue| mismatch.file.contains(&format!("/{month}/{id}/"));
            assert!(self.owed.iter().any(is_of), "{} after {:#?}", mismatch.file, self.log);
        }
    }

    fn expect_publish_to_agree(&self) {
        let mut refused = BTreeSet::new();
        for (month, notices) in self.published() {
            let problems = self.publish(month, &notices, None).err().map(|error| error.problems);
            for place in problems.iter().flatten().flat_map(|problem| &problem.place) {
                let (_, id) = place.file.rsplit_once('/').unwrap();
                refused.insert((id.to_owned(), month));
            }
        }
        refused.retain(|issue| self.owed.contains(issue) || !self.reworded.contains(issue));
        assert_eq!(refused, self.owed, "{:#?}", self.log);
    }

    fn published(&self) -> BTreeMap<Month, Vec<String>> {
        let mut by_month: BTreeMap<Month, Vec<String>> = BTreeMap::new();
        let archive = self.sandbox.workspace().archive;
        for entry in archive.index.editions.iter().filter(|entry| archive.is_current(entry)) {
            by_month.entry(entry.month).or_default().push(entry.notice.clone());
        }
        by_month
    }

    /// The inputs may well lack something for the next month by now, which then waits.
    fn correct_and_go_on(&mut self) {
        for (month, mut notices) in self.published() {
            notices.retain(|id| self.owed.contains(&(id.clone(), month)));
            if !notices.is_empty() && self.tried(month, &notices, Some("訂正しました")) {
                self.owed.retain(|(_, own)| *own != month);
            }
        }
        if self.tried(self.next_month, &[], None) {
            self.next_month = self.next_month + 1;
        }
        self.expect_publish_to_agree();
    }

    fn tried(&mut self, month: Month, notices: &[String], correct: Option<&str>) -> bool {
        let refusal = self
            .publish(month, notices, correct)
            .err()
            .map(|error| error.problems[0].message.english());
        self.log.push(format!("publish {month} {notices:?}: {refusal:?}"));
        refusal.is_none()
    }

    fn publish(&self, month: Month, notices: &[String], correct: Option<&str>) -> Result<()> {
        let months = Period::single(month);
        let request = Request { months, notices, as_of: None, correct, force: true, engine: None };
        publish(self.sandbox.root(), Sandbox::TODAY, &request, &Unwatched).map(drop)
    }
}

/// Each tariff's totals, row by row and month by month.
fn prices(inputs: &Inputs) -> BTreeMap<String, Vec<Option<Decimal>>> {
    let months = Period { first: month("2026-02"), last: month("2026-08") };
    let mut all: BTreeMap<String, Vec<Option<Decimal>>> = BTreeMap::new();
    for tariff in &inputs.tariffs {
        let totals = all.entry(tariff.id.clone()).or_default();
        for month in months.months().filter(|month| tariff.period.contains(*month)) {
            let mut sheet = Sheet::default();
            let basis = Basis::new(&inputs.facts, tariff, month, inputs.today);
            basis.unit_prices(&mut sheet.scope(Branch::default()));
            totals.extend(tariff.rows_in(month).map(|row| sheet.value(&row.total().into())));
        }
    }
    all
}
