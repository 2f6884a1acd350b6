//! Which months each notice has still to be published for. The index answers nearly all of it.

use super::open::Workspace;
use crate::archive::edition::{self, Summary};
use crate::archive::{Withdrawal, store};
use crate::check::decisions::Decisions;
use crate::inputs::{Body, Notice};
use crate::message::msg;
use crate::pricing::{Month, Period};
use crate::problem::{Problem, Result};

/// How many months, up to a notice's latest, are searched for holes.
const RECENT_MONTHS: i32 = 13;
/// How far ahead of the calendar a month's import prices can be known.
const MONTHS_KNOWN_AHEAD: i32 = 2;

/// The months that are outstanding in a workspace.
pub(super) struct Outstanding<'a> {
    workspace: &'a Workspace,
    decisions: &'a Decisions,
    /// The month that every running notice should have reached.
    reached: Month,
}

impl Workspace {
    /// The month at which the app opens: the one that is due. A 見本 without any edition opens on
    /// the one that `build` takes, so that whoever tries it has a notice to look at.
    pub fn opening_month(&self) -> Month {
        let mut notices = self.inputs.notices.iter();
        if notices
            .all(|notice| notice.brand.sample && self.published_months(notice).next().is_none())
            && let Ok(priced) = self.inputs.latest_month(&[])
        {
            return priced;
        }
        self.due_month()
    }

    /// A warning for a command that was given no month, if it takes one that may not be meant.
    pub(super) fn doubt_about_month(&self, month: Month, notices: &[&Notice]) -> Option<Problem> {
        let ended = notices.iter().find_map(|notice| self.terms_end_after(month, notice));
        ended.or_else(|| self.later_month_is_due(month, notices))
    }

    /// A notice whose terms have been superseded holds back all those that are built with it.
    fn terms_end_after(&self, month: Month, notice: &Notice) -> Option<Problem> {
        let wanted = (Month::of(self.inputs.today) + 1).min(notice.period.last);
        let mut terms = notice.tariffs_in(wanted).flat_map(|tariff| &tariff.terms);
        let end = terms.find_map(|term| term.superseded(wanted)).filter(|end| end.since > month)?;
        Some(end.place.refuse(msg!("month-held-back", month, id = notice.id, since = end.since)))
    }

    fn later_month_is_due(&self, month: Month, notices: &[&Notice]) -> Option<Problem> {
        if notices.iter().any(|notice| self.archive.comparable(notice, month).is_none()) {
            return None;
        }
        let due = self.due_month();
        let is_due = due > month && notices.iter().any(|notice| notice.period.contains(due));
        is_due.then(|| Problem::of(msg!("later-month-is-due", month, due)))
    }

    /// The withdrawals that are neither made good nor settled.
    pub fn open_withdrawals(&self) -> Result<Vec<Withdrawal>> {
        let decisions = Decisions::load(&self.inputs.root)?;
        let outstanding = Outstanding::of(self, &decisions);
        let notices = self.inputs.notices.iter();
        Ok(notices.flat_map(|notice| outstanding.withdrawn(notice)).cloned().collect())
    }

    pub fn due_month(&self) -> Month {
        // `status` reports a file of decisions that cannot be read.
        let decisions = Decisions::load(&self.inputs.root).unwrap_or_default();
        Outstanding::of(self, &decisions).due_month()
    }

    /// The months that a notice is published for, in order. A 見本 does not count for a real notice.
    fn published_months(&self, notice: &Notice) -> impl DoubleEndedIterator<Item = Month> {
        let editions = self.archive.index.editions.iter().filter(|entry| entry.notice == notice.id);
        let months = editions.map(|entry| entry.month);
        months.filter(|month| self.archive.comparable(notice, *month).is_some())
    }

    /// The recent months from a notice's first edition to its latest.
    fn recent_months(&self, notice: &Notice) -> Option<Period> {
        let first = self.published_months(notice).next()?;
        let last = self.published_months(notice).next_back()?;
        Some(Period { first: first.max(last - (RECENT_MONTHS - 1)), last })
    }
}

