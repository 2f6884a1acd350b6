//! Writing drafts: all of them, or none.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use chrono::NaiveDate;

use super::open::Workspace;
use super::warnings::Warnings;
use super::{drafts, workers};
use crate::check::guards;
use crate::disk::{self, At, Lock};
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::notice::{EditionNotes, Templates};
use crate::pricing::{Month, Period};
use crate::problem::{Error, Result};
use crate::progress::Progress;
use crate::render;
use crate::render::pdf::{Choice, Engine};
use crate::render::{HTML_FILE, NOTICE_FILES, WORKBOOK_FILE};

#[derive(Default)]
pub struct Request<'a> {
    /// By default the latest month that has its prices.
    pub months: Option<Period>,
    /// Every month that has its prices.
    pub all: bool,
    pub notices: &'a [String],
    pub as_of: Option<NaiveDate>,
    pub workbook: bool,
    pub engine: Option<Choice>,
}

pub struct Report {
    /// Each draft's folder.
    pub drafts: Vec<PathBuf>,
    pub index: PathBuf,
    pub warnings: Warnings,
}

pub fn build(
    root: &Path,
    today: NaiveDate,
    request: &Request,
    progress: &dyn Progress,
) -> Result<Report> {
    let lock = Inputs::lock(root)?;
    // First, so that the Typst command line reports its version while the inputs are read.
    let engine = Engine::new(root, &lock, request.engine);
    let (workspace, templates) =
        rayon::join(|| Workspace::open(root, today), || Templates::load(root));
    let failures = [workspace.as_ref().err(), templates.as_ref().err()]
        .into_iter()
        .flatten()
        .flat_map(|error| &error.problems);
    Error::unless_empty(failures.chain(engine.as_ref().err()).cloned())?;
    let (workspace, templates, engine) = (&workspace?, &templates?, &engine?);
    let jobs = request.jobs(&workspace.inputs)?;
    let build =
        Build { workspace, templates, engine, as_of: request.as_of, workbook: request.workbook };
    Ok(Report {
        warnings: build.run(&jobs, &lock, progress)?,
        drafts: jobs.iter().map(|(month, notice)| drafts::of(root, *month, &notice.id)).collect(),
        index: drafts::folder(root).join(HTML_FILE),
    })
}

impl Request<'_> {
    fn jobs<'a>(&self, inputs: &'a Inputs) -> Result<Vec<(Month, &'a Notice)>> {
        let mut jobs = Vec::new();
        for notice in inputs.select(self.notices)? {
            let months = match self.months.filter(|months| months.length() > 1) {
                Some(months) => {
                    months.months().filter(|month| notice.period.contains(*month)).collect()
                }
                None if self.all => inputs.priced_months(notice),
                None => BTreeSet::new(),
            };
            jobs.extend(months.into_iter().map(|month| (month, notice)));
        }
        // One month; or a choice that came to nothing, for which this finds the reason.
        if jobs.is_empty() {
            let month = self
                .months
                .map_or_else(|| inputs.latest_month(self.notices), |months| Ok(months.first))?;
            jobs.extend(
                inputs.issued_in(month, self.notices)?.into_iter().map(|notice| (month, notice)),
            );
        }
        jobs.sort_by_key(|(month, _)| *month);
        Ok(jobs)
    }
}

struct Build<'a> {
    workspace: &'a Workspace,
    templates: &'a Templates,
    engine: &'a Engine,
    as_of: Option<NaiveDate>,
    workbook: bool,
}

impl Build<'_> {
    /// Writes all the drafts, or none.
    fn run(
        &self,
        jobs: &[(Month, &Notice)],
        lock: &Lock,
        progress: &dyn Progress,
    ) -> Result<Warnings> {
        progress.expect(jobs.len());
        let staged = |(month, notice): &(Month, &Notice)| {
            lock.scratch.join(format!("{month}.{}", notice.id))
        };
        let failed = AtomicBool::new(false);
        let built = workers::map(jobs, |job| {
            progress.proceed()?;
            // After a failure the others are only composed, to report every problem quickly.
            let target = (!failed.load(Ordering::Relaxed)).then(|| staged(job));
            let built = self.one(job.0, job.1, target);
            failed.fetch_or(built.is_err(), Ordering::Relaxed);
            progress.advance();
            built
        });
        let mut warnings = Warnings::default();
        Error::gather(built)?.into_iter().for_each(|own| warnings.absorb(own));
        progress.proceed()?;
        let inputs = &self.workspace.inputs;
        // A broken index template must be found while the earlier drafts are still whole.
        let index = drafts::index_page(inputs, self.templates, jobs, self.workbook)?;
        let target =
            |(month, notice): &(Month, &Notice)| drafts::of(&inputs.root, *month, &notice.id);
        let names = || NOTICE_FILES.into_iter().chain([WORKBOOK_FILE]);
        jobs.iter()
            .flat_map(|job| names().map(move |name| target(job).join(name)))
            .try_for_each(|path| disk::expect_replaceable(&path))?;
        for job in jobs {
            fs::create_dir_all(target(job)).at(msg!("create-folder"), &target(job))?;
            for name in names() {
                let path = target(job).join(name);
                if name != WORKBOOK_FILE || self.workbook {
                    disk::rename(&staged(job).join(name), &path).at(msg!("replace-file"), &path)?;
                } else if path.exists() {
                    fs::remove_file(&path).at(msg!("remove-outdated-workbook"), &path)?;
                }
            }
        }
        let (staged, path) =
            (lock.scratch.join(HTML_FILE), drafts::folder(&inputs.root).join(HTML_FILE));
        fs::write(&staged, index)
            .and_then(|()| disk::rename(&staged, &path))
            .at(msg!("write-file"), &path)?;
        Ok(warnings)
    }

    fn one(&self, month: Month, notice: &Notice, target: Option<PathBuf>) -> Result<Warnings> {
        let calculation = self.workspace.calculate(
            notice,
            month,
            self.as_of.unwrap_or(self.workspace.inputs.today),
        );
        // No date unless one is asked for, so that a draft has the same bytes on every day.
        let notes = EditionNotes {
            date: self.as_of,
            history: self.workspace.archive.past_prices(notice, month)?,
            ..EditionNotes::default()
        };
        let composed = calculation.compose(self.templates, &notes)?;
        if let Some(target) = target {
            let mut files = render::notice(
                &composed,
                &notice.brand,
                self.templates,
                self.engine,
                self.as_of.unwrap_or(month.day(1)),
            )?;
            if self.workbook {
                files.push((
                    WORKBOOK_FILE,
                    render::workbook::workbook(&calculation, &composed, &self.templates.labels)?,
                ));
            }
            fs::create_dir(&target).at(msg!("create-folder"), &target)?;
            files.iter().try_for_each(|(name, bytes)| {
                fs::write(target.join(name), bytes).at(msg!("write-file"), &target.join(name))
            })?;
        }
        let mut warnings = Warnings::of(&calculation, composed.figures.keys().map(String::as_str));
        let judgement =
            guards::judge(&self.workspace.inputs, &self.workspace.archive, &calculation)?;
        warnings.problems.extend(judgement.problems().cloned());
        Ok(warnings)
    }
}
