use std::path::Path;

use super::add::print_headlines;
use super::check::print_later;
use super::table;
use super::table::Align::Left;
use super::terminal::{self, say};
use super::values;
use crate::clock::today;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::status::status;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Option<Month>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let status = status(root, today(), self.month)?;
        let month = status.month;
        say(msg!("month-is-due", month));
        let rows =
            status.notices.iter().map(|due| vec![due.id.clone(), terminal::text(due.state())]);
        table::print("  ", &[Left; 2], rows);
        print_headlines(&status.headlines);
        terminal::warnings(&status.warnings);
        status.undecided.iter().for_each(print_later);

        let has_unpublished = status.notices.iter().any(|due| due.edition.is_none());
        if has_unpublished && status.headlines.gaps.is_empty() {
            say(msg!("status-next", month));
        }
        Ok(())
    }
}
