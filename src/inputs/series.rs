//! `series/ID.toml`: a number for each billing month.

use super::fields::{Table, Value};
use super::{folder, ranges, versions};
use crate::message::msg;
use crate::pricing::{Series, SeriesRef, Version, spelling};

pub const KEYS: &[&str] = &["name", "unit", "source", "unconfirmed", "values"];

pub fn read(file: &Table) -> Option<Series> {
    let (name, provenance) = (file.need_text("name"), file.provenance());
    let version = |entry: Value| {
        let period = spelling::period(entry.key)
            .map_or_else(|cause| entry.refuse(cause, msg!("series-key-hint")), Some);
        let value = if entry.is_table() {
            let table = entry.table(&["value", "source", "unconfirmed"])?;
            provenance.overridden(&table).need(&table, "value", ranges::VALUE)
        } else {
            provenance.param(entry, ranges::VALUE)
        };
        Some(Version { period: period?, place: entry.place(), terms: Some(value?) })
    };
    let values = file.get("values").and_then(|values| values.map());
    let values = values.iter().flat_map(Table::values).filter_map(version).collect();
    Some(Series {
        unit: file.text("unit"),
        values: versions::schedule(file, "values", values),
        name: name?,
    })
}

pub fn reference(value: Value) -> Option<SeriesRef> {
    let id = value.text()?;
    if !folder::is_id(&id) {
        return value.reject(msg!("not-a-series-id", id));
    }
    Some(SeriesRef { id, place: value.place() })
}
