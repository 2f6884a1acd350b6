use std::path::Path;

use super::progress::Bar;
use super::terminal::{self, say};
use super::values::{self, AsOf, Pdf, Selection};
use crate::clock::today;
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::Period;
use crate::problem::Result;
use crate::workspace::publish::{Request, Verdict, publish};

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
        let rows = published.notices.iter().map(|issued| {
            let verb = match issued.verdict {
                Verdict::Unchanged => msg!("verdict-unchanged"),
                Verdict::Published => msg!("verdict-published"),
                Verdict::Reissued => msg!("verdict-reissued"),
                Verdict::LeftOut => msg!("verdict-left-out"),
            };
            let edition = issued
                .edition
                .map_or(msg!("never-published"), |number| msg!("edition-number", number));
            vec![terminal::text(verb), shown(&root.join(&issued.address)), terminal::text(edition)]
        });
        terminal::table("", "lll", &rows.collect::<Vec<_>>());
        say(match published.count() {
            0 => msg!("published-already"),
            count => msg!("issued", count),
        });
        Ok(())
    }
}
