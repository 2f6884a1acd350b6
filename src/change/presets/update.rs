//! Catching up with the prices and rates that this release knows.

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::Lacking;
use crate::inputs::keys::levy_file;
use crate::message::{Language, Message, Said, msg};
use crate::pricing::{Period, SpotKey};
use crate::problem::{Problem, Result};

/// More windows than this are named by the months that they span.
const MOST_WINDOWS: usize = 6;

/// Adds what the workspace lacks. It changes no recorded value and no tariff.
pub struct Update {
    /// Of the reasons why some values are unconfirmed.
    pub language: Language,
}

pub struct Updated {
    /// A line for each kind of value.
    pub added: Vec<Message>,
    /// The values that the release knows, and that a person must enter.
    pub left_out: Vec<Problem>,
    /// The recorded values for which the release knows others.
    pub differing: Vec<Problem>,
    /// How the presets in use have moved on.
    pub presets: Vec<Problem>,
}

impl Change for Update {
    type Outcome = Updated;

    fn make(&self, staging: &mut Staging) -> Result<Updated> {
        let inputs = &staging.before.inputs;
        let lacking = Lacking::of(inputs);
        lacking.record(&mut staging.files, self.language)?;
        Ok(Updated {
            added: in_words(&lacking),
            left_out: lacking.open_gaps.iter().flat_map(|gap| gap.problems()).collect(),
            differing: inputs.differences_from_release(),
            presets: inputs.differences_from_presets(),
        })
    }
}

fn in_words(lacking: &Lacking) -> Vec<Message> {
    let mut lines = Vec::new();
    if !lacking.windows.is_empty() {
        let windows = match lacking.windows[..] {
            [first, .., last] if lacking.windows.len() > MOST_WINDOWS => {
                Period { last: last.last, ..first }.said()
            }
            _ => Message::joined(&lacking.windows, ", "),
        };
        lines.push(msg!("update-adds-averages", count = lacking.windows.len(), windows));
    }
    lines.extend(lacking.means.chunk_by(|one, next| one.area == next.area).filter_map(means));
    for rates in lacking.rates.chunk_by(|one, next| one.subsidy().id == next.subsidy().id) {
        let months = joined(rates.iter().map(|rates| rates.months));
        lines.push(msg!("update-adds-rates", name = rates[0].subsidy().name, months));
    }
    if !lacking.levies.is_empty() {
        let months = joined(lacking.levies.iter().copied());
        lines.push(msg!("update-adds-rates", name = levy_file::YEARS.label(), months));
    }
    lines.extend(lacking.gaps.iter().flat_map(|gap| gap.in_words()));
    lines
}

/// Those of one area.
fn means(keys: &[&SpotKey]) -> Option<Message> {
    let first = keys.first()?;
    let area = first.area.name();
    let until = keys.iter().map(|key| key.last).max()?;
    Some(msg!("update-adds-means", count = keys.len(), area, from = first.first, until))
}

/// Periods that follow one another are named as one.
fn joined(periods: impl Iterator<Item = Period>) -> Message {
    let periods = Vec::from_iter(periods);
    let runs = periods.chunk_by(|one, next| one.last + 1 == next.first);
    let runs = runs.map(|run| Period { last: run[run.len() - 1].last, ..run[0] });
    Message::joined(runs.map(Period::as_billed), ", ")
}
