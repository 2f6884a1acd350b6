//! Issuing the editions of a month, or of several: all of them, or none.

use std::path::Path;

use chrono::{Days, NaiveDate};

use super::commit::{Site, commit};
use super::new_edition::{EditionMaker, NewEdition};
use super::open::Workspace;
pub use super::publish_request::Request;
use super::warnings::Warnings;
use super::workers;
use crate::archive::index::INDEX_FILE;
use crate::archive::swap::Swap;
use crate::archive::{Archive, Edition, IndexEntry, edition, json, store, swap};
use crate::check::approvals::Approvals;
use crate::check::decisions::Decisions;
use crate::check::ignored_by_git;
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::progress::Progress;
use crate::render::pdf::Engine;
use crate::render::{HTML_FILE, font};

/// How far ahead an edition may be dated, to be approved today and posted next week.
const MAX_DAYS_AHEAD: u64 = 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Published,
    Reissued,
    Unchanged,
    /// Never published for that month, and so no part of a correction.
    LeftOut,
    /// Left withdrawn by `accept`, and not named.
    StaysWithdrawn,
}

/// What became of one notice in one month.
pub struct Issued {
    /// From the workspace's root.
    pub address: String,
    pub edition: Option<u32>,
    pub verdict: Verdict,
}

#[derive(Default)]
pub struct Report {
    pub notices: Vec<Issued>,
    pub warnings: Warnings,
}

impl Report {
    /// How many editions are new.
    pub fn count(&self) -> usize {
        self.notices
            .iter()
            .filter(|issued| matches!(issued.verdict, Verdict::Published | Verdict::Reissued))
            .count()
    }
}

pub fn publish(
    root: &Path,
    today: NaiveDate,
    request: &Request,
    progress: &dyn Progress,
) -> Result<Report> {
    publish_if(root, today, request, progress, || Ok(()))
}

/// As [`publish`], unless `condition` fails once the workspace is locked.
pub fn publish_if(
    root: &Path,
    today: NaiveDate,
    request: &Request,
    progress: &dyn Progress,
    condition: impl FnOnce() -> Result<()>,
) -> Result<Report> {
    let lock = Inputs::lock(root)?;
    swap::recover(root, &lock)?;
    condition()?;
    let Workspace { inputs, mut archive } = Workspace::open(root, today)?;
    let templates = Templates::load(root)?;
    let decisions = Decisions::load(root)?;
    let approvals = Approvals::load(root)?;
    let batches = request.batches(&inputs, &archive)?;
    let engine = Engine::new(root, &lock, request.engine)?;
    let swap = Swap::begin(root, &lock, progress)?;
    progress.expect(batches.iter().map(|batch| batch.notices.len()).sum());
    let mut report = Report::default();
    // Month by month, since each is compared with the one before.
    for batch in batches {
        let maker =
            EditionMaker { inputs: &inputs, archive: &archive, templates: &templates, request };
        let staged = batch.stage(&maker, &decisions, &approvals, &engine, &swap, progress)?;
        for (notice, staged) in batch.notices.iter().zip(staged) {
            let verdict = match &staged {
                Some(staged) => staged.verdict(),
                None => verdict_without_edition(&archive, &decisions, notice, batch.month),
            };
            if let Some(staged) = staged {
                archive.add(&staged.edition, &staged.record)?;
                report.warnings.absorb(staged.warnings);
            }
            report.notices.push(Issued {
                address: format!("{}/{}/{}", swap::FOLDER, batch.month, notice.id),
                edition: archive.current(&notice.id, batch.month).map(|entry| entry.edition),
                verdict,
            });
        }
    }
    if report.count() > 0 {
        commit(&inputs, &templates, archive, swap, Site::Updated)?;
        report.warnings.problems.extend(ignored_by_git(root));
    }
    Ok(report)
}

fn verdict_without_edition(
    archive: &Archive,
    decisions: &Decisions,
    notice: &Notice,
    month: Month,
) -> Verdict {
    if archive.current(&notice.id, month).is_some() {
        Verdict::Unchanged
    } else if decisions.keep_down(archive, &notice.id, month) {
        Verdict::StaysWithdrawn
    } else {
        Verdict::LeftOut
    }
}

