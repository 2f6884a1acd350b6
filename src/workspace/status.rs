//! The month that is due, and all that is owed.

use std::path::Path;

use chrono::NaiveDate;
use indexmap::IndexMap;

use super::approval::SignOff;
use super::headlines::Headlines;
use super::open::Workspace;
use super::outstanding::Outstanding;
use super::owed::{Findings, Owed};
use super::publish_request::Request;
use super::warnings::Warnings;
use super::workers;
use crate::check::approvals::Approvals;
use crate::check::decisions::Decisions;
use crate::inputs::Notice;
use crate::message::{Message, msg};
use crate::notice::{Calculation, Templates};
use crate::pricing::{BillFigure, CaseFigure, Entry, Month, Period, Quantity, RowFigure, Variant};
use crate::pricing::{lacks_means, with_lacking_means_as_one};
use crate::problem::{Problem, Result};

/// How closely a status looks.
#[derive(Clone, Copy)]
enum Depth {
    /// For every visit of a page: it reads no edition for a chart.
    Quick,
    Full,
}

/// A notice that is issued in the month, and how far it has come.
pub struct Due {
    pub id: String,
    pub name: String,
    pub edition: Option<u32>,
    /// Whether the inputs give its headline prices.
    pub is_priced: bool,
    /// What `publish` would refuse it for. Empty once it is published.
    pub refusals: Vec<Problem>,
    /// Only [`status`] looks, and only at a notice that is ready.
    pub sign_off: Option<SignOff>,
}

impl Due {
    pub fn is_ready(&self) -> bool {
        self.edition.is_none() && self.refusals.is_empty()
    }

    pub fn state(&self) -> Message {
        match self.edition {
            Some(number) => msg!("state-published", number),
            None if self.is_ready() => match &self.sign_off {
                Some(SignOff::Holds(it)) => msg!("state-approved", by = it.by, date = it.date),
                Some(SignOff::Outdated { .. }) => msg!("state-changed-since-approval"),
                Some(SignOff::Missing | SignOff::Spent(_)) | None => msg!("state-ready"),
            },
            None if self.refusals.iter().any(Problem::asks_for_a_value) => msg!("state-lacking"),
            None => msg!("state-stopped"),
        }
    }
}

pub struct Status {
    pub month: Month,
    pub notices: Vec<Due>,
    /// The published prices of the notices that have an edition.
    pub headlines: Headlines,
    pub warnings: Warnings,
    /// In the order in which to do it: what customers have been told already, then what stops
    /// `month`, then the months to publish.
    pub owed: Vec<Owed>,
    /// The months after those in `owed` that the calendar has reached too.
    pub overdue: Option<Period>,
}

/// Of `month`, or else of the one that is due.
pub fn status(root: &Path, today: NaiveDate, month: Option<Month>) -> Result<Status> {
    let workspace = Workspace::open(root, today)?;
    let mut status = workspace.status_over(month, &workspace.findings(), Depth::Full)?;
    workspace.add_sign_offs(&mut status)?;
    Ok(status)
}

impl Workspace {
    fn add_sign_offs(&self, status: &mut Status) -> Result<()> {
        let approvals = Approvals::load(&self.inputs.root)?;
        // With faulty templates no notice is ready.
        let Ok(templates) = Templates::load(&self.inputs.root) else { return Ok(()) };
        let request = Request::plain(status.month);
        let maker = self.edition_maker(&templates, &request);
        for due in status.notices.iter_mut().filter(|due| due.is_ready()) {
            let notice = self.inputs.notice(&due.id)?;
            due.sign_off = Some(maker.sign_off(notice, status.month, &approvals)?);
        }
        Ok(())
    }

    /// As [`status`], but quick enough for every visit of a page.
    pub fn status(&self, month: Option<Month>, findings: &Findings) -> Result<Status> {
        self.status_over(month, findings, Depth::Quick)
    }

