//! The whole archive: each edition, and the site around them.

use std::collections::HashMap;

use chrono::NaiveDate;
use rayon::prelude::*;

use super::approvals::Approvals;
use super::corrections::later_correction;
use super::decisions::Decisions;
use super::report::{ForcedEdition, Mismatch, Report};
use super::{edition, site, surroundings};
use crate::archive::index::{INDEX_FILE, WITHDRAWAL_FILE};
use crate::archive::{Archive, Edition, IndexEntry, Withdrawal, json, store};
use crate::disk;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::problem::{Problem, Result};
use crate::progress::Progress;
use crate::render::{HTML_FILE, PDF_FILE};
use crate::site::{FEED, Item, Recent, without_samples};

/// What the check of every notice reads.
struct Checker<'a> {
    inputs: &'a Inputs,
    archive: &'a Archive,
    decisions: Decisions,
    /// `None` where they are not looked at.
    approvals: Option<&'a Approvals>,
    progress: &'a dyn Progress,
}

/// An edition whose record could be read.
struct Loaded<'a> {
    entry: &'a IndexEntry,
    edition: Edition,
}

/// What the check of one notice gave.
struct CheckedNotice<'a> {
    report: Report,
    /// Its editions on the front page and in the feed. `None` if any of its editions is lost.
    recent: Option<Vec<Item<'a>>>,
}

pub fn check(inputs: &Inputs, progress: &dyn Progress) -> Result<Report> {
    let root = &inputs.root;
    let decisions = Decisions::load(root)?;
    let mut report = Report { ignored: surroundings::ignored_by_git(root), ..Report::default() };
    let archive = match Archive::open(root) {
        Ok(archive) => archive,
        Err(damage) => {
            if let Some(too_new) = Archive::newer_format(root) {
                return Err(too_new.into());
            }
            report.note_problem(damage);
            return Ok(report);
        }
    };
    progress.expect(archive.index.editions.len());
    let approvals = Approvals::load(root).map_err(|error| report.lost_approvals = error.problems);
    let approvals = approvals.as_ref().ok();
    let checker = Checker { inputs, archive: &archive, decisions, approvals, progress };
    checker.notices_and_site(&mut report)?;
    for withdrawal in &archive.index.withdrawn {
        checker.withdrawn(&mut report, withdrawal);
    }
    for path in archive.unlisted() {
        report.note_message(&path, msg!("unlisted-edition", index_file = INDEX_FILE));
    }
    Ok(report)
}

/// What is wrong with an edition that no index vouches for. `entries` are all its notice's.
pub fn unlisted_edition(
    inputs: &Inputs,
    archive: &Archive,
    entries: &[IndexEntry],
    unlisted: &[IndexEntry],
    progress: &dyn Progress,
) -> Result<Vec<Mismatch>> {
    let decisions = Decisions::load(&inputs.root)?;
    let mut report = Report::default();
    let checker = Checker { inputs, archive, decisions, approvals: None, progress };
    checker.editions(&mut report, entries)?;

    let folder_of = |entry| format!("{}/", store::place(&archive.path(entry)).file);
    let folders: Vec<String> = unlisted.iter().map(folder_of).collect();
    let mut mismatches = report.mismatches;
    mismatches.retain(|mismatch| folders.iter().any(|folder| mismatch.file.starts_with(folder)));
    Ok(mismatches)
}

impl<'a> Checker<'a> {
    fn notices_and_site(&self, report: &mut Report) -> Result<(), Problem> {
        let archive = self.archive;
        let recent = Recent::of(archive);
        let notices: Vec<CheckedNotice> = archive
            .by_notice()
            .into_par_iter()
            .with_max_len(1)
            .map(|entries| self.notice(entries, &recent))
            .collect::<Result<_, Problem>>()?;

        let none_is_lost = notices.iter().all(|notice| notice.recent.is_some());
        let mut items = Vec::new();
        for notice in notices {
            report.absorb(notice.report);
            items.extend(notice.recent.unwrap_or_default());
        }
        // With an edition lost, the pages that show it would only repeat that finding.
        if none_is_lost && archive.folder.join(INDEX_FILE).exists() {
            site::front(report, archive, &items);
        } else if archive.index.editions.is_empty() && archive.folder.join(FEED).exists() {
            report.note_message(INDEX_FILE, msg!("is-missing"));
        }
        Ok(())
    }

