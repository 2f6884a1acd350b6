//! Writing drafts: all of them, or none.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use chrono::NaiveDate;

use super::drafts::Wanted;
use super::open::Workspace;
use super::warnings::Warnings;
use super::{drafts, publish_request, workers};
use crate::check::guards;
use crate::disk::{self, At, Lock};
use crate::inputs::{Inputs, Notice};
use crate::message::msg;
use crate::notice::{Calculation, Composed, Templates};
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
    /// The reason that the draft of a correction gives.
    pub correct: Option<&'a str>,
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
    let mut problems = Vec::new();
    for error in [workspace.as_ref().err(), templates.as_ref().err()].into_iter().flatten() {
        problems.extend(error.problems.iter().cloned());
    }
    problems.extend(engine.as_ref().err().cloned());
    Error::unless_empty(problems)?;

    let build = Build {
        workspace: &workspace?,
        templates: &templates?,
        engine: &engine?,
        lock: &lock,
        request,
    };
    let drafts = request.drafts(&build.workspace.inputs)?;
    let mut warnings = Warnings::default();
    if let Some(first) = drafts.first().filter(|_| request.months.is_none() && !request.all) {
        let notices: Vec<&Notice> = drafts.iter().map(|draft| draft.notice).collect();
        warnings.problems.extend(build.workspace.doubt_about_month(first.month, &notices));
    }
    warnings.absorb(build.run(&drafts, progress)?);
    Ok(Report {
        warnings,
        drafts: drafts.iter().map(|draft| draft.folder(root)).collect(),
        index: drafts::index_path(root),
    })
}

impl Request<'_> {
    /// The drafts to write, month by month.
    fn drafts<'a>(&self, inputs: &'a Inputs) -> Result<Vec<Wanted<'a>>> {
        let mut drafts = Vec::new();
        for notice in inputs.select(self.notices)? {
            let months = self.several_months(inputs, notice);
            drafts.extend(months.into_iter().map(|month| Wanted { month, notice }));
        }
        // One month; or a choice that came to nothing, for which this finds the reason.
        if drafts.is_empty() {
            let month = match self.months {
                Some(months) => months.first,
                None => inputs.latest_month(self.notices)?,
            };
            let notices = inputs.issued_in(month, self.notices)?;
            drafts.extend(notices.into_iter().map(|notice| Wanted { month, notice }));
        }
        drafts.sort_by_key(|draft| draft.month);
        Ok(drafts)
    }

    /// A notice's months where a range or all are asked for, and otherwise none.
    fn several_months(&self, inputs: &Inputs, notice: &Notice) -> BTreeSet<Month> {
        match self.months {
            Some(months) if months.length() > 1 => {
                months.months().filter(|month| notice.period.contains(*month)).collect()
            }
            _ if self.all => inputs.priced_months(notice),
            _ => BTreeSet::new(),
        }
    }
}

/// What the drafts of one run share. They wait in the lock's scratch folder until all have succeeded.
struct Build<'a> {
    workspace: &'a Workspace,
    templates: &'a Templates,
    engine: &'a Engine,
    lock: &'a Lock,
    request: &'a Request<'a>,
}

