//! The files that a new workspace starts with.
//!
//! A file in `presets/` names its comments and doubts as `{preset-ID}`, which is a message of
//! `presets.ftl`. `{preset-ID NAME}` gives that message its `name`.
//! A starter that follows the spot price has `{areas}`, `{each-area VALUE}` and `{doubt}` too.

use std::collections::BTreeMap;

use super::settings::SETTINGS_FILE;
use super::text::Text;
use crate::message::{Language, Said};
use crate::pricing::{Area, Month};

/// Whose spot price a starter follows if no area was chosen.
const EXAMPLE_AREA: &str = "tokyo";

macro_rules! preset {
    ($name:expr) => {
        include_str!(concat!("../../presets/", $name))
    };
}

macro_rules! presets {
    ($($kind:ident $folder:literal [$($id:literal),*])*) => {
        &[$($(Preset {
            kind: Kind::$kind,
            stem: $id,
            tariff: preset!(concat!($folder, "/", $id, ".toml")),
        }),*),*]
    };
}

/// The kinds of preset, in the order in which an area lists them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An area's regulated low-voltage tariff, and the same without its cap.
    Low,
    /// The regulated tariff alone.
    Regulated,
    /// The tariff without its cap alone.
    Free,
    /// An area's low-voltage formula from before the revisions of 2023.
    Legacy,
    /// An area's tariff for high and extra-high voltage.
    High,
    /// A made-up retailer's.
    Starter,
}

/// A ready-made tariff that `init` can write.
pub struct Preset {
    pub kind: Kind,
    /// The name of its file: the area's key, or a starter's id.
    stem: &'static str,
    /// The text of that file.
    tariff: &'static str,
}

