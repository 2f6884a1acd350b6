use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::terminal::{say, shown};
use super::values;
use crate::disk;
use crate::inputs::presets;
use crate::pricing::AREAS;
use crate::problem::{Place, Result};

/// Start a workspace that builds at once; existing files are never overwritten
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  nencho init pricing --preset tokyo --preset kansai --name 見本電力"
)]
pub struct Args {
    /// The folder, which is created if need be
    dir: PathBuf,
    /// Add this area's regulated and free low-voltage notices; repeatable
    #[arg(long = "preset", value_name = "AREA", value_parser = PossibleValuesParser::new(AREAS.map(|(id, ..)| id)))]
    presets: Vec<String>,
    /// The supplier's name. Without one, the notices are marked 見本
    #[arg(long, visible_alias = "publisher", value_parser = values::text)]
    name: Option<String>,
    /// Mark the notices 見本 even though a name is given
    #[arg(long)]
    sample: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let dir = root.join(&self.dir);
        let sample = self.sample || self.name.is_none();
        let files =
            presets::files(&self.presets, self.name.as_deref().unwrap_or("見本電力"), sample);
        let (kept, new): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|(name, _)| dir.join(name).symlink_metadata().is_ok());
        let has_notices = dir.join("inputs").join("notices").exists();
        if new.iter().all(|(name, _)| !name.starts_with("inputs/notices/"))
            || (has_notices && self.presets.is_empty())
        {
            let hint = "choose a new folder, or name a --preset that this one lacks";
            return Err(Place::file(shown(&dir))
                .problem("a workspace is here already, and nothing is overwritten", hint)
                .into());
        }
        disk::write_all(
            new.iter().map(|(name, text)| (dir.join(name), text.clone().into_bytes())),
        )?;
        new.iter().for_each(|(name, _)| say(format!("wrote {}", shown(&dir.join(name)))));
        kept.iter().for_each(|(name, _)| say(format!("kept  {}", shown(&dir.join(name)))));
        say(format!("\nNext, in {}:\n  nencho build --open", shown(&dir)));
        say("  nencho add MONTH --crude N --lng N --coal N");
        say("Before you publish, check inputs/tariffs against your own 供給約款.");
        if sample {
            say("The notices are marked 見本 until inputs/settings.toml says `sample = false`.");
        }
        Ok(())
    }
}
