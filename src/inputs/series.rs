//! `series/ID.toml`: a number for each billing month.

use super::fields::{Table, Value};
use super::keys::provenance::{SOURCE, UNCONFIRMED};
use super::keys::series_entry::{self, VALUE};
use super::keys::{Key, series_top};
use super::provenance::Provenance;
use super::{folder, versions};
use crate::message::msg;
use crate::pricing::{Param, Series, SeriesRef, Version, spelling};

pub fn keys() -> Vec<Key> {
    [series_top::ALL, &[SOURCE, UNCONFIRMED]].concat()
}

pub fn read(file: &Table) -> Option<Series> {
    let name = file.need_text(series_top::NAME);
    let provenance = file.provenance();
    let values = file.get(series_top::VALUES).and_then(|values| values.map());
    let entries = values.iter().flat_map(Table::values);
    let values = entries.filter_map(|entry| dated_value(entry, &provenance)).collect();
    Some(Series {
        unit: file.text(series_top::UNIT),
        values: versions::schedule(file, series_top::VALUES.name, values),
        name: name?,
    })
}

/// An entry of `[values]`, whose key is a month or a range of months.
fn dated_value(entry: Value, provenance: &Provenance) -> Option<Version<Param>> {
    let period = match spelling::period(entry.key) {
        Ok(period) => Some(period),
        Err(cause) => entry.refuse(cause, msg!("series-key-hint")),
    };
    let value = if entry.is_table() {
        let table = entry.table(&[series_entry::ALL, &[SOURCE, UNCONFIRMED]].concat())?;
        provenance.overridden(&table).required(&table, VALUE)
    } else {
        provenance.param(entry, VALUE.range())
    };
    Some(Version { period: period?, place: entry.place(), terms: Some(value?) })
}

pub fn reference(value: Value) -> Option<SeriesRef> {
    let id = value.text()?;
    if !folder::is_id(&id.replace(SeriesRef::AREA, "")) {
        return value.reject(msg!("not-a-series-id", id));
    }
    Some(SeriesRef { written: id.clone(), id, place: value.place() })
}