pub const PRESETS: &[Preset] = presets! {
    Low "areas" ["hokkaido", "tohoku", "tokyo", "chubu", "hokuriku", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
    Legacy "legacy" ["hokkaido", "tohoku", "tokyo", "chubu", "hokuriku", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
    High "high" ["hokkaido", "tohoku", "tokyo", "chubu", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
    Starter "starters" ["spot-linked", "typed-price", "capacity", "time-bands"]
};

/// The two halves of each [`Kind::Low`], for a retailer that sells only one.
pub const HALVES: &[Preset] = presets! {
    Regulated "areas" ["hokkaido", "tohoku", "tokyo", "chubu", "hokuriku", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
    Free "areas" ["hokkaido", "tohoku", "tokyo", "chubu", "hokuriku", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
};

pub const OVERVIEW_FILE: &str = "inputs/notices/overview.toml";

/// What a workspace gets when no preset is chosen.
const EXAMPLE: Preset =
    Preset { kind: Kind::Starter, stem: "example-low", tariff: preset!("example.toml") };

/// A file that a preset needs beside its tariff.
struct Companion {
    preset: &'static str,
    file: &'static str,
    text: &'static str,
}

const COMPANIONS: [Companion; 3] = [
    Companion {
        preset: "typed-price",
        file: "inputs/series/typed-price.toml",
        text: preset!("series/typed-price.toml"),
    },
    Companion {
        preset: "capacity",
        file: "inputs/series/capacity.toml",
        text: preset!("series/capacity.toml"),
    },
    Companion {
        preset: "time-bands",
        file: "inputs/days-off/time-bands.toml",
        text: preset!("days-off.toml"),
    },
];

/// The name and text of each file that every workspace gets.
const COMMON: [(&str, &str); 3] = [
    ("inputs/fuel-prices.toml", preset!("fuel-prices.toml")),
    ("inputs/levy.toml", preset!("levy.toml")),
    ("inputs/subsidies/national.toml", preset!("subsidies/national.toml")),
];

const SPOT_PRICES: (&str, &str) = ("inputs/spot-prices.toml", preset!("spot-prices.toml"));
const OKINAWA_SUBSIDY: (&str, &str) =
    ("inputs/subsidies/okinawa.toml", preset!("subsidies/okinawa.toml"));

/// All that this release has for one of the files that tariffs share.
pub(super) fn shared_file(name: &str, language: Language) -> Option<String> {
    let mut all = COMMON.into_iter().chain([SPOT_PRICES, OKINAWA_SUBSIDY]);
    all.find(|(own, _)| *own == name).map(|(_, text)| in_language(text, language))
}

impl Preset {
    pub fn named(id: &str) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.id() == id)
    }

    pub fn id(&self) -> String {
        match self.kind {
            Kind::Low | Kind::Starter => self.stem.to_owned(),
            Kind::Regulated => format!("{}-regulated", self.stem),
            Kind::Free => format!("{}-free", self.stem),
            Kind::Legacy => format!("{}-legacy", self.stem),
            Kind::High => format!("{}-high", self.stem),
        }
    }

    /// The tariff's name, less what tells its regulated and its free form apart.
    pub fn name(&self) -> &'static str {
        self.value("name").unwrap_or_default().trim_end_matches("（規制料金）")
    }

    pub fn seen_until(&self) -> Option<&'static str> {
        self.value("seen_until")
    }

    /// The month in which the utility changed the terms, if the preset lacks the new ones.
    pub fn superseded_in(&self) -> Option<Month> {
        self.value("superseded_in")?.parse().ok()
    }

    /// Whether it is a starter that follows the spot price of an area to be chosen.
    pub fn takes_areas(&self) -> bool {
        self.tariff.contains("{areas}")
    }

    pub fn area(&self) -> Option<&'static str> {
        self.value("area")
    }

    /// The first text that the tariff gives for a key.
    fn value(&self, key: &str) -> Option<&'static str> {
        self.tariff
            .lines()
            .find_map(|line| line.strip_prefix(key)?.strip_prefix(" = \"")?.split('"').next())
    }

    fn first_month(&self) -> &'static str {
        self.value("from").unwrap_or_default()
    }

    fn reads_spot_prices(&self) -> bool {
        self.tariff.contains("[[market]]") || self.tariff.contains("spot = ")
    }

    /// Sorts presets from north to south, with the starters last.
    fn rank(&self) -> impl Ord + use<> {
        let area = Area::all().iter().position(|area| Some(area.key()) == self.area());
        (self.kind == Kind::Starter, area, self.kind as u8, self.stem)
    }

    pub fn tariff_ids(&self) -> Vec<String> {
        self.tariffs(&[]).into_iter().map(|(id, _)| id).collect()
    }

    /// Each tariff's id and text.
    pub(super) fn tariffs(&self, areas: &[Area]) -> Vec<(String, String)> {
        let area = self.stem;
        let text = self.tariff.to_owned();
        match self.kind {
            Kind::Low => {
                let free =
                    preset!("free.toml").replace("{area}", area).replace("{name}", self.name());
                vec![(format!("{area}-regulated-low"), text), (format!("{area}-free-low"), free)]
            }
            Kind::Regulated => vec![(format!("{area}-regulated-low"), text)],
            Kind::Free => vec![(format!("{area}-free-low"), without_fuel_cap(&text))],
            Kind::Legacy => vec![(format!("{area}-legacy-low"), text)],
            Kind::High => vec![(self.id(), text)],
            Kind::Starter => vec![(self.id(), in_areas(&text, areas))],
        }
    }
}

/// A regulated tariff's text as that of its free form. The island cap binds both.
fn without_fuel_cap(regulated: &str) -> String {
    let mut text = String::new();
    let mut is_in_fuel = false;
    for line in regulated.split_inclusive('\n') {
        if line.starts_with("[[") {
            is_in_fuel = line.starts_with("[[fuel]]");
        }
        if !(is_in_fuel && line.starts_with("cap = ")) {
            text.push_str(line);
        }
    }
    text.replacen("（規制料金）\"", "（自由料金）\"", 1)
}

/// The keys of the starters' `areas`, or of the example if there are none.
fn area_keys(areas: &[Area]) -> Vec<&'static str> {
    if areas.is_empty() {
        vec![EXAMPLE_AREA]
    } else {
        areas.iter().map(|area| area.key()).collect()
    }
}