    /// One notice's editions, and its history on the site.
    fn notice(
        &self,
        entries: &'a [IndexEntry],
        recent: &Recent,
    ) -> Result<CheckedNotice<'a>, Problem> {
        let mut report = Report::default();
        let loaded = self.editions(&mut report, entries)?;
        if loaded.len() < entries.len() {
            return Ok(CheckedNotice { report, recent: None });
        }
        let mut items = Vec::new();
        for Loaded { entry, edition } in loaded {
            items.push(Item::with_record(entry, edition, self.archive));
        }
        let items = without_samples(items, self.archive);
        site::history(&mut report, self.archive, &items);
        Ok(CheckedNotice { report, recent: Some(recent.keep(items)) })
    }

    /// Checks one notice's editions, and returns those that could be read.
    fn editions(
        &self,
        report: &mut Report,
        entries: &'a [IndexEntry],
    ) -> Result<Vec<Loaded<'a>>, Problem> {
        let mut loaded = Vec::new();
        for entry in entries {
            let folder = self.archive.path(entry);
            if let Some(edition) = edition::load(report, self.archive, entry, &folder) {
                self.approval(report, &edition);
                loaded.push(Loaded { entry, edition });
            }
        }
        // A later chart may repeat a price that has since been withdrawn.
        let withdrawn = match entries.first() {
            Some(entry) => withdrawn_editions(self.archive, &entry.notice),
            None => Vec::new(),
        };
        let published = loaded.iter().map(|loaded| &loaded.edition);
        let siblings: Vec<&Edition> = withdrawn.iter().chain(published).collect();
        let reports = loaded.par_iter().map(|loaded| self.edition(loaded, &siblings));
        for of_edition in reports.collect::<Result<Vec<Report>, Problem>>()? {
            report.absorb(of_edition);
        }
        Ok(loaded)
    }

    fn edition(&self, loaded: &Loaded, siblings: &[&Edition]) -> Result<Report, Problem> {
        self.progress.proceed()?;
        let Loaded { entry, edition } = loaded;
        if self.is_past_trial(edition, siblings) {
            let mut report = Report { editions: 1, ..Report::default() };
            let folder = self.archive.path(entry);
            edition::files(&mut report, self.archive, &folder, edition, &HashMap::new());
            self.progress.advance();
            return Ok(report);
        }
        let mut report = edition::check(self.inputs, self.archive, entry, edition, siblings);
        if self.archive.is_current(entry) {
            for forced in &edition.forced {
                report.forced.push(ForcedEdition {
                    edition: entry.address(),
                    message: forced.message.clone(),
                    inherited: siblings.iter().any(|other| hands_on(other, edition, &forced.key)),
                });
            }
            let correction = later_correction(self.inputs, self.archive, edition, NaiveDate::MAX);
            report.later.extend(self.decisions.applied(correction));
        }
        self.progress.advance();
        Ok(report)
    }

    /// The inputs may have been repaired or removed since, so it is held against its own record.
    fn withdrawn(&self, report: &mut Report, withdrawal: &Withdrawal) {
        let archive = self.archive;
        let entry = &withdrawal.entry;
        let folder = withdrawal.path();
        report.withdrawn += 1;
        if let Some(edition) = edition::load(report, archive, entry, &folder) {
            edition::files(report, archive, &folder, &edition, &HashMap::new());
            self.approval(report, &edition);
            let sha256 = disk::sha256(&json::to_lines(withdrawal));
            report.file(archive, &format!("{folder}/{WITHDRAWAL_FILE}"), Some(&sha256));
        }
        // Until the month is published again, its address holds a page that says so, and no PDF.
        if archive.current(&entry.notice, entry.month).is_none() {
            site::file(report, archive, &format!("{}/{HTML_FILE}", entry.address()));
            let pdf = format!("{}/{PDF_FILE}", entry.address());
            if archive.locate(&pdf).exists() {
                report.note_message(&pdf, msg!("withdrawn-but-served"));
            }
        }
    }

    fn approval(&self, report: &mut Report, edition: &Edition) {
        report.lost_approvals.extend(self.approvals.and_then(|all| all.fault_of(edition)));
    }

    /// Whether it is a 見本 of a notice that has gone real. The inputs have usually been put right
    /// since, and nobody was billed by it, so it is held against its own record alone.
    fn is_past_trial(&self, edition: &Edition, siblings: &[&Edition]) -> bool {
        let is_real_today =
            self.inputs.notice(&edition.notice).is_ok_and(|notice| !notice.brand.sample);
        let has_been_real = siblings.iter().any(|sibling| !sibling.listing.sample);
        edition.listing.sample && (is_real_today || has_been_real)
    }
}

/// Whether `earlier` is of the month before `edition`, and had passed the guard `key` by then.
fn hands_on(earlier: &Edition, edition: &Edition, key: &str) -> bool {
    earlier.month + 1 == edition.month
        && earlier.date <= edition.date
        && earlier.forced.iter().any(|forced| forced.key == key)
}

/// Those of a notice that can be read. Their faults are noted by [`Checker::withdrawn`].
fn withdrawn_editions(archive: &Archive, notice: &str) -> Vec<Edition> {
    let mut unreported = Report::default();
    let mut editions = Vec::new();
    for withdrawal in &archive.index.withdrawn {
        let entry = &withdrawal.entry;
        if entry.notice == notice {
            editions.extend(edition::load(&mut unreported, archive, entry, &withdrawal.path()));
        }
    }
    editions
}
