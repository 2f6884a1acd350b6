use std::path::Path;

use super::check::print_later;
use super::terminal::say;
use super::values::{self, Selection};
use crate::check::decisions;
use crate::clock::today;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::accept::accept;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Month,
    #[command(flatten)]
    selection: Selection,
    #[arg(long, value_parser = values::text)]
    reason: String,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let accepted = accept(root, today(), self.month, &self.selection.notices, &self.reason)?;
        accepted.corrections.iter().for_each(print_later);
        for entry in &accepted.withdrawn {
            say(msg!("stays-withdrawn", address = entry.address()));
        }
        say(msg!("accepted", file = decisions::FILE));
        Ok(())
    }
}
