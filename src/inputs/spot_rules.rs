//! Which spot prices a band or a formula's value takes.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::folder::Named;
use super::ranges;
use crate::message::{Message, msg};
use crate::pricing::{Area, DaysOff, Hours, SpotRule, SpotWindow, Weekdays, WindowRule};

/// The keys that choose half hours within a window.
pub const TIME_KEYS: &[&str] = &["hours", "weekdays", "days_off", "other_than"];

pub fn area(value: Value) -> Option<Area> {
    value.choice(&Area::all(), Area::key)
}

pub fn hours(value: Value) -> Option<Hours> {
    value.parsed(str::parse, msg!("hours-hint"))
}

pub fn weekdays(table: &Table) -> Option<Weekdays> {
    let Some(value) = table.get("weekdays") else { return Some(Weekdays::ALL) };
    let words: Vec<String> = value.items().iter().map(Value::text).collect::<Option<_>>()?;
    words
        .join(",")
        .parse()
        .map_or_else(|cause: Message| value.refuse(cause, msg!("weekdays-hint")), Some)
}

pub fn window_rule(table: &Table) -> Option<WindowRule> {
    let months = table.need("months").and_then(|months| months.count(1, 12));
    Some(WindowRule { lag: table.need("lag")?.count(0, ranges::MAX_LAG)?, months: months? })
}

/// All of the window and area that `table` gives.
pub fn whole_window(table: &Table) -> Option<SpotRule> {
    let area = table.get("area").and_then(area);
    let window = table.need("window")?.table(&["months", "lag", "ends_on"])?;
    let ends_on = window.get("ends_on").map_or(Some(31), |day| day.count(1, 31));
    let window = SpotWindow { rule: window_rule(&window)?, ends_on: ends_on?.unsigned_abs() };
    Some(SpotRule {
        place: table.place(),
        area,
        window,
        hours: Hours::ALL_DAY,
        weekdays: Weekdays::ALL,
        days_off: None,
        other_time: false,
    })
}

/// The part of `whole` that `table` chooses.
pub fn within(whole: &SpotRule, table: &Table, days_off: &Named<Arc<DaysOff>>) -> Option<SpotRule> {
    let hours = table.get("hours").map_or(Some(Hours::ALL_DAY), hours);
    let weekdays = weekdays(table);
    let days_off = table.get("days_off").and_then(|id| days_off.resolve(id)).cloned();
    Some(SpotRule { hours: hours?, weekdays: weekdays?, days_off, ..whole.clone() })
}

/// All the time that the bands named in `table`'s `other_than` leave.
pub fn other_than<'a>(
    table: &Table,
    band: impl Fn(&str) -> Option<&'a SpotRule>,
) -> Option<SpotRule> {
    let list = table.get("other_than")?;
    let bands: Option<Vec<&SpotRule>> = list.items().iter().map(|id| band(&id.text()?)).collect();
    let alone = ["hours", "weekdays", "days_off", "window", "area"]
        .iter()
        .all(|key| table.get(key).is_none());
    match bands.as_deref() {
        Some(bands @ [first, ..]) if alone && bands.iter().all(|band| same_days(band, first)) => {
            let hours = bands.iter().fold(first.hours, |hours, band| hours.with(band.hours));
            Some(SpotRule { hours, other_time: true, ..(*first).clone() })
        }
        _ => list.reject(msg!("other-than-misused")),
    }
}

/// Whether two rules take the same days of the same area, whatever their hours.
fn same_days(one: &SpotRule, other: &SpotRule) -> bool {
    one.area == other.area
        && one.window == other.window
        && one.weekdays == other.weekdays
        && one.days_off.as_ref().map(Arc::as_ptr) == other.days_off.as_ref().map(Arc::as_ptr)
}
