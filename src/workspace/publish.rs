//! Issuing the editions of a month, or of several: all of them, or none.

use std::path::Path;

use chrono::{Days, NaiveDate};

use super::commit::commit;
use super::new_edition::{EditionMaker, NewEdition};
use super::open::Workspace;
use super::warnings::Warnings;
use super::workers;
use crate::archive::index::INDEX_FILE;
use crate::archive::swap::Swap;
use crate::archive::{Archive, IndexEntry, edition, json, store, swap};
use crate::check::ignored_by_git;
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::notice::Templates;
use crate::pricing::{Month, Period};
use crate::problem::{Error, Problem, Result};
use crate::progress::Progress;
use crate::render::HTML_FILE;
use crate::render::pdf::{Choice, Engine};

/// How far ahead an edition may be dated, to be approved today and posted next week.
const MAX_DAYS_AHEAD: u64 = 14;

pub struct Request<'a> {
    pub months: Period,
    pub notices: &'a [String],
    pub as_of: Option<NaiveDate>,
    /// Why editions that differ are reissued.
    pub correct: Option<&'a str>,
    /// Go on past what looks like a slip.
    pub force: bool,
    pub engine: Option<Choice>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Published,
    Reissued,
    Unchanged,
    /// Never published for that month, and so no part of a correction.
    LeftOut,
}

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
    let (Workspace { inputs, mut archive }, templates) =
        (Workspace::open(root, today)?, Templates::load(root)?);
    let jobs = request.jobs(&inputs, &archive)?;
    let (engine, swap) =
        (Engine::new(root, &lock, request.engine)?, Swap::begin(root, &lock, progress)?);
    progress.expect(jobs.iter().map(|(_, notices)| notices.len()).sum());
    let mut report = Report::default();
    // Month by month, since each is compared with the one before.
    for (month, notices) in jobs {
        let Request { as_of, correct, force, .. } = *request;
        let named = !request.notices.is_empty();
        let maker = EditionMaker {
            inputs: &inputs,
            archive: &archive,
            templates: &templates,
            engine: &engine,
            as_of,
            correct,
            force,
            named,
        };
        let is_left_out = |notice: &Notice| {
            correct.is_some() && !named && archive.current(&notice.id, month).is_none()
        };
        let made = workers::map(&notices, |notice| {
            progress.proceed()?;
            let made = if is_left_out(notice) { None } else { maker.make(notice, month)? };
            progress.advance();
            made.map(|new| stage(&archive, &swap, new)).transpose()
        });
        for (notice, made) in notices.iter().zip(Error::gather(made)?) {
            let mut verdict = if archive.current(&notice.id, month).is_some() {
                Verdict::Unchanged
            } else {
                Verdict::LeftOut
            };
            if let Some((new, record)) = made {
                verdict = if new.edition.reason.is_some() {
                    Verdict::Reissued
                } else {
                    Verdict::Published
                };
                archive.add(&new.edition, &record)?;
                report.warnings.absorb(new.warnings);
            }
            let edition = archive.current(&notice.id, month).map(|entry| entry.edition);
            report.notices.push(Issued {
                address: format!("{}/{month}/{}", swap::FOLDER, notice.id),
                edition,
                verdict,
            });
        }
    }
    if report.count() > 0 {
        commit(&inputs, &templates, archive, swap, false)?;
        report.warnings.problems.extend(ignored_by_git(root));
    }
    Ok(report)
}

impl Request<'_> {
    fn jobs<'a>(
        &self,
        inputs: &'a Inputs,
        archive: &Archive,
    ) -> Result<Vec<(Month, Vec<&'a Notice>)>> {
        if let Some(date) =
            self.as_of.filter(|date| *date > inputs.today + Days::new(MAX_DAYS_AHEAD))
        {
            return Err(
                Problem::of(msg!("date-too-far-ahead", date, limit = MAX_DAYS_AHEAD)).into()
            );
        }
        let (selected, months) = (inputs.select(self.notices)?, self.months);
        let issued = |month| {
            (
                month,
                Vec::from_iter(
                    selected.iter().copied().filter(|notice| notice.period.contains(month)),
                ),
            )
        };
        let mut jobs: Vec<_> =
            months.months().map(issued).filter(|(_, notices)| !notices.is_empty()).collect();
        if jobs.is_empty() || months.length() == 1 {
            jobs = vec![(months.first, inputs.issued_in(months.first, self.notices)?)];
        }
        let any_published = jobs.iter().any(|(month, notices)| {
            notices.iter().any(|notice| archive.current(&notice.id, *month).is_some())
        });
        if self.correct.is_some() && !any_published {
            return Err(Problem::of(msg!("nothing-to-correct", months)).into());
        }
        Ok(jobs)
    }
}

/// Writes an edition into the new archive, and retires the one that it replaces. Returns it without
/// its files, and with its record.
fn stage(archive: &Archive, swap: &Swap, mut new: NewEdition) -> Result<(NewEdition, Vec<u8>)> {
    let record = json::to_lines(&new.edition);
    let (address, earlier) = (
        IndexEntry::of(&new.edition, &record).address(),
        archive.current(&new.edition.notice, new.edition.month),
    );
    let page = format!("{address}/{HTML_FILE}");
    if earlier.is_none()
        && archive.locate(&page).exists()
        && !archive.index.site.contains_key(&page)
    {
        return Err(store::place(&address)
            .refuse(msg!("unlisted-files", index = INDEX_FILE))
            .into());
    }
    for (name, bytes) in
        std::mem::take(&mut new.files).into_iter().chain([(edition::FILE, record.clone())])
    {
        let path = format!("{address}/{name}");
        if let Some(earlier) = earlier {
            swap.keep_as(&path, &format!("{}/{name}", earlier.retired_path()))
                .map_err(|problem| problem.with_remedy(store::restore_hint()))?;
        }
        swap.write(&path, &bytes)?;
    }
    Ok((new, record))
}
