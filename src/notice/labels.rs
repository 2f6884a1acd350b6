//! The names of figures, units and terms, from `templates/labels.toml`.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::inputs::read_toml;
use crate::pricing::{Entry, Unit, Variant};
use crate::problem::{Error, Result, suggest};

#[derive(Serialize)]
pub struct Labels(BTreeMap<String, BTreeMap<String, String>>);

impl Labels {
    /// The built-in labels, with those that a workspace's own file sets.
    pub fn new(built_in: &str, own: Option<&str>) -> Result<Self> {
        let mut tables: BTreeMap<String, BTreeMap<String, String>> =
            toml::from_str(built_in).expect("the built-in labels are tables of text");
        let names: Vec<String> = tables.keys().cloned().collect();
        let mut problems = Vec::new();
        read_toml(
            "templates/labels.toml",
            own.unwrap_or_default(),
            &Vec::from_iter(names.iter().map(String::as_str)),
            &mut problems,
            |file| {
                for group in file.values() {
                    let (Some(given), Some(table)) = (group.map(), tables.get_mut(group.key))
                    else {
                        continue;
                    };
                    for label in given.values() {
                        if !table.contains_key(label.key) {
                            label.refuse::<()>(
                                format!("unknown label `{}`", label.key),
                                suggest(label.key, table.keys().map(String::as_str)),
                            );
                        }
                        table.extend(label.text().map(|text| (label.key.to_owned(), text)));
                    }
                }
                Some(())
            },
        );
        Error::unless_empty(problems).map(|()| Self(tables))
    }

    /// Empty if there is no such label.
    pub fn get(&self, table: &str, key: &str) -> &str {
        self.0.get(table).and_then(|table| table.get(key)).map_or("", String::as_str)
    }

    pub fn unit(&self, unit: Unit) -> &str {
        self.get("unit", unit.key())
    }

    /// What the figure is, without its part or variant.
    pub fn name(&self, entry: &Entry) -> String {
        format!("{} {}", entry.name.subject, self.get("figure", &entry.name.kind)).trim().to_owned()
    }

    pub fn figure(&self, entry: &Entry) -> String {
        let variant = match &*entry.variant {
            Variant::Main => String::new(),
            Variant::Previous => self.get("variant", "previous").into(),
            Variant::Change => self.get("variant", "change").into(),
            Variant::Before => self.get("variant", "before").into(),
            Variant::Set { label, .. } => format!("（{label}）"),
        };
        format!("{} {}{variant}", entry.part, self.name(entry)).trim().to_owned()
    }
}
