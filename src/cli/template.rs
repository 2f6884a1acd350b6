use std::path::Path;

use super::terminal::{say, shown};
use crate::disk;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::notice::BUILT_IN;
use crate::problem::{Place, Problem, Result, suggest};

/// Copy a built-in template into the workspace for editing, or list them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nencho template letter.xml")]
pub struct Args {
    /// The template; its folder and ending may be left out
    name: Option<String>,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let path = |name: &str| root.join("templates").join(name);
        let Some(wanted) = self.name.map(|name| name.replace('\\', "/")) else {
            BUILT_IN.iter().for_each(|(name, _)| {
                say(format!(
                    "{name}{}",
                    if path(name).exists() { "  (in this workspace)" } else { "" }
                ))
            });
            return Ok(());
        };
        Inputs::expect_at(root)?;
        let matches = |name: &str| {
            let file = name.rsplit('/').next().unwrap_or(name);
            [name, file]
                .iter()
                .any(|form| *form == wanted || form.split('.').next() == Some(&wanted))
        };
        let [(name, text)] =
            BUILT_IN.iter().filter(|(name, _)| matches(name)).collect::<Vec<_>>()[..]
        else {
            let near = suggest(&wanted, BUILT_IN.iter().map(|(name, _)| *name));
            let hint = msg!("list-the-templates", near);
            return Err(Problem::new(format!("`{wanted}` does not name one template"), hint).into());
        };
        if path(name).exists() {
            return Err(Place::file(format!("templates/{name}"))
                .problem("the workspace has this template already", "edit it, or delete it first")
                .into());
        }
        disk::write(&path(name), *text)?;
        say(format!("wrote {}; it now replaces the built-in one", shown(&path(name))));
        Ok(())
    }
}
