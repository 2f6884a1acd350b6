//! The settings that say which prices are averaged.

use super::notation;
use crate::app::field::Choice;
use crate::app::names::{area_name, qualified};
use crate::app::setting::{Kind, Setting};
use crate::inputs::ranges::Range;
use crate::message::{Language, Message, Said, msg};
use crate::notice::japanese;
use crate::pricing::{Area, SpotRule, SpotWindow, WindowRule};
use crate::problem::Place;

/// The `window` of import prices under `table`.
pub fn fuel_window(table: &Place, label: Message, window: WindowRule) -> Setting {
    window_setting(table, label, window, None)
}

fn window_setting(table: &Place, label: Message, rule: WindowRule, day: Option<u32>) -> Setting {
    Setting::new(table.under("window"), label, notation::window(day), notation::window_text(rule))
        .unit(msg!("term-months-before"))
        .help(msg!("term-window-help"))
}

/// The `window` of spot prices under `table`, and its last day.
pub fn window(table: &Place, owner: &Message, window: SpotWindow) -> [Setting; 2] {
    let day = Some(window.ends_on).filter(|day| *day != 31);
    let last_day = Setting::new(
        table.under("window").under("ends_on"),
        qualified(msg!("term-last-day"), owner.clone()),
        Kind::Number(Range::new(1, 31, 0)),
        day.map(|day| day.to_string()).unwrap_or_default(),
    );
    [
        window_setting(table, qualified(msg!("term-window"), owner.clone()), window.rule, day),
        last_day.unit(msg!("term-day")).help(msg!("term-last-day-help")).optional(),
    ]
}

/// `stated` is `None` where each tariff takes the prices of its own area.
pub fn area(table: &Place, owner: &Message, stated: Option<Area>, language: Language) -> Setting {
    let mut choices = vec![choice("", msg!("term-own-area"), language)];
    let traded = Area::all().into_iter().filter(|area| area.is_traded());
    choices.extend(traded.map(|area| choice(area.key(), area_name(area), language)));
    let label = qualified(msg!("term-area"), owner.clone());
    Setting::new(table.under("area"), label, Kind::Choice(choices), stated.map_or("", Area::key))
        .optional()
}

/// The hours and days that `table` chooses. "All other time" has none of its own.
pub fn times(table: &Place, owner: &Message, rule: &SpotRule, language: Language) -> Vec<Setting> {
    if rule.other_time {
        return Vec::new();
    }
    let setting = |key: &str, name: Message, kind: Kind, current: String| {
        Setting::new(table.under(key), qualified(name, owner.clone()), kind, current)
    };
    let weekdays = notation::weekdays_text(rule.weekdays);
    let mut settings = vec![
        setting("hours", msg!("term-hours"), notation::hours(), japanese::hours(rule.hours)),
        setting("weekdays", msg!("term-weekdays"), notation::weekdays(), weekdays)
            .help(msg!("term-weekdays-help"))
            .optional(),
    ];
    if let Some(list) = &rule.days_off {
        let file = list.place.file.rsplit('/').next().unwrap_or_default();
        let id = file.trim_end_matches(".toml");
        let choices =
            vec![choice(id, &list.name, language), choice("", msg!("term-no-days-off"), language)];
        let kind = Kind::Choice(choices);
        settings.push(setting("days_off", msg!("term-days-off"), kind, id.into()).optional());
    }
    settings
}

pub fn choice(value: &str, label: impl Said, language: Language) -> Choice {
    Choice { value: value.into(), label: label.said().text(language) }
}
