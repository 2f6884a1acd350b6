use std::path::Path;

use super::progress::Bar;
use super::terminal::say;
use super::values;
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::withdraw;

/// Take down a notice that was published by mistake, and leave a dated page at its address
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  nencho withdraw 2026-04 --notice tokyo-low --reason 適用月を誤って掲載したため"
)]
pub struct Args {
    /// The billing month
    #[arg(value_parser = values::month)]
    month: Month,
    /// The notice; repeatable
    #[arg(long = "notice", value_name = "ID", required = true)]
    notices: Vec<String>,
    /// Why; this is printed on the page that takes its place
    #[arg(long, value_name = "TEXT", value_parser = values::text)]
    reason: String,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request =
            withdraw::Request { month: self.month, notices: &self.notices, reason: &self.reason };
        for address in
            withdraw::withdraw(root, &request, &Bar::start(msg!("progress-withdrawing")))?
        {
            say(msg!("withdrew", address = shown(&root.join(address))));
        }
        say(msg!("after-withdrawing"));
        Ok(())
    }
}
