//! The utilities' formulas, which a tariff includes area by area.

use std::path::Path;

use crate::app::visit::Visit;
use crate::inputs::edit::{self, Edit};
use crate::inputs::presets::{self, Kind, PRESETS};
use crate::message::{Message, msg};
use crate::pricing::{Area, Voltage};
use crate::problem::{Place, Problem};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UtilityFormula {
    Uncapped,
    Capped,
    Legacy,
    High,
}

impl UtilityFormula {
    pub const ALL: [Self; 4] = [Self::Uncapped, Self::Capped, Self::Legacy, Self::High];

    /// What a form sends, and the id of a tariff that has it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Uncapped => "free-low",
            Self::Capped => "capped-low",
            Self::Legacy => "legacy-low",
            Self::High => "high-voltage",
        }
    }

    pub fn label(self) -> Message {
        match self {
            Self::Uncapped => msg!("tariffs-utility-uncapped"),
            Self::Capped => msg!("tariffs-utility-capped"),
            Self::Legacy => msg!("tariffs-utility-legacy"),
            Self::High => msg!("tariffs-utility-high"),
        }
    }

    pub fn serves(self, voltage: Voltage) -> bool {
        (self == Self::High) != (voltage == Voltage::Low)
    }

    /// The item of `include` that gives each area its utility's file.
    fn included(self) -> &'static str {
        match self {
            Self::Uncapped | Self::Capped => "{area}-regulated-low",
            Self::Legacy => "{area}-legacy-low",
            Self::High => "{area}-high",
        }
    }

    /// The lines of a tariff that has it.
    pub fn lines(self) -> String {
        let cap = if self == Self::Uncapped { "capped = false\n" } else { "" };
        format!("include = [\"{}\"]\n{cap}", self.included())
    }

    /// Makes those of the utilities' files that it needs in `areas` and the workspace lacks.
    pub fn files(self, visit: &Visit, areas: &[Area]) -> Result<Vec<Edit>, Problem> {
        let mut edits = Vec::new();
        for area in areas {
            edits.extend(lacking_files(visit, self.included(), *area)?);
        }
        Ok(edits)
    }
}

/// Makes the utilities' files that a tariff's includes need in a new area.
pub fn files_for_area(visit: &Visit, file: &Place, area: Area) -> Result<Vec<Edit>, Problem> {
    let includes = edit::item_at(&visit.root, &file.under("include"))?;
    let includes = includes.iter().filter_map(|item| item.as_array()).flatten();
    let mut edits = Vec::new();
    for included in includes.filter_map(|item| item.as_str()) {
        edits.extend(lacking_files(visit, included, area)?);
    }
    Ok(edits)
}

/// The file that an item of `include` means in an area, and those that it names in its turn.
fn lacking_files(visit: &Visit, included: &str, area: Area) -> Result<Vec<Edit>, Problem> {
    let wanted = format!("inputs/tariffs/{}.toml", included.replace("{area}", area.key()));
    if exists(&visit.root, &wanted) {
        return Ok(Vec::new());
    }
    let offers = PRESETS.iter().filter(|preset| preset.kind != Kind::Starter);
    let mut offered = offers
        .filter(|preset| preset.area() == Some(area.key()))
        .map(|preset| presets::files(&[preset], &[], true, visit.session.language, "", false))
        .find(|files| files.contains_key(&wanted))
        .ok_or_else(|| Problem::of(msg!("tariffs-no-utility-formula", area = area.japanese())))?;
    let text = offered.remove(&wanted).unwrap_or_default();
    offered.retain(|name, _| is_named_in(&text, name) && !exists(&visit.root, name));
    offered.insert(wanted, text);
    Ok(offered.into_iter().map(|(file, text)| Edit::Create { file, text }).collect())
}

/// Whether a tariff's text includes a file, or lists it among its subsidies.
fn is_named_in(tariff: &str, file: &str) -> bool {
    [("inputs/tariffs/", "include"), ("inputs/subsidies/", "subsidies")].iter().any(
        |(folder, key)| {
            let Some(name) = file.strip_prefix(folder) else { return false };
            let id = format!("\"{}\"", name.trim_end_matches(".toml"));
            tariff.lines().any(|line| line.starts_with(key) && line.contains(&id))
        },
    )
}

fn exists(root: &Path, file: &str) -> bool {
    root.join(file).exists()
}
