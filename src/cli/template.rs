use std::path::Path;

use super::terminal::say;
use crate::disk::shown;
use crate::message::{Said, msg};
use crate::problem::Result;
use crate::workspace::template;

#[derive(clap::Args)]
pub struct Args {
    name: Option<String>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        if let Some(name) = self.name {
            let path = shown(&template::copy_out(root, &name)?);
            say(msg!("template-copied", path));
            return Ok(());
        }
        for (name, is_copied_out) in template::list(root) {
            say(if is_copied_out { msg!("template-is-own", name) } else { name.said() });
        }
        Ok(())
    }
}