/// A starter's text for `areas`. With several, each has its own entry of the values that may differ.
fn in_areas(starter: &str, areas: &[Area]) -> String {
    let keys = area_keys(areas);
    let line = match &keys[..] {
        [only] => format!("area = {only:?}"),
        several => format!("areas = {several:?}"),
    };
    let doubt =
        if areas.is_empty() { "{preset-doubt-example-area}" } else { "{preset-doubt-example}" };
    let mut text = starter.replace("{areas}", &line).replace("{doubt}", doubt);
    while let Some((before, rest)) = text.split_once("{each-area ") {
        let (value, after) = rest.split_once('}').expect("a closing brace");
        text = format!("{before}{}{after}", for_each_area(value, &keys));
    }
    text
}

fn for_each_area(value: &str, keys: &[&str]) -> String {
    if keys.len() == 1 {
        return format!("value = {value}");
    }
    let entries: Vec<String> = keys.iter().map(|key| format!("{key} = {value}")).collect();
    format!("by_area = {{ {} }}", entries.join(", "))
}

/// All the files of a new workspace, by their names.
pub fn files(
    chosen: &[&Preset],
    areas: &[Area],
    overview: bool,
    language: Language,
    publisher: &str,
    sample: bool,
) -> BTreeMap<String, String> {
    let mut files = inputs(chosen, areas, overview, language);
    files.insert(SETTINGS_FILE.into(), settings(language, publisher, sample));
    files.insert(".gitignore".into(), in_language(preset!("gitignore"), language));
    files
}

/// Each input's name and text, but for the settings. Without a preset there is one made-up tariff.
/// With `overview` the tariffs share one notice, from north to south. `areas` are the starters'.
pub fn inputs(
    chosen: &[&Preset],
    areas: &[Area],
    overview: bool,
    language: Language,
) -> BTreeMap<String, String> {
    let mut chosen = if chosen.is_empty() { vec![&EXAMPLE] } else { chosen.to_vec() };
    chosen.sort_by_key(|preset| preset.rank());
    chosen.dedup_by_key(|preset| preset.id());

    let mut files = BTreeMap::new();
    let mut add = |name: &str, text: &str| files.insert(name.into(), in_language(text, language));
    for (name, text) in COMMON {
        add(name, text);
    }
    for preset in &chosen {
        for (id, tariff) in preset.tariffs(areas) {
            add(&format!("inputs/tariffs/{id}.toml"), &tariff);
            if !overview {
                add(&format!("inputs/notices/{id}.toml"), &notice(&id, preset, areas));
            }
        }
        if preset.area() == Some("okinawa") {
            add(OKINAWA_SUBSIDY.0, OKINAWA_SUBSIDY.1);
        }
        for companion in COMPANIONS.iter().filter(|companion| companion.preset == preset.id()) {
            add(companion.file, companion.text);
        }
    }
    if overview {
        add(OVERVIEW_FILE, &overview_notice(&chosen, areas));
    }
    if let Some(means) = spot_means(&chosen, areas) {
        add(SPOT_PRICES.0, &means);
    }
    files
}

/// A preset's text with each message that it names in its place.
fn in_language(text: &str, language: Language) -> String {
    let text = Text::new(text).content;
    let mut worded = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some(start) = rest.find("{preset-") {
        let (placeholder, after) = rest[start + 1..].split_once('}').expect("a closing brace");
        let (id, name) = placeholder.split_once(' ').unwrap_or((placeholder, ""));
        let message = language.format(id, false, &[("name", name.said())]);
        worded.push_str(&rest[..start]);
        worded.push_str(&message.expect("a message of presets.ftl"));
        rest = after;
    }
    worded + rest
}

fn settings(language: Language, publisher: &str, sample: bool) -> String {
    // The name goes in last, so that nothing in it is taken for a placeholder.
    in_language(preset!("settings.toml"), language)
        .replace("{sample}", &sample.to_string())
        .replace("{publisher}", &toml_edit::Value::from(publisher).to_string())
}

