//! The files that a new workspace starts with.

use std::collections::BTreeMap;

use super::settings::SETTINGS_FILE;
use super::text::Text;
use crate::message::Language;
use crate::pricing::Area;

macro_rules! preset {
    ($name:expr) => {
        include_str!(concat!("../../presets/", $name))
    };
}

macro_rules! presets {
    ($($kind:ident $folder:literal [$($id:literal),*])*) => {
        &[$($(Preset { kind: Kind::$kind, stem: $id, tariff: preset!(concat!($folder, "/", $id, ".toml")) }),*),*]
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An area's regulated low-voltage tariff, and the same without its cap.
    Low,
    Legacy,
    High,
    /// A made-up retailer's.
    Starter,
}

pub struct Preset {
    pub kind: Kind,
    stem: &'static str,
    tariff: &'static str,
}

pub const PRESETS: &[Preset] = presets! {
    Low "areas" ["hokkaido", "tohoku", "tokyo", "chubu", "hokuriku", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
    Legacy "legacy" ["hokkaido", "tohoku", "tokyo", "chubu", "hokuriku", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
    High "high" ["tohoku", "tokyo", "chubu", "kansai", "chugoku", "shikoku", "kyushu", "okinawa"]
    Starter "starters" ["spot-linked", "typed-price", "capacity", "time-bands"]
};

/// The files that a preset needs beside its tariff.
const COMPANIONS: [(&str, &str, &str); 3] = [
    ("typed-price", "inputs/series/typed-price.toml", preset!("series/typed-price.toml")),
    ("capacity", "inputs/series/capacity.toml", preset!("series/capacity.toml")),
    ("time-bands", "inputs/days-off/time-bands.toml", preset!("days-off.toml")),
];

const COMMON: [(&str, &str); 4] = [
    ("inputs/fuel-prices.toml", preset!("fuel-prices.toml")),
    ("inputs/levy.toml", include_str!("../../inputs/levy.toml")),
    ("inputs/subsidies/national.toml", include_str!("../../inputs/subsidies/national.toml")),
    (".gitignore", preset!("gitignore")),
];

impl Preset {
    pub fn named(id: &str) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.id() == id)
    }

    pub fn id(&self) -> String {
        [self.stem, ["", "-legacy", "-high", ""][self.kind as usize]].concat()
    }

    /// The tariff's name, less what tells its regulated and its free form apart.
    pub fn name(&self) -> &'static str {
        self.value("name").unwrap_or_default().trim_end_matches("（規制料金）")
    }

    pub fn seen_until(&self) -> Option<&'static str> {
        self.value("seen_until")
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

    /// Each tariff's id and text.
    fn tariffs(&self) -> Vec<(String, String)> {
        let (area, text) = (self.stem, self.tariff.to_owned());
        match self.kind {
            Kind::Low => vec![
                (format!("{area}-regulated-low"), text),
                (
                    format!("{area}-free-low"),
                    preset!("free.toml").replace("{area}", area).replace("{name}", self.name()),
                ),
            ],
            Kind::Legacy => vec![(format!("{area}-legacy-low"), text)],
            Kind::High | Kind::Starter => vec![(self.id(), text)],
        }
    }
}

/// Each file's name and text. Without a preset there is one made-up tariff.
/// With `overview` the tariffs share one notice, from north to south.
pub fn files(
    chosen: &[&Preset],
    overview: bool,
    language: Language,
    publisher: &str,
    sample: bool,
) -> BTreeMap<String, String> {
    let mut files: BTreeMap<String, String> =
        COMMON.map(|(name, text)| (name.into(), text.into())).into();

    let example =
        [&Preset { kind: Kind::Starter, stem: "example-low", tariff: preset!("example.toml") }];
    let mut chosen = if chosen.is_empty() { &example } else { chosen }.to_vec();
    chosen.sort_by_key(|preset| {
        (
            preset.kind == Kind::Starter,
            Area::all().iter().position(|area| Some(area.key()) == preset.area()),
            preset.kind as u8,
            preset.stem,
        )
    });
    chosen.dedup_by_key(|preset| preset.id());
    let first_month = |preset: &Preset| preset.value("from").unwrap_or_default();
    let mut listed = toml_edit::Array::new();
    for preset in &chosen {
        for (id, tariff) in preset.tariffs() {
            let notice = preset!("notice.toml")
                .replace("{tariff}", &id)
                .replace("{from}", first_month(preset));
            files.extend((!overview).then(|| (format!("inputs/notices/{id}.toml"), notice)));
            files.insert(format!("inputs/tariffs/{id}.toml"), tariff);
            listed.push_formatted(toml_edit::Value::from(id).decorated("\n  ", ""));
        }
        let own = COMPANIONS.iter().filter(|(id, ..)| *id == preset.id());
        files.extend(own.map(|(_, name, text)| (name.to_string(), text.to_string())));
    }
    if overview {
        listed.set_trailing_comma(true);
        listed.set_trailing("\n");
        let from = chosen.iter().map(|preset| first_month(preset)).max().unwrap_or_default();
        files.insert(
            "inputs/notices/overview.toml".into(),
            preset!("overview.toml")
                .replace("{tariffs}", &listed.to_string())
                .replace("{from}", from),
        );
    }
    files.extend(spot_means(&chosen).map(|text| ("inputs/spot-prices.toml".into(), text)));
    files.insert(
        SETTINGS_FILE.into(),
        preset!("settings.toml").replace("{sample}", &sample.to_string()),
    );
    files.values_mut().for_each(|text| *text = language.translate(&Text::new(text).content));
    // The name goes in last, so that it stays as it is.
    files.entry(SETTINGS_FILE.into()).and_modify(|text| {
        *text = text.replace("{publisher}", &toml_edit::Value::from(publisher).to_string())
    });
    files
}

/// The means of the areas whose spot prices the presets read, so that they build at once.
fn spot_means(chosen: &[&Preset]) -> Option<String> {
    let reading = chosen
        .iter()
        .filter(|preset| ["[[market]]", "spot = "].iter().any(|key| preset.tariff.contains(key)));
    let areas: Vec<String> = reading
        .filter_map(|preset| preset.area())
        .map(|area| format!("area = \"{area}\""))
        .collect();
    let all = Text::new(preset!("spot-prices.toml")).content;
    let blocks = all
        .split("\n\n")
        .filter(|block| block.starts_with('#') || areas.iter().any(|area| block.contains(area)));
    (!areas.is_empty()).then(|| Vec::from_iter(blocks.map(str::trim_end)).join("\n\n") + "\n")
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
