use std::path::Path;

use super::progress::Bar;
use super::terminal::say;
use super::values;
use crate::clock::today;
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::withdraw;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Month,
    #[arg(long = "notice", value_name = "ID", required = true)]
    notices: Vec<String>,
    #[arg(long, value_name = "TEXT", value_parser = values::text)]
    reason: String,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request =
            withdraw::Request { month: self.month, notices: &self.notices, reason: &self.reason };
        let addresses =
            withdraw::withdraw(root, today(), &request, &Bar::start(msg!("progress-withdrawing")))?;
        for address in addresses {
            say(msg!("withdrew", address = shown(&root.join(address))));
        }
        say(msg!("after-withdrawing"));
        Ok(())
    }
}
