//! What is due, and what it still lacks.

use std::collections::BTreeSet;
use std::path::Path;

use chrono::NaiveDate;

use super::headlines::Headlines;
use super::open::Workspace;
use super::warnings::Warnings;
use crate::check::decisions::Decisions;
use crate::check::{LaterCorrection, later_correction};
use crate::inputs::{Inputs, Notice};
use crate::message::{Message, msg};
use crate::pricing::{BillFigure, CaseFigure, Entry, Month, Quantity, RowFigure, Variant};
use crate::problem::Result;

/// A notice that is issued in the month, and how far it has come.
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
        let next_months = self.inputs.notices.iter().filter_map(|notice| self.next_month(notice));
        next_months
            .min()
            .or_else(|| self.inputs.latest_month(&[]).ok())
            .unwrap_or(Month::of(self.inputs.today) + 1)
    }

    /// The month after a notice's latest edition, if it is still issued then.
    fn next_month(&self, notice: &Notice) -> Option<Month> {
        let editions = self.archive.index.editions.iter().filter(|entry| entry.notice == notice.id);
        let months = editions.map(|entry| entry.month);
        let latest =
            months.filter(|month| self.archive.comparable(notice, *month).is_some()).max()?;
        let next = latest + 1;
        notice.period.contains(next).then_some(next)
    }

    pub fn status(&self, month: Option<Month>) -> Result<Status> {
        let month = month.unwrap_or_else(|| self.due_month());
        let headlines = Headlines::of(self, month);
        let mut warnings = Warnings::default();
        let mut notices = Vec::new();
        for notice in self.notices_in(month) {
            let calculation = self.calculate(notice, month, self.inputs.today);
            let totals = calculation.sheet.iter().filter(|(_, entry)| is_main_total(entry));
            warnings.absorb(Warnings::of(&calculation, totals.map(|(id, _)| id)));
            let mut lines = headlines.lines.iter().filter(|line| line.notice == notice.id);
            notices.push(Due {
                id: notice.id.clone(),
                name: notice.name.clone(),
                edition: self.archive.comparable(notice, month).map(|entry| entry.edition),
                is_priced: lines.all(|line| line.total.value.is_some()),
            });
        }
        let mut undecided = self.later_corrections()?;
        undecided.retain(|later| later.stands.is_none());
        Ok(Status { month, notices, headlines, warnings, undecided })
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
                let later = later_correction(inputs, archive, &archive.edition(entry)?);
                all.extend(decisions.applied(later));
            }
        }
        Ok(all)
    }
}

/// Whether it is this month's total of a row, a bill or a case, in the main set.
fn is_main_total(entry: &Entry) -> bool {
    let is_total = matches!(
        entry.quantity(),
        Quantity::Row(_, RowFigure::Total)
            | Quantity::Bill(_, BillFigure::Total)
            | Quantity::Case(_, CaseFigure::Total)
    );
    is_total && entry.branch.is_main(Variant::Current)
}

/// Whether an import price that the month needs has been corrected.
fn is_corrected(inputs: &Inputs, month: Month) -> bool {
    let fuels = inputs.fuels_of(month);
    let mut averages = fuels.iter().filter_map(|(window, _)| inputs.facts.averages.get(window));
    averages.any(|average| !average.corrections.is_empty())
}
