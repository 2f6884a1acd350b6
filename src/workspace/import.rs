//! Recording the prices that files hold: all of them, or none.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use chrono::NaiveDate;

use super::recording::{Recording, Saved};
use super::standing::effects::{Effect, Recorded};
use crate::archive::Archive;
use crate::import::customs::{Gaps, Statistics};
use crate::import::table::{Answers, Stop, Tables};
use crate::import::{Findings, Source, spot};
use crate::inputs::edit::{Outcome, Policy, SeriesValue, WindowPrices};
use crate::inputs::{Changes, Inputs, edit};
use crate::message::{Language, Message, msg};
use crate::pricing::{Month, Period};
use crate::problem::{Error, Place, Problem, Result};
use crate::remedy::Remedy;

pub struct Request {
    /// Of the remarks that are written into the files.
    pub language: Language,
    pub files: Vec<Source>,
    /// Fill missing windows from the customs statistics.
    pub fill: bool,
    /// Leave out what is recorded with other values, in place of refusing the files for it.
    pub keep_recorded: bool,
    pub answers: Answers,
    pub recording: Recording,
}

pub struct Report {
    /// What was read and how, and what was left out and why.
    pub account: Vec<Message>,
    pub averages: Vec<(WindowPrices, Outcome)>,
    /// Each series' value, and whether it is new.
    pub values: Vec<(Month, SeriesValue, bool)>,
    pub kept: Kept,
    /// The unconfirmed prices that the customs statistics gave.
    pub filled: Vec<(WindowPrices, Outcome)>,
    /// `None` without a spot file.
    pub means: Option<Vec<spot::Mean>>,
    /// The recorded prices against each customs file.
    pub customs: Vec<Gaps>,
    pub effects: Vec<Effect>,
    pub saved: Saved,
}

/// What was read and left out, since it is recorded with other values.
#[derive(Default)]
pub struct Kept {
    pub averages: Vec<WindowPrices>,
    pub values: Vec<(Month, SeriesValue)>,
}

impl Kept {
    fn take_from(tables: &mut Tables, inputs: &Inputs, policy: Policy) -> Self {
        let averages =
            tables.averages.extract_if(.., |prices| prices_clash(inputs, prices, policy));
        let values = tables
            .values
            .extract_if(.., |(month, value, _)| value_clashes(inputs, *month, value, policy));
        Self {
            averages: averages.collect(),
            values: values.map(|(month, value, _)| (month, value)).collect(),
        }
    }
}

fn prices_clash(inputs: &Inputs, prices: &WindowPrices, policy: Policy) -> bool {
    let entries = std::slice::from_ref(prices);
    let tried = edit::record_averages(inputs, &mut Changes::default(), entries, policy);
    tried.is_err_and(|error| {
        error.problems.iter().any(|own| *own.remedy == Remedy::CorrectOrReplace)
    })
}

fn value_clashes(inputs: &Inputs, month: Month, value: &SeriesValue, policy: Policy) -> bool {
    let months = Period::single(month);
    let tried = edit::record_value(inputs, &mut Changes::default(), months, value, policy);
    tried.is_err_and(|problem| *problem.remedy == Remedy::Replace)
}

pub fn import(root: &Path, today: NaiveDate, request: &Request) -> Result<Report, Stop> {
    let (inputs, _lock) = request.recording.begin(root, today)?;
    let Findings { mut tables, spot_files, statistics } =
        Findings::of(&request.files, &inputs, &request.answers)?;
    if request.fill && statistics.is_empty() {
        return Err(Problem::of(msg!("fill-needs-customs")).into());
    }
    let months = request.answers.months;
    let policy = request.recording.policy();
    let mut kept = Kept::default();
    if request.keep_recorded {
        kept = Kept::take_from(&mut tables, &inputs, policy);
    }
    let mut changes = Changes::default();
    let outcomes = edit::record_averages(&inputs, &mut changes, &tables.averages, policy)?;
    let values = record_values(&inputs, &mut changes, tables.values, policy)?;
    let means = spot::record(&inputs, &mut changes, &spot_files, months)?;
    let recorded = inputs.after(&changes)?;

    let mut filled = Vec::new();
    let mut with_estimates = None;
    if let Some(statistics) = statistics.last().filter(|_| request.fill) {
        let estimates = estimates(&recorded, statistics, months);
        filled = record_estimates(&recorded, &mut changes, estimates, request.language)?;
        with_estimates = Some(inputs.after(&changes)?);
    }

    let windows = tables.averages.iter().chain(filled.iter().map(|(prices, _)| prices));
    let given_for = windows
        .map(|prices| prices.window.last)
        .chain(values.iter().map(|(month, ..)| *month))
        .chain(means.iter().map(|mean| mean.month));
    let after = with_estimates.as_ref().unwrap_or(&recorded);
    let archive = &Archive::open(root)?;
    let effects = Recorded { before: &inputs, after, archive }.effects(given_for);
    Ok(Report {
        account: tables.account,
        averages: tables.averages.into_iter().zip(outcomes).collect(),
        values,
        kept,
        filled,
        means: (!spot_files.is_empty()).then_some(means),
        customs: statistics.iter().map(|statistics| statistics.gaps(&recorded.facts)).collect(),
        effects,
        saved: request.recording.finish(root, &changes)?,
    })
}

/// Returns each series' value, and whether it is new.
fn record_values(
    inputs: &Inputs,
    changes: &mut Changes,
    values: Vec<(Month, SeriesValue, Place)>,
    policy: Policy,
) -> Result<Vec<(Month, SeriesValue, bool)>> {
    let mut first_given = BTreeMap::new();
    Error::gather(values.into_iter().map(|(month, value, place)| {
        let first = *first_given.entry((month, value.id.clone())).or_insert(value.value);
        if first != value.value {
            return Err(place.refuse(msg!("value-given-twice", id = value.id, month)).into());
        }
        let is_new = edit::record_value(inputs, changes, Period::single(month), &value, policy)
            .map_err(|problem| problem.at(place))?;
        Ok((month, value, is_new))
    }))
}

/// What the customs statistics give for the windows that the `wanted` billing months lack.
fn estimates(
    inputs: &Inputs,
    statistics: &Statistics,
    wanted: Option<Period>,
) -> Vec<WindowPrices> {
    let Some(covered) = statistics.covers() else { return Vec::new() };
    // A window is billed up to a year after its end.
    let billed = Period { last: covered.last + 12, ..covered };
    let months =
        billed.months().filter(|month| wanted.is_none_or(|wanted| wanted.contains(*month)));
    let windows: BTreeSet<Period> =
        months.flat_map(|month| inputs.fuels_of(month)).map(|(window, _)| window).collect();
    let missing = windows.into_iter().filter(|window| !inputs.facts.averages.contains_key(window));
    missing
        .filter_map(|window| {
            Some(WindowPrices { window, prices: statistics.prices(window)?, place: None })
        })
        .collect()
}

fn record_estimates(
    inputs: &Inputs,
    changes: &mut Changes,
    estimates: Vec<WindowPrices>,
    language: Language,
) -> Result<Vec<(WindowPrices, Outcome)>> {
    let why = msg!("estimate-is-unconfirmed").text(language);
    let policy = Policy {
        source: Some("財務省貿易統計"),
        unconfirmed: Some(&why),
        force: true,
        ..Policy::default()
    };
    let outcomes = edit::record_averages(inputs, changes, &estimates, policy)?;
    Ok(estimates.into_iter().zip(outcomes).collect())
}
