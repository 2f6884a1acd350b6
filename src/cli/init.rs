use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;

use super::table::Align::Left;
use super::terminal::{self, say};
use super::{table, values};
use crate::change::presets::init;
use crate::clock::today;
use crate::disk::shown;
use crate::inputs::presets::{PRESETS, Preset};
use crate::message::msg;
use crate::pricing::{Area, spelling};
use crate::problem::Result;

#[derive(clap::Args)]
pub struct Args {
    #[arg(required_unless_present = "list")]
    dir: Option<PathBuf>,
    #[arg(long = "preset", value_name = "PRESET", hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(PRESETS.iter().map(Preset::id)))]
    presets: Vec<String>,
    #[arg(long = "area", value_name = "AREA", requires = "presets", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(area_keys()), hide_possible_values = true)]
    areas: Vec<String>,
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
        let mut request = init::Request {
            presets: self.presets.iter().filter_map(|id| Preset::named(id)).collect(),
            areas: init::traded_areas(|area| self.areas.iter().any(|key| key == area.key())),
            language: terminal::language(),
            overview: self.overview,
            name: self.name,
            sample: self.sample,
        };
        if io::stdin().is_terminal()
            && io::stderr().is_terminal()
            && request.lacks_area(&dir, today())
        {
            request.areas = ask_for_areas();
        }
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

fn area_keys() -> Vec<&'static str> {
    init::traded_areas(|_| true).into_iter().map(Area::key).collect()
}

/// Asks until every word of the answer is an area. An empty answer chooses none.
fn ask_for_areas() -> Vec<Area> {
    loop {
        terminal::aside(msg!("init-which-areas", areas = area_keys().join(", ")));
        let answer = io::stdin().lines().next().and_then(io::Result::ok).unwrap_or_default();
        let answer = spelling::narrow(&answer).to_lowercase();
        let words = answer.split([' ', ',', '、']).filter(|word| !word.is_empty());
        if let Some(areas) = words.map(area_called).collect() {
            return areas;
        }
    }
}

fn area_called(word: &str) -> Option<Area> {
    init::traded_areas(|area| word == area.key() || word == area.japanese()).pop()
}

fn list_presets() {
    let rows = PRESETS
        .iter()
        .map(|preset| vec![preset.id(), table::cell(preset.seen_until()), preset.name().into()]);
    table::print_headed("", &[Left; 3], msg!("columns-of-presets"), rows);
}
