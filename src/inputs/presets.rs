//! The files that a new workspace starts with.

use std::collections::BTreeMap;

use super::text::Text;

macro_rules! preset {
    ($name:expr) => {
        include_str!(concat!("../../presets/", $name))
    };
}

macro_rules! areas {
    ($($id:literal $name:literal),*) => { [$(($id, $name, preset!(concat!("areas/", $id, ".toml")))),*] };
}

/// Each area's id, Japanese name and regulated tariff.
pub const AREAS: [(&str, &str, &str); 10] = areas![
    "hokkaido" "北海道", "tohoku" "東北", "tokyo" "東京", "chubu" "中部", "hokuriku" "北陸",
    "kansai" "関西", "chugoku" "中国", "shikoku" "四国", "kyushu" "九州", "okinawa" "沖縄"
];

const COMMON: [(&str, &str); 4] = [
    ("inputs/fuel-prices.toml", include_str!("../../inputs/fuel-prices.toml")),
    ("inputs/levy.toml", include_str!("../../inputs/levy.toml")),
    ("inputs/subsidies/national.toml", include_str!("../../inputs/subsidies/national.toml")),
    (".gitignore", preset!("gitignore")),
];

/// Each file's name and text. Without an area there is one made-up tariff.
pub fn files(areas: &[String], publisher: &str, sample: bool) -> BTreeMap<String, String> {
    let mut files: BTreeMap<String, String> =
        COMMON.map(|(name, text)| (name.into(), text.into())).into();
    // The name goes in last, so that braces in it stay as they are.
    let settings = preset!("settings.toml").replace("{sample}", &sample.to_string());
    files.insert(
        "inputs/settings.toml".into(),
        settings.replace("{publisher}", &toml_edit::Value::from(publisher).to_string()),
    );
    let mut add = |id: String, tariff: String| {
        files.insert(
            format!("inputs/notices/{id}.toml"),
            preset!("notice.toml").replace("{tariff}", &id),
        );
        files.insert(format!("inputs/tariffs/{id}.toml"), tariff);
    };
    for (id, name, regulated) in
        AREAS.into_iter().filter(|(id, ..)| areas.iter().any(|area| area == id))
    {
        add(format!("{id}-regulated-low"), regulated.into());
        add(
            format!("{id}-free-low"),
            preset!("free.toml").replace("{area}", id).replace("{name}", name),
        );
    }
    if areas.is_empty() {
        add("example-low".into(), preset!("example.toml").into());
    }
    files.into_iter().map(|(name, text)| (name, Text::new(&text).content)).collect()
}

/// The workflow for a workspace in `folder` of its repository.
pub fn workflow(folder: &str) -> String {
    // JSON's strings are YAML's too.
    let folder = serde_json::Value::from(if folder.is_empty() { "." } else { folder });
    Text::new(preset!("workflow.yml")).content.replace("\"{folder}\"", &folder.to_string())
}
