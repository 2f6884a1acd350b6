//! What is due, and what it still lacks.

use std::collections::BTreeSet;
use std::path::Path;

use chrono::NaiveDate;

use super::headlines::Headlines;
use super::open::Workspace;
use super::warnings::Warnings;
use crate::check::decisions::Decisions;
use crate::check::{LaterCorrection, later_correction};
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::Result;

pub struct Due {
    pub id: String,
    pub name: String,
    pub edition: Option<u32>,
    pub is_priced: bool,
}

impl Due {
    pub fn state(&self) -> Message {
        match self.edition {
            Some(number) => msg!("state-published", number),
            None if self.is_priced => msg!("state-ready"),
            None => msg!("state-lacking"),
        }
    }
}

pub struct Status {
    pub month: Month,
    pub notices: Vec<Due>,
    pub headlines: Headlines,
    pub warnings: Warnings,
    /// The editions that a correction would move, and that are neither reissued nor accepted.
    pub undecided: Vec<LaterCorrection>,
}

/// Of `month`, or else of the one that is due.
pub fn status(root: &Path, today: NaiveDate, month: Option<Month>) -> Result<Status> {
    Workspace::open(root, today)?.status(month)
}

impl Workspace {
    /// The first month that a running notice lacks after its latest edition. Before any edition,
    /// the latest that has its prices.
    pub fn due_month(&self) -> Month {
        let editions = || {
            self.inputs.notices.iter().filter_map(|notice| {
                let months = self
                    .archive
                    .index
                    .editions
                    .iter()
                    .filter(|entry| entry.notice == notice.id)
                    .map(|entry| entry.month);
                Some((
                    notice,
                    months
                        .filter(|month| self.archive.comparable(notice, *month).is_some())
                        .max()?,
                ))
            })
        };
        let next = editions()
            .filter(|(notice, last)| notice.period.contains(*last + 1))
            .map(|(_, last)| last + 1)
            .min();
        next.or_else(|| self.inputs.latest_month(&[]).ok())
            .unwrap_or(Month::of(self.inputs.today) + 1)
    }

    pub fn status(&self, month: Option<Month>) -> Result<Status> {
        let (Self { inputs, archive }, month) = (self, month.unwrap_or_else(|| self.due_month()));
        let (headlines, mut warnings, mut notices) =
            (Headlines::of(self, month), Warnings::default(), Vec::new());
        for notice in inputs.notices.iter().filter(|notice| notice.period.contains(month)) {
            let calculation = self.calculate(notice, month, self.inputs.today);
            let needed =
                calculation.sheet.iter().filter(|(id, _)| id.ends_with(".total")).map(|(id, _)| id);
            warnings.absorb(Warnings::of(&calculation, needed));
            let is_priced = headlines
                .lines
                .iter()
                .filter(|line| line.notice == notice.id)
                .all(|line| line.total.value.is_some());
            let edition = archive.comparable(notice, month).map(|entry| entry.edition);
            notices.push(Due {
                id: notice.id.clone(),
                name: notice.name.clone(),
                edition,
                is_priced,
            });
        }
        let undecided =
            self.later_corrections()?.into_iter().filter(|later| later.stands.is_none()).collect();
        Ok(Status { month, notices, headlines, warnings, undecided })
    }

    /// What corrections would move in the current editions.
    pub fn later_corrections(&self) -> Result<Vec<LaterCorrection>> {
        let (Self { inputs, archive }, decisions) = (self, Decisions::load(&self.inputs.root)?);

        let mut all = Vec::new();
        let is_corrected = |month: Month| {
            inputs.fuels_of(month).iter().any(|(window, _)| {
                inputs
                    .facts
                    .averages
                    .get(window)
                    .is_some_and(|average| !average.corrections.is_empty())
            })
        };
        let months = BTreeSet::from_iter(archive.index.editions.iter().map(|entry| entry.month));
        let reached = Vec::from_iter(
            months.into_iter().filter(|month| is_corrected(*month) || is_corrected(*month - 1)),
        );
        for entry in archive
            .index
            .editions
            .iter()
            .filter(|entry| archive.is_current(entry) && reached.contains(&entry.month))
        {
            all.extend(decisions.applied(later_correction(
                inputs,
                archive,
                &archive.edition(entry)?,
            )));
        }
        Ok(all)
    }
}
