//! Texts that a change brings, and that a notice could not print.

use std::path::Path;

use toml_edit::{Item, Value};

use crate::inputs::Changes;
use crate::inputs::keys::provenance;
use crate::problem::{Error, Place, Result};
use crate::render::font;

pub fn expect_printable(root: &Path, files: &Changes) -> Result<()> {
    let mut problems = Vec::new();
    for name in files.names() {
        if files.text(name).is_none_or(|text| font::lacking(&text.content).is_empty()) {
            continue;
        }
        let old = Changes::default().parsed(root, name)?;
        let new = files.parsed(root, name)?;
        let known = texts(old.as_item(), Place::file(name));
        for (place, text) in texts(new.as_item(), Place::file(name)) {
            if known.iter().all(|(_, old)| *old != text) {
                problems.extend(font::expect_printable(&text).err().map(|it| it.at(place)));
            }
        }
    }
    Error::unless_empty(problems)
}

/// Every text within an item, but for the remarks on where a value comes from.
fn texts(item: &Item, place: Place) -> Vec<(Place, String)> {
    if let Some(text) = item.as_value().and_then(Value::as_str) {
        return vec![(place, text.into())];
    }
    if let Some(table) = item.as_table_like() {
        let printed =
            table.iter().filter(|(key, _)| provenance::ALL.iter().all(|it| it.name != *key));
        return printed.flat_map(|(key, inner)| texts(inner, place.under(key))).collect();
    }
    let listed = (0..).map_while(|at| item.get(at)).enumerate();
    listed.flat_map(|(at, inner)| texts(inner, place.under(at))).collect()
}
