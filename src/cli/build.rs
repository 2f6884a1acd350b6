use std::path::Path;

use super::progress::Bar;
use super::terminal::{self, count, say, shown};
use super::values::{self, AsOf, Pdf, Selection};
use crate::inputs::{Inputs, Notice};
use crate::notice::Templates;
use crate::pricing::{Month, Period};
use crate::problem::{Problem, Result};
use crate::render::pdf::Engine;
use crate::render::{CSV_FILE, HTML_FILE, PDF_FILE, WORKBOOK_FILE};
use crate::workspace::drafts::Build;
use crate::workspace::{Workspace, drafts};

/// A longer list of drafts is left to the index page.
const MAX_LISTED: usize = 60;

/// Write drafts of the notices as HTML, PDF and CSV
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nencho build --open
  nencho build 2025-04 --notice okinawa-low --as-of 2025-03-20 --workbook")]
pub struct Args {
    /// A billing month or FROM..TO [default: the latest month with fuel prices]
    #[arg(value_name = "MONTH", value_parser = values::months)]
    months: Option<Period>,
    /// Every month that has fuel prices
    #[arg(long, conflicts_with = "months")]
    all: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    /// Add the 検算 workbook, with every figure as a live Excel formula
    #[arg(long)]
    workbook: bool,
    /// Open the index of the drafts in the browser
    #[arg(long)]
    open: bool,
    #[command(flatten)]
    pdf: Pdf,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let lock = Inputs::lock(root)?;
        // First, so that the Typst command line reports its version while the inputs are read.
        let engine = Engine::new(root, &lock, self.pdf.pdf_engine);
        let (workspace, templates) = (Workspace::open(root), Templates::load(root));
        let failures = [workspace.as_ref().err(), templates.as_ref().err()]
            .into_iter()
            .flatten()
            .flat_map(|error| &error.problems);
        crate::Error::unless_empty(failures.chain(engine.as_ref().err()).cloned())?;
        let (workspace, templates, engine) = (workspace?, templates?, engine?);
        let jobs = self.jobs(&workspace.inputs)?;
        let build = Build {
            workspace: &workspace,
            templates: &templates,
            engine: &engine,
            as_of: self.as_of.as_of,
            workbook: self.workbook,
        };
        let warnings = build.run(&jobs, &lock, &Bar::start("building"))?;
        drop(lock);
        terminal::warnings(&warnings);
        let folder = drafts::folder(root);
        for (month, notice) in jobs.iter().filter(|_| jobs.len() <= MAX_LISTED) {
            say(shown(&folder.join(month.to_string()).join(&notice.id)));
        }
        let (index, workbook) = (
            folder.join(HTML_FILE),
            if self.workbook { format!(", {WORKBOOK_FILE}") } else { String::new() },
        );
        say(format!(
            "Built {}, each with {HTML_FILE}, {PDF_FILE}, {CSV_FILE}{workbook}. Start at {}",
            count(jobs.len(), "draft"),
            shown(&index)
        ));
        if self.open
            && let Err(error) = std::path::absolute(&index).and_then(open::that_detached)
        {
            terminal::warn(&Problem::new(
                format!("cannot start a browser: {error}"),
                format!("open {} yourself", shown(&index)),
            ));
        }
        Ok(())
    }

    fn jobs<'a>(&self, inputs: &'a Inputs) -> Result<Vec<(Month, &'a Notice)>> {
        let ids = &self.selection.notices;
        let mut jobs = Vec::new();
        for notice in inputs.select(ids)? {
            match self.months.filter(|months| months.length() > 1) {
                Some(months) => jobs.extend(
                    months
                        .months()
                        .filter(|month| notice.period.contains(*month))
                        .map(|month| (month, notice)),
                ),
                None if self.all => jobs
                    .extend(inputs.priced_months(notice).into_iter().map(|month| (month, notice))),
                None => {}
            }
        }
        // One month; or a choice that came to nothing, for which this finds the reason.
        if jobs.is_empty() {
            let month =
                self.months.map_or_else(|| inputs.latest_month(ids), |months| Ok(months.first))?;
            jobs.extend(inputs.issued_in(month, ids)?.into_iter().map(|notice| (month, notice)));
        }
        jobs.sort_by_key(|(month, _)| *month);
        Ok(jobs)
    }
}
