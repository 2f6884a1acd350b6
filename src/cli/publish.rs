use std::path::Path;

use super::progress::Bar;
use super::table;
use super::table::Align::Left;
use super::terminal::{self, say};
use super::values::{self, AsOf, Pdf, Selection};
use crate::clock::today;
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::Period;
use crate::problem::Result;
use crate::workspace::publish::{Issued, Request, Verdict, publish};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "MONTH", value_parser = values::months)]
    months: Period,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    #[arg(long, value_name = "REASON", value_parser = values::text)]
    correct: Option<String>,
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    pdf: Pdf,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = Request {
            months: self.months,
            force: self.force,
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
            correct: self.correct.as_deref(),
            engine: self.pdf.pdf_engine,
        };
        let published = publish(root, today(), &request, &Bar::start(msg!("progress-publishing")))?;
        terminal::warnings(&published.warnings);
        let rows = published.notices.iter().map(|issued| issued_row(root, issued));
        table::print("", &[Left; 3], rows);
        let has_editions = published.notices.iter().any(|issued| issued.edition.is_some());
        say(match published.count() {
            0 if !has_editions => msg!("nothing-changed"),
            0 => msg!("published-already"),
            count => msg!("issued", count),
        });
        Ok(())
    }
}

fn issued_row(root: &Path, issued: &Issued) -> Vec<String> {
    let verdict = match issued.verdict {
        Verdict::Unchanged => msg!("verdict-unchanged"),
        Verdict::Published => msg!("verdict-published"),
        Verdict::Reissued => msg!("verdict-reissued"),
        Verdict::LeftOut | Verdict::StaysWithdrawn => msg!("verdict-left-out"),
    };
    let edition = match issued.edition {
        Some(number) => msg!("edition-number", number),
        None if issued.verdict == Verdict::StaysWithdrawn => msg!("left-withdrawn"),
        None => msg!("never-published"),
    };
    vec![terminal::text(verdict), shown(&root.join(&issued.address)), terminal::text(edition)]
}
