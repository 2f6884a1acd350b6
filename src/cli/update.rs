use std::path::Path;

use super::changing::Changing;
use super::terminal::{self, say};
use crate::change::presets::{Update, Updated};
use crate::message::{Message, Said, msg};
use crate::problem::{Problem, Result};

#[derive(clap::Args)]
pub struct Args {
    #[arg(long)]
    dry_run: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let run = Changing::open(root, self.dry_run)?;
        let proposal = run.make(&Update { language: terminal::language() })?;
        let Updated { added, left_out, differing, presets } = &proposal.outcome;
        if added.is_empty() && left_out.is_empty() {
            say(msg!("update-nothing-lacks"));
        }
        print_list(msg!("update-added"), added.clone());
        print_list(msg!("update-left-out"), left_out.iter().map(Problem::headline).collect());
        print_list(msg!("update-differing"), differing.iter().map(Problem::headline).collect());
        print_list(msg!("update-presets"), presets.iter().map(Problem::headline).collect());
        run.report(&proposal);
        Ok(())
    }
}

fn print_list(heading: Message, lines: Vec<Message>) {
    if !lines.is_empty() {
        say(Message::joined([heading, ":".said()], ""));
    }
    lines.into_iter().for_each(|line| say(format!("  {}", terminal::text(line))));
}
