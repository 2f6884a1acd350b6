//! What the supplier has still to do.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use indexmap::IndexMap;

use super::open::Workspace;
use super::reissue::damaged_files;
use crate::archive::{IndexEntry, edition, store};
use crate::check::decisions::Decisions;
use crate::check::{LaterCorrection, later_correction, outdated_values, remedy_for_edits};
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Place, Problem, Result};
use crate::remedy::Remedy;

/// One thing to do. A notice is given by its id.
pub enum Owed {
    /// A value that is not recorded.
    Enter(Obstacle),
    /// An unconfirmed value that a real notice would rest on.
    Confirm(Obstacle),
    /// A guard, or whatever else `publish` would refuse.
    Resolve(Obstacle),
    Publish {
        notice: String,
        month: Month,
    },
    /// A withdrawn month: publish it again, or accept that it stays withdrawn.
    Republish {
        notice: String,
        month: Month,
        withdrawn_on: NaiveDate,
    },
    /// An edition that the inputs no longer give. The problem names the first difference.
    Correct(Obstacle),
    /// A published file that is gone or was altered, or a published notice's file that is gone.
    Restore(Obstacle),
    /// A correction of the statistics that is neither reissued nor accepted.
    Decide(LaterCorrection),
}

/// A problem, and the notices of one month that have it.
pub struct Obstacle {
    pub month: Month,
    pub notices: Vec<String>,
    pub problem: Problem,
}

impl Obstacle {
    fn of(entry: &IndexEntry, problem: Problem) -> Self {
        Self { month: entry.month, notices: vec![entry.notice.clone()], problem }
    }
}

impl Owed {
    /// What `publish` would refuse in a month, from the notices that each problem stops.
    pub(super) fn before_publishing(
        month: Month,
        refusals: IndexMap<Problem, Vec<String>>,
    ) -> Vec<Self> {
        let mut owed = Vec::new();
        for (problem, notices) in refusals {
            let kind = match *problem.remedy {
                Remedy::Confirm => Self::Confirm,
                _ if asks_for_a_value(&problem) => Self::Enter,
                _ => Self::Resolve,
            };
            owed.push(kind(Obstacle { month, notices, problem }));
        }
        owed
    }
}

pub(super) fn asks_for_a_value(problem: &Problem) -> bool {
    matches!(
        *problem.remedy,
        Remedy::RecordFuelPrices { .. }
            | Remedy::RecordSpotMean
            | Remedy::RecordSeriesValue { .. }
            | Remedy::StartSeries { .. }
            | Remedy::RecordSubsidy { .. }
            | Remedy::RecordLevy { .. }
    )
}

impl Workspace {
    /// What is wrong with the editions of a notice's last `months`. Only the latest has its files read.
    pub(super) fn owed_for_editions(&self, notice: &Notice, months: usize) -> Vec<Owed> {
        let Some(recent) = self.recent_months(notice) else { return Vec::new() };
        let mut owed = Vec::new();
        let latest_first = recent.months().rev().take(months);
        for entry in latest_first.filter_map(|month| self.archive.current(&notice.id, month)) {
            let restore = |problem| Owed::Restore(Obstacle::of(entry, problem));
            let edition = match self.archive.edition(entry) {
                Ok(edition) => edition,
                Err(problem) => {
                    owed.push(restore(problem));
                    continue;
                }
            };
            if let Some(fault) = outdated_values(&self.inputs, &edition).first() {
                let place = store::place(&format!("{}/{}", entry.address(), edition::FILE));
                let cause = msg!("edition-is-outdated", cause = fault.said());
                let recomputed = edition.recalculated(&self.inputs, notice).sheet;
                let problem = place.problem(cause, remedy_for_edits(&edition, &recomputed));
                owed.push(Owed::Correct(Obstacle::of(entry, problem)));
            }
            if entry.month == recent.last {
                owed.extend(damaged_files(&edition, &self.archive).into_iter().map(restore));
            }
        }
        owed
    }

    /// The editions on the site whose notice has lost its file, or does not run in their month.
    pub(super) fn owed_for_disowned_editions(&self) -> Vec<Owed> {
        let mut owed = Vec::new();
        for entries in self.archive.by_notice() {
            let Some(latest) = entries.last() else { continue };
            let id = &latest.notice;
            let Ok(notice) = self.inputs.notice(id) else {
                let place = Place::file(format!("inputs/notices/{id}.toml"));
                let problem = place.refuse(msg!("published-notice-is-gone"));
                owed.push(Owed::Restore(Obstacle::of(latest, problem)));
                continue;
            };
            for entry in entries.iter().filter(|entry| !notice.period.contains(entry.month)) {
                if self.archive.comparable(notice, entry.month) == Some(entry) {
                    let cause = msg!("edition-is-outside-period", month = entry.month, id);
                    owed.push(Owed::Correct(Obstacle::of(entry, notice.place.refuse(cause))));
                }
            }
        }
        owed
    }

    /// What corrections would move in the current editions.
    pub fn later_corrections(&self) -> Result<Vec<LaterCorrection>> {
        let Self { inputs, archive } = self;
        let decisions = Decisions::load(&inputs.root)?;
        let editions = &archive.index.editions;
        let mut affected: BTreeSet<Month> = editions.iter().map(|entry| entry.month).collect();
        // An edition prints last month's figures too.
        affected.retain(|month| is_corrected(inputs, *month) || is_corrected(inputs, *month - 1));
        let mut all = Vec::new();
        for entry in editions {
            if affected.contains(&entry.month) && archive.is_current(entry) {
                // A damaged record is reported as such, and hides no other edition's correction.
                let Ok(edition) = archive.edition(entry) else { continue };
                let later = later_correction(inputs, archive, &edition);
                all.extend(decisions.applied(later));
            }
        }
        Ok(all)
    }
}

/// Whether an import price that the month needs has been corrected.
fn is_corrected(inputs: &Inputs, month: Month) -> bool {
    let fuels = inputs.fuels_of(month);
    let mut averages = fuels.iter().filter_map(|(window, _)| inputs.facts.averages.get(window));
    averages.any(|average| !average.corrections.is_empty())
}