fn notice(tariff: &str, preset: &Preset, areas: &[Area]) -> String {
    let has_several = preset.takes_areas() && areas.len() > 1;
    let text = if has_several { preset!("areas-notice.toml") } else { preset!("notice.toml") };
    text.replace("{tariff}", tariff).replace("{from}", preset.first_month())
}

/// One notice for all the tariffs, from the first month that all of them cover.
fn overview_notice(chosen: &[&Preset], areas: &[Area]) -> String {
    let tariffs = chosen.iter().flat_map(|preset| preset.tariffs(areas));
    let lines: String = tariffs.map(|(id, _)| format!("  \"{id}\",\n")).collect();
    let from = chosen.iter().map(|preset| preset.first_month()).max().unwrap_or_default();
    preset!("overview.toml").replace("{tariffs}", &format!("[\n{lines}]")).replace("{from}", from)
}

/// The means of the areas whose spot prices the presets read, so that they build at once.
fn spot_means(chosen: &[&Preset], areas: &[Area]) -> Option<String> {
    let area_lines: Vec<String> = chosen
        .iter()
        .filter(|preset| preset.reads_spot_prices())
        .flat_map(|preset| preset.area().map_or_else(|| area_keys(areas), |own| vec![own]))
        .map(|area| format!("area = \"{area}\""))
        .collect();
    if area_lines.is_empty() {
        return None;
    }
    let all = Text::new(SPOT_PRICES.1).content;
    let blocks: Vec<&str> = all
        .split("\n\n")
        .filter(|block| {
            block.starts_with('#') || area_lines.iter().any(|line| block.contains(line))
        })
        .map(str::trim_end)
        .collect();
    Some(blocks.join("\n\n") + "\n")
}

/// The workflow for a workspace in `folder` of its repository.
pub fn workflow(folder: &str) -> String {
    // JSON's strings are YAML's too.
    let folder = serde_json::Value::from(if folder.is_empty() { "." } else { folder });
    Text::new(preset!("workflow.yml"))
        .content
        .replace("{version}", env!("CARGO_PKG_VERSION"))
        .replace("\"{folder}\"", &folder.to_string())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_presets_and_the_catalogue_name_the_same_messages() {
        let mut named = BTreeSet::new();
        let folder = walkdir::WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/presets"));
        for file in folder.into_iter().flatten().filter(|file| file.file_type().is_file()) {
            let text = std::fs::read_to_string(file.path()).unwrap();
            for (at, _) in text.match_indices("{preset-") {
                named.insert(text[at + 1..].split([' ', '}']).next().unwrap().to_owned());
            }
        }
        named.insert("preset-doubt-example-area".into());
        let catalogue = include_str!("../../locales/en/presets.ftl").lines();
        let ids = catalogue.filter_map(|line| Some(line.split_once(" = ")?.0.to_owned()));
        assert_eq!(named, ids.collect());
    }

    #[test]
    fn a_free_tariff_that_stands_alone_keeps_only_the_island_cap() {
        for preset in HALVES.iter().filter(|preset| preset.kind == Kind::Free) {
            let text = preset.tariffs(&[]).remove(0).1;
            let tariff: toml_edit::DocumentMut = text.parse().unwrap();
            let caps = |term: &str| {
                let blocks = tariff.get(term).and_then(|item| item.as_array_of_tables());
                Vec::from_iter(blocks.into_iter().flatten().map(|block| block.contains_key("cap")))
            };
            assert!(tariff["name"].as_str().unwrap().ends_with("（自由料金）"), "{text}");
            assert!(!caps("fuel").contains(&true) && !caps("island").contains(&false), "{text}");
        }
    }

    #[test]
    fn a_new_workspace_has_the_levy_and_the_subsidy_of_the_examples() {
        let files = files(&[], &[], false, Language::English, "架空電力", true);
        assert_eq!(files["inputs/levy.toml"], include_str!("../../inputs/levy.toml"));
        assert_eq!(
            files["inputs/subsidies/national.toml"],
            include_str!("../../inputs/subsidies/national.toml")
        );
    }
}
