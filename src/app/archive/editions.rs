//! A year's editions and withdrawals by month. The index has all of it, but for a revision's
//! date and the approvals.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use serde::Serialize;

use super::issue::Issue;
use crate::app::review::who_approved;
use crate::app::visit::Visit;
use crate::archive::{Archive, Edition, IndexEntry, Withdrawal};
use crate::check::approvals::Approvals;
use crate::check::decisions::Decisions;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::Workspace;

/// How many months are listed unless a year is chosen.
const LATEST_MONTHS: usize = 12;

#[derive(Serialize)]
pub struct Editions {
    /// The latest first.
    months: Vec<ListedMonth>,
    /// Every year that has something, unless `months` has it all.
    years: Vec<String>,
    year: String,
}

#[derive(Serialize)]
struct ListedMonth {
    month: Month,
    name: String,
    current: Vec<CurrentEdition>,
    withdrawn: Vec<ListedWithdrawal>,
}

#[derive(Serialize)]
struct CurrentEdition {
    issue: Issue,
    edition: u32,
    date: String,
    /// Who approved this and each earlier edition of the month.
    approvals: Vec<Approved>,
    /// The decisions to let this or an earlier edition of the month stand.
    stands: Vec<Stands>,
}

#[derive(Serialize)]
struct Approved {
    edition: u32,
    sentence: String,
}

#[derive(Serialize)]
struct Stands {
    edition: u32,
    date: Option<String>,
    reason: String,
}

#[derive(Serialize)]
struct ListedWithdrawal {
    issue: Issue,
    date: String,
    reason: String,
    approvals: Vec<Approved>,
    sequel: Sequel,
    why_it_stays: Option<String>,
}

/// What became of a month after it was withdrawn.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Sequel {
    Republished,
    Stays,
    Nothing,
}

impl Editions {
    pub fn of(visit: &Visit, workspace: &Workspace) -> Result<Self> {
        let decisions = Decisions::load(&visit.root)?;
        let approvals = Approvals::load(&visit.root)?;
        let all = BTreeSet::from_iter(workspace.archive.index.all_entries().map(|it| it.month));
        let year = visit.field("year");
        let mut listed = Vec::from_iter(all.iter().rev().copied());
        if year.is_empty() {
            listed.truncate(LATEST_MONTHS);
        } else {
            listed.retain(|month| month.year().to_string() == year);
        }
        let mut years = Vec::new();
        if listed.len() < all.len() {
            years.extend(all.iter().rev().map(|month| month.year().to_string()));
            years.dedup();
        }
        let months = listed.into_iter().map(|month| ListedMonth {
            month,
            name: visit.tariff_month_name(&workspace.inputs, month),
            current: current(visit, workspace, &decisions, &approvals, month),
            withdrawn: withdrawn(visit, workspace, &decisions, &approvals, month),
        });
        Ok(Self { months: months.collect(), years, year: year.into() })
    }
}

fn current(
    visit: &Visit,
    workspace: &Workspace,
    decisions: &Decisions,
    approvals: &Approvals,
    month: Month,
) -> Vec<CurrentEdition> {
    let Workspace { inputs, archive } = workspace;
    let entries = archive.index.editions.iter();
    entries
        .filter(|entry| entry.month == month && archive.is_current(entry))
        .map(|entry| CurrentEdition {
            issue: Issue::new(visit, inputs, &entry.notice, month),
            edition: entry.edition,
            date: visit.day_name(announced(workspace, entry).unwrap_or(entry.date)),
            approvals: approved(visit, approvals, entry, records_of_month(archive, entry)),
            stands: stands(visit, decisions, entry),
        })
        .collect()
}

/// Every edition of the notice and month that `entry` is of, each read when it is asked for.
fn records_of_month<'a>(
    archive: &'a Archive,
    entry: &'a IndexEntry,
) -> impl Iterator<Item = Edition> {
    let all = archive.index.editions.iter();
    let own = all.filter(|own| own.notice == entry.notice && own.month == entry.month);
    own.filter_map(|own| archive.edition(own).ok())
}

/// `editions` are of the notice and month that `entry` is of. They are read only if that was ever approved.
fn approved(
    visit: &Visit,
    approvals: &Approvals,
    entry: &IndexEntry,
    editions: impl Iterator<Item = Edition>,
) -> Vec<Approved> {
    if approvals.latest(&entry.notice, entry.month).is_none() {
        return Vec::new();
    }
    let approved = editions.filter_map(|edition| {
        let sentence = visit.say(who_approved(visit, approvals.of_edition(&edition)?));
        Some(Approved { edition: edition.edition, sentence })
    });
    approved.collect()
}

fn stands(visit: &Visit, decisions: &Decisions, entry: &IndexEntry) -> Vec<Stands> {
    let all = decisions.to_let_stand(&entry.notice, entry.month).into_iter();
    all.map(|grounds| Stands {
        edition: grounds.edition,
        date: grounds.decided.map(|day| visit.day_name(day)),
        reason: grounds.reason.into(),
    })
    .collect()
}

/// The date that a revision notice prints in place of its day of issue.
fn announced(workspace: &Workspace, entry: &IndexEntry) -> Option<NaiveDate> {
    let revision = workspace.inputs.notice(&entry.notice).ok()?.revision()?;
    let edition = workspace.archive.edition(entry).ok()?;
    // Releases up to 0.3 printed it without recording it.
    if edition.revision.is_some() { edition.listing.announced } else { revision.announced }
}

fn withdrawn(
    visit: &Visit,
    workspace: &Workspace,
    decisions: &Decisions,
    approvals: &Approvals,
    month: Month,
) -> Vec<ListedWithdrawal> {
    let Workspace { inputs, archive } = workspace;
    let of_month =
        Vec::from_iter(archive.index.withdrawn.iter().filter(|it| it.entry.month == month));
    of_month
        .chunk_by(|one, next| went_together(one, next))
        .filter_map(|together| Some((together, together.last()?)))
        .map(|(together, last)| ListedWithdrawal {
            issue: Issue::new(visit, inputs, &last.entry.notice, month),
            date: visit.day_name(last.withdrawn_on),
            reason: last.reason.clone(),
            approvals: approved(
                visit,
                approvals,
                &last.entry,
                together.iter().filter_map(|one| archive.withdrawn_edition(one).ok()),
            ),
            sequel: sequel(last, archive, decisions),
            why_it_stays: decisions.why_it_stays_withdrawn(&last.entry).map(Into::into),
        })
        .collect()
}

/// Withdrawing a month takes all its editions down, and is listed once.
fn went_together(one: &Withdrawal, other: &Withdrawal) -> bool {
    one.entry.notice == other.entry.notice
        && one.withdrawn_on == other.withdrawn_on
        && one.reason == other.reason
}

fn sequel(withdrawal: &Withdrawal, archive: &Archive, decisions: &Decisions) -> Sequel {
    let entry = &withdrawal.entry;
    let standing = archive.standing_withdrawal(&entry.notice, entry.month);
    if standing.is_none_or(|standing| standing.entry != *entry) {
        Sequel::Republished
    } else if decisions.stays_withdrawn(entry) {
        Sequel::Stays
    } else {
        Sequel::Nothing
    }
}
