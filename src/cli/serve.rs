use std::path::Path;

use super::terminal::{self, say};
use crate::message::msg;
use crate::problem::{Problem, Result};

#[derive(clap::Args)]
pub struct Args {
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    port: u16,
    #[arg(long)]
    no_open: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let server = crate::app::Server::bind(root, self.port, terminal::chosen_language())?;
        let index = server.address();
        say(&index);
        terminal::aside(msg!("serving"));
        if !self.no_open
            && let Err(error) = open::that_detached(&index)
        {
            terminal::warn(&Problem::of(msg!("no-browser", error, index)));
        }
        Ok(server.run()?)
    }
}
