//! Recording the prices that files hold: all of them, or none.

use std::collections::BTreeSet;
use std::path::Path;

use super::recording::{Recording, Saved};
use crate::import::customs::{Gaps, Statistics};
use crate::import::{Imported, Source, spot};
use crate::inputs::edit::{Outcome, Policy, WindowPrices};
use crate::inputs::{Changes, Inputs, edit};
use crate::message::msg;
use crate::pricing::Period;
use crate::problem::{Error, Problem, Result};

#[derive(Default)]
pub struct Request {
    pub files: Vec<Source>,
    /// Fill missing windows from the customs statistics.
    pub fill: bool,
    /// The billing months to take spot means or fill windows for.
    pub months: Option<Period>,
    pub recording: Recording,
}

pub struct Report {
    pub averages: Vec<(WindowPrices, Outcome)>,
    /// The unconfirmed prices that the customs statistics gave.
    pub filled: Vec<(WindowPrices, Outcome)>,
    /// `None` without a spot file.
    pub means: Option<Vec<spot::Mean>>,
    /// The recorded prices against each customs file.
    pub customs: Vec<Gaps>,
    pub saved: Saved,
}

pub fn import(root: &Path, request: &Request) -> Result<Report> {
    let (inputs, _lock) = request.recording.begin(root)?;
    let (mut averages, mut spot_files, mut statistics) = (Vec::new(), Vec::new(), Vec::new());
    let read = |file: &Source| {
        crate::import::recognise(&file.bytes, &file.name, &|month| inputs.window_of(month))
    };
    for file in Error::gather(request.files.iter().map(read))? {
        match file {
            Imported::Averages(rows) => averages.extend(rows),
            Imported::Spot(file) => spot_files.push(file),
            Imported::Customs(file) => statistics.push(file),
        }
    }
    if request.fill && statistics.is_empty() {
        return Err(Problem::of(msg!("fill-needs-customs")).into());
    }
    let mut changes = Changes::default();
    let outcomes =
        edit::record_averages(&inputs, &mut changes, &averages, request.recording.policy())?;
    let means = spot::record(&inputs, &mut changes, &spot_files, request.months)?;
    let (recorded, mut filled) = (Inputs::load_with(root, &changes)?, Vec::new());
    if let Some(statistics) = statistics.last().filter(|_| request.fill) {
        filled = fill(&recorded, &mut changes, statistics, request.months)?;
        Inputs::load_with(root, &changes)?;
    }
    Ok(Report {
        averages: averages.into_iter().zip(outcomes).collect(),
        filled,
        means: (!spot_files.is_empty()).then_some(means),
        customs: statistics.iter().map(|statistics| statistics.gaps(&recorded.facts)).collect(),
        saved: request.recording.finish(root, &changes)?,
    })
}

fn fill(
    inputs: &Inputs,
    changes: &mut Changes,
    statistics: &Statistics,
    months: Option<Period>,
) -> Result<Vec<(WindowPrices, Outcome)>> {
    let billing = statistics.covers().map(|covered| Period { last: covered.last + 12, ..covered });
    let months = billing
        .into_iter()
        .flat_map(Period::months)
        .filter(|month| months.is_none_or(|months| months.contains(*month)));
    let windows: BTreeSet<Period> =
        months.flat_map(|month| inputs.fuels_of(month)).map(|(window, _)| window).collect();
    let missing = windows.into_iter().filter(|window| !inputs.facts.averages.contains_key(window));
    let estimates: Vec<WindowPrices> = missing
        .filter_map(|window| {
            Some(WindowPrices { window, prices: statistics.prices(window)?, place: None })
        })
        .collect();
    let why = "computed from revised customs statistics; the published average differs slightly";
    let policy = Policy {
        source: Some("財務省貿易統計"),
        unconfirmed: Some(why),
        force: true,
        ..Policy::default()
    };
    let outcomes = edit::record_averages(inputs, changes, &estimates, policy)?;
    Ok(estimates.into_iter().zip(outcomes).collect())
}
