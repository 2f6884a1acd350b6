use std::path::Path;

use super::terminal::say;
use super::{terminal, values};
use crate::clock::today;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Option<Month>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let status = crate::workspace::status::status(root, today(), self.month)?;
        let month = status.month;
        say(msg!("month-is-due", month));
        let line =
            |due: &crate::workspace::status::Due| vec![due.id.clone(), terminal::text(due.state())];
        terminal::table("  ", "ll", &Vec::from_iter(status.notices.iter().map(line)));
        super::add::print_headlines(&status.headlines);
        terminal::warnings(&status.warnings);
        status.undecided.iter().for_each(super::check::print_later);
        if status.headlines.gaps.is_empty()
            && status.notices.iter().any(|due| due.edition.is_none())
        {
            say(msg!("status-next", month));
        }
        Ok(())
    }
}
