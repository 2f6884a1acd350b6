//! Lists whose items can join or leave from a month: a tariff's `areas`, and an overview's `tariffs`.

use super::fields::{Table, Value};
use super::keys::{Key, dated, tariff};
use crate::message::msg;
use crate::pricing::{Area, Period};
use crate::problem::Place;

/// One item of a tariff's `areas`.
#[derive(Clone)]
pub struct ServedArea {
    pub area: Area,
    pub period: Period,
    pub place: Place,
}

/// An item that is written as `"tokyo"`, or as `{ KEY = "tokyo", from = "2026-06" }`: what it
/// names, and in which months.
pub fn dated_item<'a>(item: Value<'a>, key: Key) -> Option<(Value<'a>, Period)> {
    if !item.is_table() {
        return Some((item, Period::ALWAYS));
    }
    let table = item.table(&[key, dated::FROM, dated::UNTIL])?;
    let period = table.period();
    Some((table.need(key)?, period?))
}

/// A tariff's `areas`, if it has the key.
pub fn read(file: &Table) -> Option<Vec<ServedArea>> {
    let list = file.get(tariff::AREAS)?;
    if file.get(tariff::AREA).is_some() {
        return list.reject(msg!("area-or-areas"));
    }
    if list.items().is_empty() {
        return list.reject(msg!("areas-is-empty"));
    }
    let supplied: Vec<Area> = Area::supplied().collect();
    let mut areas: Vec<ServedArea> = Vec::new();
    for (name, period) in list.items().into_iter().filter_map(|item| dated_item(item, tariff::AREA))
    {
        let Some(area) = name.choice(&supplied, Area::key) else { continue };
        if areas.iter().any(|served| served.area == area) {
            name.reject::<()>(msg!("tariff-listed-twice", id = area.key()));
        }
        areas.push(ServedArea { area, period, place: name.place() });
    }
    Some(areas)
}
