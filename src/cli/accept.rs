use std::path::Path;

use super::check::print_later;
use super::terminal::say;
use super::values::{self, Selection};
use crate::check::decisions;
use crate::pricing::Month;
use crate::problem::Result;

/// Record that an edition stands although a later correction would move its figures
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  nencho accept 2025-04 --notice okinawa-low --reason 単価に影響しないため"
)]
pub struct Args {
    /// The billing month
    #[arg(value_parser = values::month)]
    month: Month,
    #[command(flatten)]
    selection: Selection,
    /// Why it is not reissued; this is not published
    #[arg(long, value_parser = values::text)]
    reason: String,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let affected = crate::workspace::accept::accept(
            root,
            self.month,
            &self.selection.notices,
            &self.reason,
        )?;
        affected.iter().for_each(print_later);
        say(format!("They stand, as recorded in {}. Commit it.", decisions::FILE));
        Ok(())
    }
}
