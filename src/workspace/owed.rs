//! What the supplier has still to do.

use chrono::NaiveDate;
use indexmap::IndexMap;
use rayon::prelude::*;

use super::open::Workspace;
use super::standing::examiner::{Discrepancy, Examiner, Finding};
use crate::archive::IndexEntry;
use crate::check::LaterCorrection;
use crate::check::decisions::Decisions;
use crate::pricing::Month;
use crate::problem::Problem;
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
    /// An edition of a month in which its notice no longer runs.
    Withdraw(Obstacle),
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
    fn for_edition(entry: &IndexEntry, finding: Finding) -> Option<Self> {
        match finding {
            Finding::Stands => None,
            Finding::NeedsCorrection(discrepancy) => {
                let kind = match discrepancy {
                    Discrepancy::NoticeIsGone => Self::Restore,
                    Discrepancy::OutsidePeriod(_) => Self::Withdraw,
                    _ => Self::Correct,
                };
                Some(kind(Obstacle::of(entry, discrepancy.problem(entry))))
            }
            Finding::NeedsDecision(later) => Some(Self::Decide(later)),
        }
    }

    /// What `publish` would refuse in a month, from the notices that each problem stops.
    pub(super) fn before_publishing(
        month: Month,
        refusals: IndexMap<Problem, Vec<String>>,
    ) -> Vec<Self> {
        let mut owed = Vec::new();
        for (problem, notices) in refusals {
            let kind = match *problem.remedy {
                Remedy::Confirm => Self::Confirm,
                _ if problem.asks_for_a_value() => Self::Enter,
                _ => Self::Resolve,
            };
            owed.push(kind(Obstacle { month, notices, problem }));
        }
        owed
    }
}

/// The current editions that do not simply stand, oldest first. Finding them reads every record.
pub struct Findings(Vec<(IndexEntry, Result<Finding, Problem>)>);

impl Workspace {
    pub fn findings(&self) -> Findings {
        let Self { inputs, archive } = self;
        let examiner = Examiner::new(inputs, archive);
        let current = archive.index.editions.par_iter().filter(|entry| archive.is_current(entry));
        let mut found: Vec<_> = current
            .map(|entry| (entry.clone(), archive.edition(entry).map(|it| examiner.finding(&it))))
            .filter(|(_, finding)| *finding != Ok(Finding::Stands))
            .collect();
        // A notice whose file is gone is named once, by its latest edition.
        let gone = Ok(Finding::NeedsCorrection(Discrepancy::NoticeIsGone));
        found.reverse();
        found.dedup_by(|one, later| one.1 == gone && one.0.notice == later.0.notice);
        found.reverse();
        found.sort_by_key(|(entry, _)| entry.month);
        Findings(found)
    }

    /// The lost or altered files of each notice's latest edition. `check` reads those of all.
    pub(super) fn owed_for_latest_files(&self) -> Vec<Owed> {
        let archive = &self.archive;
        let latest = archive.by_notice().into_par_iter().filter_map(<[_]>::last);
        let owed = latest.flat_map_iter(|entry| {
            let damage = archive.edition(entry).map(|edition| archive.damaged_files(&edition));
            let damage = damage.unwrap_or_default().into_iter();
            damage.map(|problem| Owed::Restore(Obstacle::of(entry, problem)))
        });
        owed.collect()
    }
}

impl Findings {
    /// Whether they hold for as long as the inputs and the index do. A damaged record may be restored.
    pub fn are_lasting(&self) -> bool {
        self.0.iter().all(|(_, finding)| finding.is_ok())
    }

    /// What they leave to do, less what has been decided.
    pub fn owed(&self, decisions: &Decisions) -> Vec<Owed> {
        let owed = self.0.iter().filter_map(|(entry, finding)| match finding {
            Ok(finding) => Owed::for_edition(entry, finding.clone().given(decisions)),
            Err(damage) => Some(Owed::Restore(Obstacle::of(entry, damage.clone()))),
        });
        owed.collect()
    }
}
