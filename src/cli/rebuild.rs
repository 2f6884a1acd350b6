use std::path::Path;

use super::progress::Bar;
use super::terminal::say;
use crate::clock::today;
use crate::message::msg;
use crate::problem::Result;
use crate::workspace::rebuild;

#[derive(clap::Args)]
pub struct Args {}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let report = rebuild::rebuild(root, today(), &Bar::start(msg!("progress-rebuilding")))?;
        report.adopted.iter().for_each(|path| say(msg!("adopted", path)));
        say(msg!("rebuilt", count = report.editions));
        Ok(())
    }
}
