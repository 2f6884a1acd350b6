//! The settings that say which prices are averaged.

use super::outline::owned;
use crate::inputs::edit::setting::Setting;
use crate::inputs::keys::{fuel_term, price_window, spot_scope, spot_times};
use crate::inputs::notation;
use crate::message::{Message, msg};
use crate::pricing::{Area, SpotRule, SpotWindow, WindowRule};
use crate::problem::Place;

/// The `window` under `table`, without a last day.
pub fn window(table: &Place, rule: Option<WindowRule>) -> Setting {
    let setting = Setting::of(fuel_term::WINDOW, table).unit(msg!("term-months-before"));
    setting.holding(rule.map(notation::window_text))
}

/// The `window` of spot prices under `table`, and its last day. The first replaces the whole
/// table, so the two are written together.
pub fn window_and_day(table: &Place, stated: SpotWindow) -> [Setting; 2] {
    let months = window(table, Some(stated.rule));
    let day = Setting::of(price_window::ENDS_ON, &months.place).unit(msg!("term-day")).optional();
    [months, day.holding(Some(stated.ends_on).filter(|day| *day != 31))]
}

/// `stated` is `None` where each tariff takes the prices of its own area.
pub fn area(table: &Place, stated: Option<Area>) -> Setting {
    let traded = Area::all().into_iter().filter(|area| area.is_traded());
    let areas = traded.map(|area| (area.key(), area.name()));
    let choices = [("", msg!("term-own-area"))].into_iter().chain(areas);
    Setting::of(spot_scope::AREA, table).among(choices).holding(stated.map(Area::key)).optional()
}

/// The hours and days that `table` chooses. "All other time" has none of its own.
pub fn times(table: &Place, owner: &Message, rule: Option<&SpotRule>) -> Vec<Setting> {
    if rule.is_some_and(|rule| rule.other_time) {
        return Vec::new();
    }
    let setting = |key| owned(Setting::of(key, table), owner);
    let weekdays = rule.and_then(|rule| notation::weekdays_text(rule.weekdays));
    let mut settings = vec![
        setting(spot_times::HOURS).holding(rule.map(|rule| rule.hours.japanese())),
        setting(spot_times::WEEKDAYS).holding(weekdays).optional(),
    ];
    if let Some(list) = rule.and_then(|rule| rule.days_off.as_ref()) {
        let file = list.place.file.rsplit('/').next().unwrap_or_default();
        let id = file.trim_end_matches(".toml");
        let choices = [(id, Message::Plain(list.name.clone())), ("", msg!("term-no-days-off"))];
        settings.push(setting(spot_times::DAYS_OFF).among(choices).holding(Some(id)).optional());
    }
    settings
}
