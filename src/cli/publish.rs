use std::path::Path;

use super::progress::Bar;
use super::terminal::{self, say};
use super::values::{self, AsOf, Pdf, Selection};
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::Period;
use crate::problem::Result;
use crate::workspace::publish::{Request, Verdict, publish};

/// Issue a month's notices, all or none, and update the site
#[derive(clap::Args)]
#[command(
    after_help = "The edition is dated today, or the day of --as-of, which may be up to 14 days ahead.

Examples:
  nencho publish 2026-02
  nencho publish 2025-04 --notice kyushu-islands-low --correct 貿易統計の訂正を反映しました"
)]
pub struct Args {
    /// The billing month, or FROM..TO
    #[arg(value_name = "MONTH", value_parser = values::months)]
    months: Period,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    /// Reissue the published notices that have changed; the reason is printed on them
    #[arg(long, value_name = "REASON", value_parser = values::text)]
    correct: Option<String>,
    /// Go on past what looks like a slip; the edition records it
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
        let published = publish(root, &request, &Bar::start(msg!("progress-publishing")))?;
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
