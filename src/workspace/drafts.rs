//! `output/draft`: notices to look at before they are published.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use chrono::NaiveDate;
use serde_json::{Value, json};

use super::open::Workspace;
use super::warnings::Warnings;
use super::workers;
use crate::disk::{self, At, Lock};
use crate::inputs::{Inputs, Notice, today};
use crate::notice::{Absent, EditionNotes, Templates, japanese};
use crate::pricing::Month;
use crate::problem::{Error, Result};
use crate::progress::Progress;
use crate::render;
use crate::render::pdf::Engine;
use crate::render::{CSV_FILE, HTML_FILE, PDF_FILE, WORKBOOK_FILE, html};

pub const REVIEW_FILE: &str = "review.html";
/// How many of the latest months the index lists.
const LISTED_MONTHS: usize = 24;

pub fn folder(root: &Path) -> PathBuf {
    root.join("output").join("draft")
}

pub struct Build<'a> {
    pub workspace: &'a Workspace,
    pub templates: &'a Templates,
    pub engine: &'a Engine,
    pub as_of: Option<NaiveDate>,
    pub workbook: bool,
}

impl Build<'_> {
    /// Writes all the drafts, or none.
    pub fn run(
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
        for own in Error::gather(built)? {
            warnings.missing_previous.extend(own.missing_previous);
            warnings.unconfirmed.extend(own.unconfirmed.params());
        }
        progress.proceed()?;
        let inputs = &self.workspace.inputs;
        // A broken index template must be found while the earlier drafts are still whole.
        let index = index_page(inputs, self.templates, jobs, self.workbook)?;
        let target = |(month, notice): &(Month, &Notice)| {
            folder(&inputs.root).join(month.to_string()).join(&notice.id)
        };
        const NAMES: [&str; 4] = [HTML_FILE, PDF_FILE, CSV_FILE, WORKBOOK_FILE];
        jobs.iter()
            .flat_map(|job| NAMES.map(|name| target(job).join(name)))
            .try_for_each(|path| disk::expect_replaceable(&path))?;
        for job in jobs {
            fs::create_dir_all(target(job)).at("create the folder", &target(job))?;
            for name in NAMES {
                let path = target(job).join(name);
                if name != WORKBOOK_FILE || self.workbook {
                    disk::rename(&staged(job).join(name), &path).at("replace the file", &path)?;
                } else if path.exists() {
                    fs::remove_file(&path).at("remove the outdated workbook", &path)?;
                }
            }
        }
        let (staged, path) = (lock.scratch.join(HTML_FILE), folder(&inputs.root).join(HTML_FILE));
        fs::write(&staged, index)
            .and_then(|()| disk::rename(&staged, &path))
            .at("write the file", &path)?;
        Ok(warnings)
    }

    fn one(&self, month: Month, notice: &Notice, target: Option<PathBuf>) -> Result<Warnings> {
        let calculation = self.workspace.calculate(notice, month, self.as_of.unwrap_or_else(today));
        // No date unless one is asked for, so that a draft has the same bytes on every day.
        let notes = EditionNotes {
            date: self.as_of,
            history: self.workspace.archive.past_prices(&notice.id, month)?,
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
            fs::create_dir(&target).at("create the folder", &target)?;
            files.iter().try_for_each(|(name, bytes)| {
                fs::write(target.join(name), bytes).at("write the file", &target.join(name))
            })?;
        }
        let mut warnings = Warnings {
            missing_previous: Vec::from_iter(calculation.missing_previous()),
            ..Warnings::default()
        };
        warnings
            .unconfirmed
            .extend(calculation.unconfirmed(composed.figures.keys().map(String::as_str)));
        Ok(warnings)
    }
}

/// Writes a month's review page, and lists it in the index.
pub fn write_review(
    inputs: &Inputs,
    templates: &Templates,
    month: Month,
    page: String,
) -> Result<PathBuf> {
    let path = folder(&inputs.root).join(month.to_string()).join(REVIEW_FILE);
    disk::write(&path, page)?;
    disk::write(&folder(&inputs.root).join(HTML_FILE), index_page(inputs, templates, &[], false)?)?;
    Ok(path)
}

/// The drafts on disk, and those `coming`, which have a workbook or not.
fn index_page(
    inputs: &Inputs,
    templates: &Templates,
    coming: &[(Month, &Notice)],
    workbook: bool,
) -> Result<String> {
    let drafts = folder(&inputs.root);
    let on_disk = fs::read_dir(&drafts)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    let all: std::collections::BTreeSet<Month> =
        on_disk.chain(coming.iter().map(|(month, _)| *month)).collect();
    let last_built = coming.last().map(|(month, _)| month);
    let listed = all
        .iter()
        .rev()
        .enumerate()
        .filter(|(rank, month)| *rank < LISTED_MONTHS || Some(*month) == last_built);
    let months = listed.map(|(_, month)| {
        let here = drafts.join(month.to_string());
        let draft = |notice: &Notice| {
            let is_new = coming.iter().any(|(new_month, new)| new_month == month && new.id == notice.id);
            let has = |name| here.join(&notice.id).join(name).exists();
            (is_new || has(HTML_FILE)).then(|| json!({ "id": notice.id, "name": notice.name, "workbook": if is_new { workbook } else { has(WORKBOOK_FILE) } }))
        };
        let drafts = Value::from_iter(inputs.notices.iter().filter_map(draft));
        json!({ "id": month, "name": japanese::billing_month(*month), "review": here.join(REVIEW_FILE).exists(), "drafts": drafts })
    });
    let context =
        json!({ "publisher": inputs.brand.publisher, "months": Value::from_iter(months) });
    let document = templates
        .document("drafts.xml", &context, inputs.brand.minus, &|_| Err(Absent::Unknown))?;
    Ok(html::page(&document, &inputs.brand, templates, html::Kind::Other)?)
}
