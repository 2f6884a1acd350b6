use std::path::Path;

use super::progress::Bar;
use super::terminal::{self, count, say};
use super::values::{self, AsOf, Pdf, Selection};
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::publish::{Request, publish};

/// Issue a month's notices, all or none, and update the site
#[derive(clap::Args)]
#[command(after_help = "The edition is dated today, or the day of --as-of.

Examples:
  nencho publish 2026-02
  nencho publish 2025-04 --notice kyushu-islands-low --correct 貿易統計の訂正を反映しました")]
pub struct Args {
    /// The billing month
    #[arg(value_parser = values::month)]
    month: Month,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    /// Reissue the published notices that have changed; the reason is printed on them
    #[arg(long, value_name = "REASON", value_parser = values::text)]
    correct: Option<String>,
    #[command(flatten)]
    pdf: Pdf,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = Request {
            month: self.month,
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
            correct: self.correct.as_deref(),
            engine: self.pdf.pdf_engine,
        };
        let published = publish(root, &request, &Bar::start(msg!("progress-publishing")))?;
        terminal::warnings(&published.warnings);
        let rows = published.outcomes.iter().map(|outcome| {
            let verb = match (outcome.issued, outcome.edition) {
                (false, _) => "unchanged",
                (true, 1) => "published",
                (true, _) => "reissued",
            };
            vec![
                verb.into(),
                shown(&root.join(&outcome.address)),
                format!("edition {}", outcome.edition),
            ]
        });
        terminal::table("", "lll", &rows.collect::<Vec<_>>());
        match published.outcomes.iter().filter(|outcome| outcome.issued).count() {
            0 => say("Published already; nothing changed."),
            issued => say(format!(
                "Issued {}. Commit inputs and output, and copy output/published to the web server.",
                count(issued, "edition")
            )),
        }
        Ok(())
    }
}
