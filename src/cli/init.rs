use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::table::Align::Left;
use super::terminal::{self, say};
use super::{table, values};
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
    #[arg(long = "preset", value_name = "PRESET", hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(PRESETS.iter().map(Preset::id)))]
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
        let Some(dir) = self.dir.filter(|_| !self.list) else {
            list_presets();
            return Ok(());
        };
        let dir = root.join(dir);
        let request = init::Request {
            presets: self.presets.iter().filter_map(|id| Preset::named(id)).collect(),
            language: terminal::language(),
            overview: self.overview,
            name: self.name,
            sample: self.sample,
        };
        let report = init::init(&dir, today(), &request)?;
        report.wrote.iter().for_each(|path| say(msg!("init-wrote", path = shown(path))));
        report.extended.iter().for_each(|path| say(msg!("init-extended", path = shown(path))));
        report.kept.iter().for_each(|path| say(msg!("init-kept", path = shown(path))));
        say("");
        // A lone dot would read as punctuation.
        let in_full = std::path::absolute(&dir).ok().filter(|_| shown(&dir) == ".");
        say(msg!("init-next", dir = shown(&in_full.unwrap_or(dir))));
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

fn list_presets() {
    let rows = PRESETS
        .iter()
        .map(|preset| vec![preset.id(), table::cell(preset.seen_until()), preset.name().into()]);
    table::print_headed("", &[Left; 3], msg!("columns-of-presets"), rows);
}