impl Build<'_> {
    fn run(&self, drafts: &[Wanted], progress: &dyn Progress) -> Result<Warnings> {
        let warnings = self.stage_all(drafts, progress)?;
        progress.proceed()?;
        let inputs = &self.workspace.inputs;
        // A broken index template must be found while the earlier drafts are still whole.
        let index = drafts::index_page(inputs, self.templates, drafts, self.request.workbook)?;
        for draft in drafts {
            let folder = draft.folder(&inputs.root);
            file_names().try_for_each(|name| disk::expect_replaceable(&folder.join(name)))?;
        }
        for draft in drafts {
            self.move_into_place(draft)?;
        }
        self.replace_index(&index)?;
        Ok(warnings)
    }

    fn stage_all(&self, drafts: &[Wanted], progress: &dyn Progress) -> Result<Warnings> {
        progress.expect(drafts.len());
        let failed = AtomicBool::new(false);
        let staged = workers::map(drafts, |draft| {
            progress.proceed()?;
            // After a failure the others are only composed, to report every problem quickly.
            let target = (!failed.load(Ordering::Relaxed)).then(|| self.staging_folder(draft));
            let staged = self.stage(draft, target);
            failed.fetch_or(staged.is_err(), Ordering::Relaxed);
            progress.advance();
            staged
        });
        let mut all = Warnings::default();
        for warnings in Error::gather(staged)? {
            all.absorb(warnings);
        }
        Ok(all)
    }

    fn staging_folder(&self, draft: &Wanted) -> PathBuf {
        self.lock.scratch.join(format!("{}.{}", draft.month, draft.notice.id))
    }

    /// Composes and judges a draft, and writes its files if it has a `target`.
    fn stage(&self, draft: &Wanted, target: Option<PathBuf>) -> Result<Warnings> {
        let Workspace { inputs, archive } = self.workspace;
        let Request { notices, as_of, correct, .. } = *self.request;
        let plain = publish_request::Request::plain(draft.month);
        let request = publish_request::Request { notices, as_of, correct, ..plain };
        let maker = self.workspace.edition_maker(self.templates, &request);
        let calculation = maker.calculate(draft.notice, draft.month);
        // No date unless one is asked for, so that a draft has the same bytes on every day.
        let composed = maker.draft(&calculation, as_of)?.composed;
        if let Some(target) = target {
            self.write_files(&calculation, &composed, &target)?;
        }
        let mut warnings = Warnings::of(&calculation, composed.figures.keys().map(String::as_str));
        warnings.problems.extend(calculation.ignored_keys(self.templates));
        let judgement = guards::judge(inputs, archive, &calculation)?;
        warnings.problems.extend(judgement.problems().cloned());
        Ok(warnings)
    }

    fn write_files(
        &self,
        calculation: &Calculation,
        composed: &Composed,
        folder: &Path,
    ) -> Result<()> {
        let brand = &calculation.notice.brand;
        let dated = self.request.as_of.unwrap_or(calculation.month.day(1));
        let mut files = render::notice(composed, brand, self.templates, self.engine, dated)?;
        if self.request.workbook {
            let bytes = render::workbook::workbook(calculation, composed, &self.templates.labels)?;
            files.push((WORKBOOK_FILE, bytes));
        }
        fs::create_dir(folder).at(msg!("create-folder"), folder)?;
        for (name, bytes) in files {
            let path = folder.join(name);
            fs::write(&path, bytes).at(msg!("write-file"), &path)?;
        }
        Ok(())
    }

    fn move_into_place(&self, draft: &Wanted) -> Result<()> {
        let staged = self.staging_folder(draft);
        let folder = draft.folder(&self.workspace.inputs.root);
        fs::create_dir_all(&folder).at(msg!("create-folder"), &folder)?;
        for name in file_names() {
            let path = folder.join(name);
            if name != WORKBOOK_FILE || self.request.workbook {
                disk::rename(&staged.join(name), &path).at(msg!("replace-file"), &path)?;
            } else if path.exists() {
                fs::remove_file(&path).at(msg!("remove-outdated-workbook"), &path)?;
            }
        }
        Ok(())
    }

    fn replace_index(&self, page: &str) -> Result<()> {
        let staged = self.lock.scratch.join(HTML_FILE);
        let path = drafts::index_path(&self.workspace.inputs.root);
        fs::write(&staged, page).at(msg!("write-file"), &path)?;
        disk::rename(&staged, &path).at(msg!("write-file"), &path)?;
        Ok(())
    }
}

/// Every file that a draft can have.
fn file_names() -> impl Iterator<Item = &'static str> {
    NOTICE_FILES.into_iter().chain([WORKBOOK_FILE])
}