    fn status_over(
        &self,
        month: Option<Month>,
        findings: &Findings,
        depth: Depth,
    ) -> Result<Status> {
        let decisions = Decisions::load(&self.inputs.root)?;
        let outstanding = Outstanding::of(self, &decisions);
        let due_month = outstanding.due_month();
        let mut status = self.month_at_a_glance(month.unwrap_or(due_month), &outstanding, depth);
        status.overdue = outstanding.overdue(due_month);

        let notices = &self.inputs.notices;
        status.owed.extend(findings.owed(&decisions));
        status.owed.extend(self.owed_for_latest_files());
        for withdrawal in notices.iter().flat_map(|notice| outstanding.withdrawn(notice)) {
            status.owed.push(Owed::Republish {
                notice: withdrawal.entry.notice.clone(),
                month: withdrawal.entry.month,
                withdrawn_on: withdrawal.withdrawn_on,
            });
        }
        let stopped = stopped_by(&status);
        status.owed.extend(Owed::before_publishing(status.month, stopped));
        for notice in notices {
            let months = outstanding.unpublished(notice, due_month).into_iter();
            status
                .owed
                .extend(months.map(|month| Owed::Publish { notice: notice.id.clone(), month }));
        }
        Ok(status)
    }

    /// A month's status, with nothing listed as owed.
    fn month_at_a_glance(&self, month: Month, outstanding: &Outstanding, depth: Depth) -> Status {
        let templates = Templates::load(&self.inputs.root);
        let mut issued: Vec<&Notice> = self.notices_in(month).collect();
        issued.retain(|notice| !outstanding.stays_withdrawn(notice, month));
        let examined = workers::map(&issued, |notice| {
            let calculation = self.calculate(notice, month, self.inputs.today);
            let edition = self.archive.comparable(notice, month).map(|entry| entry.edition);
            let refusals = match (edition, &templates) {
                (Some(_), _) => Vec::new(),
                (None, Ok(templates)) => self.refusals(&calculation, templates, depth),
                (None, Err(error)) => error.problems.clone(),
            };
            (calculation, edition, refusals)
        });

        let mut headlines = Headlines::default();
        let mut warnings = Warnings::default();
        let mut notices = Vec::new();
        for (calculation, edition, refusals) in examined {
            let notice = calculation.notice;
            let entry = self.archive.comparable(notice, month);
            match entry.and_then(|entry| self.archive.edition(entry).ok()) {
                Some(published) => headlines.add_published(&published),
                None => headlines.add(notice, month, &calculation.sheet),
            }
            let totals = calculation.sheet.iter().filter(|(_, entry)| is_main_total(entry));
            warnings.absorb(Warnings::of(&calculation, totals.map(|(id, _)| id)));
            let mut lines = headlines.lines.iter().filter(|line| line.notice == notice.id);
            let is_priced = edition.is_some() || lines.all(|line| line.total.value.is_some());
            notices.push(Due {
                id: notice.id.clone(),
                name: notice.name_in(month).into(),
                edition,
                is_priced,
                refusals,
                sign_off: None,
            });
        }
        Status { month, notices, headlines, warnings, owed: Vec::new(), overdue: None }
    }

    /// Takes a notice through `publish` as far as its files.
    fn refusals(
        &self,
        calculation: &Calculation,
        templates: &Templates,
        depth: Depth,
    ) -> Vec<Problem> {
        let request = &Request::plain(calculation.month);
        let maker = self.edition_maker(templates, request);
        let refusal = match depth {
            Depth::Quick => maker.foretell(calculation).err(),
            Depth::Full => maker.clear(calculation).err(),
        };
        refusal.map_or(Vec::new(), |error| error.problems)
    }
}

/// The notices that each problem stops.
fn stopped_by(Status { notices, headlines, .. }: &Status) -> IndexMap<Problem, Vec<String>> {
    let mut problems = Vec::from_iter(notices.iter().flat_map(|due| &due.refusals));
    // A refusal may name only the first means that are lacking, and one download brings them all.
    if problems.iter().any(|problem| lacks_means(problem)) {
        problems.extend(headlines.gaps.iter().map(AsRef::as_ref).filter(|gap| lacks_means(gap)));
    }
    let problems = with_lacking_means_as_one(problems);
    let stopped = problems.into_iter().map(|problem| {
        let is_it = |own: &Problem| *own == problem || (lacks_means(own) && lacks_means(&problem));
        let ids = notices.iter().filter(|due| due.refusals.iter().any(is_it));
        let ids = ids.map(|due| due.id.clone()).collect();
        (problem, ids)
    });
    stopped.collect()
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