impl Request<'_> {
    /// Refuses a reason that cannot be printed, and a date that is far ahead.
    pub(super) fn expect_sound(&self, today: NaiveDate) -> Result<(), Problem> {
        font::expect_printable(self.correct.unwrap_or_default())?;
        match self.as_of.filter(|date| *date > today + Days::new(MAX_DAYS_AHEAD)) {
            Some(date) => {
                let message = msg!("date-too-far-ahead", date, limit = MAX_DAYS_AHEAD);
                Err(Problem::of(message).about("date"))
            }
            None => Ok(()),
        }
    }

    fn batches<'a>(&self, inputs: &'a Inputs, archive: &Archive) -> Result<Vec<Batch<'a>>> {
        self.expect_sound(inputs.today)?;
        let months = self.months;
        let selected = inputs.select(self.notices)?;
        let mut batches = Vec::new();
        for month in months.months() {
            let mut notices = selected.clone();
            notices.retain(|notice| notice.period.contains(month));
            if !notices.is_empty() {
                batches.push(Batch { month, notices });
            }
        }
        // One month; or a choice that came to nothing, for which this finds the reason.
        if months.length() == 1 || batches.is_empty() {
            let notices = inputs.issued_in(months.first, self.notices)?;
            batches = vec![Batch { month: months.first, notices }];
        }
        if self.correct.is_some() && !batches.iter().any(|batch| batch.has_editions(archive)) {
            return Err(Problem::of(msg!("nothing-to-correct", months)).into());
        }
        Ok(batches)
    }
}

/// The notices to publish for one month.
struct Batch<'a> {
    month: Month,
    notices: Vec<&'a Notice>,
}

impl Batch<'_> {
    fn has_editions(&self, archive: &Archive) -> bool {
        self.notices.iter().any(|notice| archive.current(&notice.id, self.month).is_some())
    }

    /// Unless a notice is named, a correction does not publish it for the first time, and a
    /// withdrawal that was accepted stands.
    fn leaves_out(&self, notice: &Notice, maker: &EditionMaker, decisions: &Decisions) -> bool {
        let EditionMaker { archive, request, .. } = maker;
        if !request.notices.is_empty() || archive.current(&notice.id, self.month).is_some() {
            return false;
        }
        request.corrects_all() || decisions.keep_down(archive, &notice.id, self.month)
    }

    /// For each notice in turn, its new edition if it gets one.
    fn stage(
        &self,
        maker: &EditionMaker,
        decisions: &Decisions,
        approvals: &Approvals,
        engine: &Engine,
        swap: &Swap,
        progress: &dyn Progress,
    ) -> Result<Vec<Option<Staged>>> {
        Error::gather(workers::map(&self.notices, |notice| {
            progress.proceed()?;
            let is_left_out = self.leaves_out(notice, maker, decisions);
            let new = if is_left_out { None } else { maker.make(notice, self.month, engine)? };
            progress.advance();
            let Some(mut new) = new else { return Ok(None) };
            maker.seal(&mut new, notice, approvals)?;
            Staged::write(new, maker.archive, swap).map(Some)
        }))
    }
}

/// An edition whose files are in the new archive, and which the index does not list yet.
struct Staged {
    edition: Edition,
    /// The edition as it is stored.
    record: Vec<u8>,
    warnings: Warnings,
}

impl Staged {
    fn verdict(&self) -> Verdict {
        if self.edition.reason.is_some() { Verdict::Reissued } else { Verdict::Published }
    }

    /// Writes an edition into the new archive, and retires the one that it replaces.
    fn write(new: NewEdition, archive: &Archive, swap: &Swap) -> Result<Self> {
        let NewEdition { edition, mut files, warnings } = new;
        let record = json::to_lines(&edition);
        let address = IndexEntry::of(&edition, &record).address();
        let replaced = archive.current(&edition.notice, edition.month);
        if replaced.is_none() {
            expect_vacant(archive, &address)?;
        }
        files.push((edition::FILE, record.clone()));
        for (name, bytes) in files {
            let path = format!("{address}/{name}");
            // A lost file must not hold up the reissue that makes up for it.
            if let Some(replaced) = replaced.filter(|_| archive.locate(&path).exists()) {
                swap.keep_as(&path, &format!("{}/{name}", replaced.retired_path()))
                    .map_err(|problem| problem.with_remedy(store::restore_hint()))?;
            }
            swap.write(&path, &bytes)?;
        }
        Ok(Self { edition, record, warnings })
    }
}

/// Fails if a page that the index does not know stands at `address`.
fn expect_vacant(archive: &Archive, address: &str) -> Result<(), Problem> {
    let page = format!("{address}/{HTML_FILE}");
    if archive.locate(&page).exists() && !archive.index.site.contains_key(&page) {
        return Err(store::place(address).refuse(msg!("unlisted-files", index = INDEX_FILE)));
    }
    Ok(())
}
