//! Which spot prices a band or a formula's value takes.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::folder::Named;
use super::keys::{Key, price_window, spot_scope, spot_times};
use crate::message::{Message, msg};
use crate::pricing::{Area, DaysOff, Hours, SpotRule, SpotWindow, Weekdays, WindowRule};

pub fn area(value: Value) -> Option<Area> {
    value.choice(&Area::all(), Area::key)
}

pub fn hours(value: Value) -> Option<Hours> {
    value.parsed(str::parse, msg!("hours-hint"))
}

pub fn weekdays(table: &Table) -> Option<Weekdays> {
    let Some(value) = table.get(spot_times::WEEKDAYS) else { return Some(Weekdays::ALL) };
    let words: Vec<String> = value.items().iter().map(Value::text).collect::<Option<_>>()?;
    words
        .join(",")
        .parse()
        .map_or_else(|cause: Message| value.refuse(cause, msg!("weekdays-hint")), Some)
}

pub fn window_rule(table: &Table) -> Option<WindowRule> {
    let months = count(table, price_window::MONTHS);
    Some(WindowRule { lag: count(table, price_window::LAG)?, months: months? })
}

fn count(table: &Table, key: Key) -> Option<i32> {
    table.need(key)?.number(key.range())?.try_into().ok()
}

/// All of the window and area that `table` gives.
pub fn whole_window(table: &Table) -> Option<SpotRule> {
    let area = table.get(spot_scope::AREA).and_then(area);
    let window = table.need(spot_scope::WINDOW)?.table(price_window::ALL)?;
    let ends_on = window
        .get(price_window::ENDS_ON)
        .map_or(Some(31), |_| count(&window, price_window::ENDS_ON));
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
    let hours = table.get(spot_times::HOURS).map_or(Some(Hours::ALL_DAY), hours);
    let weekdays = weekdays(table);
    let days_off = table.get(spot_times::DAYS_OFF).and_then(|id| days_off.resolve(id)).cloned();
    Some(SpotRule { hours: hours?, weekdays: weekdays?, days_off, ..whole.clone() })
}

/// All the time that the bands named in `table`'s `other_than` leave.
pub fn other_than<'a>(
    table: &Table,
    band: impl Fn(&str) -> Option<&'a SpotRule>,
) -> Option<SpotRule> {
    let list = table.get(spot_times::OTHER_THAN)?;
    let bands: Option<Vec<&SpotRule>> = list.items().iter().map(|id| band(&id.text()?)).collect();
    let alone = [
        spot_times::HOURS,
        spot_times::WEEKDAYS,
        spot_times::DAYS_OFF,
        spot_scope::WINDOW,
        spot_scope::AREA,
    ]
    .into_iter()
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
