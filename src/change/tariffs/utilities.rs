//! The utilities' formulas, which a tariff includes area by area. Their files are made when one
//! is first needed, and go with the last tariff that needs them unless they were changed meanwhile.

use std::collections::BTreeMap;

use toml_edit::Value;

use crate::change::staging::Staging;
use crate::inputs::edit::{Edit, words_of};
use crate::inputs::keys::tariff;
use crate::inputs::presets::{self, Kind, PRESETS};
use crate::inputs::text::Text;
use crate::inputs::{AREA, Inputs, Notice, TariffFile};
use crate::message::{Language, Message, msg};
use crate::pricing::{Area, Tariff, Voltage};
use crate::problem::{Problem, Result};

/// Every workspace starts with it, whatever its tariffs.
pub(super) const NATIONAL_SUBSIDY: &str = "national";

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

    pub fn name(self) -> Message {
        match self {
            Self::Uncapped => msg!("tariffs-utility-uncapped"),
            Self::Capped => msg!("tariffs-utility-capped"),
            Self::Legacy => msg!("tariffs-utility-legacy"),
            Self::High => msg!("tariffs-utility-high"),
        }
    }

    pub(super) fn serves(self, voltage: Voltage) -> bool {
        (self == Self::High) != (voltage == Voltage::Low)
    }

    /// The keys of a tariff that has it.
    pub(super) fn keys(self) -> Vec<(&'static str, Value)> {
        let file = match self {
            Self::Uncapped | Self::Capped => "regulated-low",
            Self::Legacy => "legacy-low",
            Self::High => "high",
        };
        let mut keys = vec![(tariff::INCLUDE.name, Value::from_iter([format!("{AREA}-{file}")]))];
        keys.extend((self == Self::Uncapped).then(|| (tariff::CAPPED.name, false.into())));
        keys
    }
}

/// Makes the files that a tariff's includes need in an area, and the workspace lacks.
/// `language` is that of their comments.
pub(super) fn provide(
    staging: &mut Staging,
    id: &str,
    area: Area,
    language: Language,
) -> Result<()> {
    let top = TariffFile::place_of(id);
    for written in words_of(staging.item_at(&top.under(tariff::INCLUDE))?) {
        let included = written.replace(AREA, area.key());
        let is_new = create(staging, &TariffFile::place_of(&included).file, area, language)?;
        provide(staging, &included, area, language)?;
        if is_new {
            let list = TariffFile::place_of(&included).under(tariff::SUBSIDIES);
            for subsidy in words_of(staging.item_at(&list)?) {
                create(staging, &subsidy_file(&subsidy), area, language)?;
            }
        }
    }
    Ok(())
}

/// Whether the file had to be made.
fn create(staging: &mut Staging, file: &str, area: Area, language: Language) -> Result<bool> {
    if staging.files.text(file).is_some() || staging.before.inputs.root.join(file).exists() {
        return Ok(false);
    }
    let lacking = || Problem::of(msg!("tariffs-no-utility-formula", area = area.japanese()));
    let text = offered(area, language).remove(file).ok_or_else(lacking)?;
    staging.apply(Edit::Create { file: file.into(), text })?;
    Ok(true)
}

/// The text of each file that an area's presets have.
fn offered(area: Area, language: Language) -> BTreeMap<String, String> {
    let utilities = PRESETS.iter().filter(|preset| preset.kind != Kind::Starter);
    let own = Vec::from_iter(utilities.filter(|preset| preset.area() == Some(area.key())));
    presets::files(&own, &[], true, language, "", false)
}

/// Whether [`provide`] would make a file again just as it is.
fn is_as_offered(inputs: &Inputs, file: &str, area: Option<Area>) -> bool {
    let (Some(area), Ok(Some(text))) = (area, Text::read(&inputs.root, file)) else { return false };
    Language::ALL.iter().any(|it| offered(area, *it).get(file) == Some(&text.content))
}

/// The utilities' tariffs that nothing needs once `going` have gone.
pub(super) fn made_only_for<'a>(inputs: &'a Inputs, going: &[&Tariff]) -> Vec<&'a Tariff> {
    let goes = |tariff: &Tariff| going.iter().any(|own| own.id == tariff.id);
    let is_spare = |tariff: &Tariff| {
        going.iter().any(|own| own.is_made_from(&tariff.id))
            && inputs.notices.iter().flat_map(Notice::tariffs).all(|own| own.id != tariff.id)
            && inputs.stated.iter().all(|stated| stated.key.tariff != tariff.id)
            && is_as_offered(inputs, &tariff.file(), tariff.area)
    };
    let others = inputs.tariffs.iter().map(|tariff| &**tariff).filter(|tariff| !goes(tariff));
    let (mut spare, needed): (Vec<&Tariff>, Vec<&Tariff>) = others.partition(|it| is_spare(it));
    spare.retain(|tariff| needed.iter().all(|user| !user.is_made_from(&tariff.id)));
    spare
}

/// The files of the subsidies that came with a utility's formula, and go with it.
pub(super) fn subsidies_only_of(inputs: &Inputs, goes: impl Fn(&Tariff) -> bool) -> Vec<String> {
    let mut files = Vec::new();
    for subsidy in inputs.subsidies.iter().filter(|subsidy| subsidy.id != NATIONAL_SUBSIDY) {
        let has_it = |tariff: &&Tariff| tariff.subsidies.iter().any(|own| own.id == subsidy.id);
        let takers = Vec::from_iter(inputs.tariffs.iter().map(|tariff| &**tariff).filter(has_it));
        let file = subsidy_file(&subsidy.id);
        if takers.iter().all(|taker| goes(taker))
            && takers.iter().any(|taker| is_as_offered(inputs, &file, taker.area))
        {
            files.push(file);
        }
    }
    files
}

fn subsidy_file(id: &str) -> String {
    format!("inputs/subsidies/{id}.toml")
}
