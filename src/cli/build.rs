use std::path::Path;

use super::progress::Bar;
use super::terminal::{self, say};
use super::values::{self, AsOf, Pdf, Selection};
use crate::clock::today;
use crate::disk::shown;
use crate::message::{Message, msg};
use crate::pricing::Period;
use crate::problem::{Problem, Result};
use crate::render::{NOTICE_FILES, WORKBOOK_FILE};
use crate::workspace::build;

/// A longer list of drafts is left to the index page.
const MAX_LISTED: usize = 60;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "MONTH", value_parser = values::months)]
    months: Option<Period>,
    #[arg(long, conflicts_with = "months")]
    all: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    #[arg(long, value_name = "REASON", value_parser = values::text)]
    correct: Option<String>,
    #[arg(long)]
    workbook: bool,
    #[arg(long)]
    open: bool,
    #[command(flatten)]
    pdf: Pdf,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = build::Request {
            months: self.months,
            all: self.all,
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
            correct: self.correct.as_deref(),
            workbook: self.workbook,
            engine: self.pdf.pdf_engine,
        };
        let report = build::build(root, today(), &request, &Bar::start(msg!("progress-building")))?;
        terminal::warnings(&report.warnings);
        if report.drafts.len() <= MAX_LISTED {
            report.drafts.iter().for_each(|folder| say(shown(folder)));
        }
        let files = NOTICE_FILES.into_iter().chain(self.workbook.then_some(WORKBOOK_FILE));
        let files = Message::joined(files, ", ");
        let index = shown(&report.index);
        say(msg!("built", count = report.drafts.len(), files, index));
        if self.open
            && let Err(error) = std::path::absolute(&report.index).and_then(open::that_detached)
        {
            terminal::warn(&Problem::of(msg!("no-browser", error, index)));
        }
        Ok(())
    }
}