impl<'a> Outstanding<'a> {
    pub fn of(workspace: &'a Workspace, decisions: &'a Decisions) -> Self {
        let this_month = Month::of(workspace.inputs.today);
        // A revision is announced ahead of its month, and so sets no pace.
        let notices = workspace.inputs.notices.iter();
        let monthly = notices.filter(|notice| !matches!(notice.body, Body::Revision(_)));
        let latest = monthly.filter_map(|notice| workspace.published_months(notice).next_back());
        let reached = match latest.max() {
            Some(latest) => latest.min(this_month + MONTHS_KNOWN_AHEAD),
            None => this_month + 1,
        };
        Self { workspace, decisions, reached }
    }

    /// The first month that a running notice lacks after its latest edition. Before any edition,
    /// the calendar's next month.
    pub fn due_month(&self) -> Month {
        let notices = self.workspace.inputs.notices.iter();
        let next_months = notices.filter_map(|notice| self.next_month(notice));
        next_months.min().unwrap_or(self.reached)
    }

    /// The month after a notice's latest edition, or the one in which it joins the others.
    fn next_month(&self, notice: &Notice) -> Option<Month> {
        let latest = self.workspace.published_months(notice).next_back();
        let first = latest.map_or(self.reached, |latest| latest + 1).max(notice.period.first);
        let ahead = Period { first, last: notice.period.last };
        ahead.months().find(|month| !self.stays_withdrawn(notice, *month))
    }

    pub fn stays_withdrawn(&self, notice: &Notice, month: Month) -> bool {
        self.decisions.keep_down(&self.workspace.archive, &notice.id, month)
    }

    /// The months that the calendar has reached, beyond those that [`Self::unpublished`] gives.
    pub fn overdue(&self, due: Month) -> Option<Period> {
        let Workspace { inputs, archive } = self.workspace;
        let later = Period { first: due.max(self.reached) + 1, last: Month::of(inputs.today) };
        let lacks = |notice: &Notice, month| {
            notice.period.contains(month)
                && archive.comparable(notice, month).is_none()
                && !self.stays_withdrawn(notice, month)
        };
        let mut months =
            later.months().filter(|month| inputs.notices.iter().any(|it| lacks(it, *month)));
        let first = months.next()?;
        Some(Period { first, last: months.next_back().unwrap_or(first) })
    }

    /// The months that a notice has skipped lately or has yet to reach, less those that were withdrawn.
    pub fn unpublished(&self, notice: &Notice, due: Month) -> Vec<Month> {
        let archive = &self.workspace.archive;
        let recent = self.workspace.recent_months(notice).into_iter().flat_map(Period::months);
        let mut months: Vec<Month> =
            recent.filter(|month| archive.current(&notice.id, *month).is_none()).collect();
        if let Some(first) = self.next_month(notice) {
            months.extend(Period { first, last: due.max(self.reached) }.months());
        }
        months.retain(|month| {
            let withdrawal = archive.standing_withdrawal(&notice.id, *month);
            notice.period.contains(*month)
                && !withdrawal.is_some_and(|own| self.counts(notice, own))
        });
        months
    }

    /// The withdrawals that are neither made good nor settled, however old.
    pub fn withdrawn(&self, notice: &Notice) -> Vec<&'a Withdrawal> {
        let archive = &self.workspace.archive;
        let mut months: Vec<Month> =
            archive.index.withdrawn.iter().map(|own| own.entry.month).collect();
        months.sort();
        months.dedup();
        months.retain(|month| {
            notice.period.contains(*month) && !self.stays_withdrawn(notice, *month)
        });
        let standing =
            months.into_iter().filter_map(|month| archive.standing_withdrawal(&notice.id, month));
        standing.filter(|withdrawal| self.counts(notice, withdrawal)).collect()
    }

    /// Taking a 見本 down leaves the customers of a real notice lacking nothing.
    fn counts(&self, notice: &Notice, withdrawal: &Withdrawal) -> bool {
        let path = format!("{}/{}", withdrawal.path(), edition::FILE);
        let record = self.workspace.archive.read(&path);
        let summary = record.and_then(|bytes| store::parse::<Summary>(&bytes, &path));
        notice.brand.sample || !summary.is_ok_and(|summary| summary.listing.sample)
    }
}
