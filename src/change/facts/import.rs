//! Recording the prices that files hold: all of them, or none.

use std::collections::{BTreeMap, BTreeSet};

use super::fact::spot_keys;
use super::repeats;
use super::table_words::RememberWords;
use crate::change::staging::{Change, Staging};
use crate::import::Findings;
use crate::import::customs::{Gaps, Statistics};
use crate::import::spot::{self, Differing, Needed};
use crate::inputs::edit::{Outcome, Policy, SeriesValue, WindowPrices};
use crate::inputs::{Changes, Inputs, edit};
use crate::message::{Language, Message, msg};
use crate::pricing::{Month, Period, spot_days};
use crate::problem::{Error, Place, Problem, Result};
use crate::remedy::Remedy;

pub struct Import {
    pub findings: Findings,
    /// Only these billing months are taken from spot files and customs statistics.
    pub months: Option<Period>,
    /// The spot means in which a gap refuses the files.
    pub needed: Needed,
    /// Fill missing windows from the customs statistics.
    pub fill: bool,
    /// Leave out what is recorded with other values, in place of refusing the files for it.
    pub keep_recorded: bool,
    /// Keep the answers that the tables were read by.
    pub remember: bool,
    pub policy: Policy,
    /// Of the remarks that are written into the files.
    pub language: Language,
}

/// A window's prices, and what became of them.
type Judged = (WindowPrices, Outcome);

pub struct Imported {
    /// What was read and how, and what was left out and why.
    pub account: Vec<Message>,
    pub averages: Vec<Judged>,
    /// Each series' value, and whether it is new.
    pub values: Vec<(Month, SeriesValue, bool)>,
    pub kept: Kept,
    /// The unconfirmed prices that the customs statistics gave.
    pub filled: Vec<Judged>,
    /// `None` without a spot file.
    pub means: Option<Vec<spot::Mean>>,
    /// The recorded prices against each customs file.
    pub customs: Vec<Gaps>,
    /// A warning for each price that a table repeats into the future.
    pub repeats: Vec<Problem>,
}

/// What was read and left out, since it is recorded with other values.
pub struct Kept {
    pub averages: Vec<WindowPrices>,
    pub values: Vec<(Month, SeriesValue)>,
}

fn prices_clash(inputs: &Inputs, prices: &WindowPrices, policy: &Policy) -> bool {
    let entries = std::slice::from_ref(prices);
    let tried = edit::record_averages(inputs, &mut Changes::default(), entries, policy);
    tried.is_err_and(|error| {
        error.problems.iter().any(|own| *own.remedy == Remedy::CorrectOrReplace)
    })
}

fn value_clashes(inputs: &Inputs, month: Month, value: &SeriesValue, policy: &Policy) -> bool {
    let months = Period::single(month);
    let tried = edit::record_value(inputs, &mut Changes::default(), months, value, policy);
    tried.is_err_and(|problem| *problem.remedy == Remedy::Replace)
}

impl Change for Import {
    type Outcome = Imported;

    fn make(&self, staging: &mut Staging) -> Result<Imported> {
        let Findings { tables, spot_files, statistics } = &self.findings;
        if self.fill && statistics.is_empty() {
            return Err(Problem::of(msg!("fill-needs-customs")).into());
        }
        let inputs = &staging.before.inputs;
        let changes = &mut staging.files;
        let policy = &self.policy;
        let (kept_averages, averages): (Vec<_>, Vec<_>) = (tables.averages.iter().cloned())
            .partition(|prices| self.keep_recorded && prices_clash(inputs, prices, policy));
        let (kept_values, values): (Vec<_>, Vec<_>) =
            tables.values.iter().cloned().partition(|(month, value, _)| {
                self.keep_recorded && value_clashes(inputs, *month, value, policy)
            });
        let outcomes = edit::record_averages(inputs, changes, &averages, policy)?;
        let values = record_values(inputs, changes, values, policy)?;
        let differing = self.differing();
        let means = spot::record(inputs, changes, spot_files, self.months, differing, self.needed)?;
        let (customs, filled) = self.hold_against_customs(staging)?;
        if self.remember {
            RememberWords { tables: &tables.words, language: self.language }.make(staging)?;
        }
        Ok(Imported {
            account: tables.account.clone(),
            averages: averages.into_iter().zip(outcomes).collect(),
            values,
            kept: Kept {
                averages: kept_averages,
                values: kept_values.into_iter().map(|(month, value, _)| (month, value)).collect(),
            },
            filled,
            means: (!spot_files.is_empty()).then_some(means),
            customs,
            repeats: repeats::warnings(&staging.before.inputs, &tables.values),
        })
    }
}

impl Import {
    fn differing(&self) -> Differing {
        match (self.policy.replace, self.keep_recorded) {
            (true, _) => Differing::Replace,
            (false, true) => Differing::Keep,
            (false, false) => Differing::Refuse,
        }
    }

    /// Compares what is recorded by now, and then fills in what is still missing if that is wanted.
    fn hold_against_customs(&self, staging: &mut Staging) -> Result<(Vec<Gaps>, Vec<Judged>)> {
        let all = &self.findings.statistics;
        let Some(latest) = all.last() else { return Ok(Default::default()) };
        let recorded = staging.inputs()?;
        let gaps = all.iter().map(|statistics| statistics.gaps(&recorded.facts)).collect();
        let mut filled = Vec::new();
        if self.fill {
            let estimates = estimates(&recorded, latest, self.months);
            filled = record_estimates(&recorded, &mut staging.files, estimates, self.language)?;
        }
        Ok((gaps, filled))
    }
}

/// Whether a month has its spot means `after` an import. `None` if it reads none.
pub fn spot_outlook(before: &Inputs, after: &Inputs, month: Month) -> Option<Message> {
    let needed = spot_keys(after, month);
    if needed.is_empty() {
        return None;
    }
    let lacking = |inputs: &Inputs| {
        spot_days(needed.iter().filter(|key| !inputs.facts.spot_means.contains_key(key)))
    };
    Some(match (lacking(before), lacking(after)) {
        (_, Some(days)) => msg!("import-month-lacks", month, days, files = days.files()),
        (Some(_), None) => msg!("import-month-is-complete", month),
        (None, None) => msg!("import-month-was-complete", month),
    })
}

/// Returns each series' value, and whether it is new.
fn record_values(
    inputs: &Inputs,
    changes: &mut Changes,
    values: Vec<(Month, SeriesValue, Place)>,
    policy: &Policy,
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
) -> Result<Vec<Judged>> {
    let why = msg!("estimate-is-unconfirmed").text(language);
    let policy = Policy {
        source: Some("財務省貿易統計".into()),
        unconfirmed: Some(why),
        force: true,
        ..Policy::default()
    };
    let outcomes = edit::record_averages(inputs, changes, &estimates, &policy)?;
    Ok(estimates.into_iter().zip(outcomes).collect())
}
