use std::path::Path;

use super::check::print_later;
use super::terminal::say;
use super::values::{self, Selection};
use crate::check::decisions;
use crate::inputs::Inputs;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::workspace::Workspace;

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
        let _lock = Inputs::lock(root)?;
        let workspace = Workspace::open(root)?;
        let affected = decisions::accept(
            &workspace.inputs,
            &workspace.archive,
            self.month,
            &self.selection.notices,
            &self.reason,
        )?;
        if affected.is_empty() {
            let message = format!("no later correction moves these editions of {}", self.month);
            return Err(Problem::new(message, "`nencho check` lists those that one does").into());
        }
        affected.iter().for_each(print_later);
        say(format!("They stand, as recorded in {}. Commit it.", decisions::FILE));
        Ok(())
    }
}
