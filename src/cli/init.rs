use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::terminal::say;
use super::{terminal, values};
use crate::clock::today;
use crate::disk::shown;
use crate::inputs::presets::{PRESETS, Preset};
use crate::message::msg;
use crate::problem::Result;
use crate::workspace::init;

#[derive(clap::Args)]
pub struct Args {
    #[arg(required_unless_present = "list")]
    dir: Option<PathBuf>,
    #[arg(long = "preset", value_name = "PRESET", hide_possible_values = true, value_parser = PossibleValuesParser::new(PRESETS.iter().map(Preset::id)))]
    presets: Vec<String>,
    #[arg(long, requires = "presets")]
    overview: bool,
    #[arg(long, visible_alias = "list-presets")]
    list: bool,
    #[arg(long, visible_alias = "publisher", value_parser = values::text)]
    name: Option<String>,
    #[arg(long)]
    sample: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let Some(dir) = self.dir.filter(|_| !self.list).map(|dir| root.join(dir)) else {
            let line = |preset: &Preset| {
                vec![preset.id(), preset.seen_until().unwrap_or("-").into(), preset.name().into()]
            };
            terminal::headed_table("", "lll", msg!("columns-of-presets"), PRESETS.iter().map(line));
            return Ok(());
        };
        let presets = self.presets.iter().filter_map(|id| Preset::named(id)).collect();
        let report = init::init(
            &dir,
            today(),
            &init::Request {
                presets,
                language: terminal::language(),
                overview: self.overview,
                name: self.name,
                sample: self.sample,
            },
        )?;
        report.wrote.iter().for_each(|path| say(msg!("init-wrote", path = shown(path))));
        report.kept.iter().for_each(|path| say(msg!("init-kept", path = shown(path))));
        say("");
        say(msg!("init-next", dir = shown(&dir)));
        if self.presets.len() > 1 && !self.overview {
            say(msg!("init-offers-overview"));
        }
        if report.sample {
            say(msg!("init-sample"));
        }
        report.warnings.iter().for_each(terminal::warn);
        Ok(())
    }
}
