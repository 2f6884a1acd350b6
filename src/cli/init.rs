use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::terminal::say;
use super::{terminal, values};
use crate::disk::shown;
use crate::inputs::presets::AREAS;
use crate::message::msg;
use crate::problem::Result;
use crate::workspace::init;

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
        let report = init::init(
            &dir,
            &init::Request { presets: self.presets, name: self.name, sample: self.sample },
        )?;
        report.wrote.iter().for_each(|path| say(msg!("init-wrote", path = shown(path))));
        report.kept.iter().for_each(|path| say(msg!("init-kept", path = shown(path))));
        say("");
        say(msg!("init-next", dir = shown(&dir)));
        if report.sample {
            say(msg!("init-sample"));
        }
        report.warnings.iter().for_each(terminal::warn);
        Ok(())
    }
}
