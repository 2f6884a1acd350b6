//! The prices of the world. Each is drawn when the test's own arithmetic first asks for it, so a
//! notice that reads another window, area or time gets another price or none.

use std::collections::BTreeMap;

use chrono::{Datelike, Months};
use nencho::{Decimal, Month, NaiveDate};
use serde_json::Value;

use super::terms::{count, text};
use crate::support::dice::Dice;
use crate::support::{PRICES, Ws};

pub const LEVY: &str = "3.98";

/// The subsidy per kWh of the priced month, and of the month before.
pub const SUBSIDIES: [&str; 2] = ["4.50", "1.30"];

/// The rates per kW. They stay the same from month to month.
pub const CHARGES: [(&str, &str); 2] = [("capacity", "88.00"), ("capacity-new", "154.00")];

const FUELS: [&str; 3] = ["crude", "lng", "coal"];

pub struct Facts {
    dice: Dice,
    imports: BTreeMap<String, [Decimal; 3]>,
    /// By the keys that say what each is the mean of.
    means: BTreeMap<String, Decimal>,
    series: BTreeMap<String, BTreeMap<Month, Decimal>>,
}

impl Facts {
    pub fn new(dice: Dice) -> Self {
        Self { dice, imports: BTreeMap::new(), means: BTreeMap::new(), series: BTreeMap::new() }
    }

    pub fn import_price(&mut self, fuel: &str, window: &Value, month: Month) -> Decimal {
        let last = month - count(&window["lag"]);
        let first = last - (count(&window["months"]) - 1);
        let ranges = match last < "2025-01".parse().unwrap() {
            true => ["95000..99000", "140000..150000", "50000..55000"],
            false => ["65000..75000", "85000..95000", "18000..24000"],
        };
        let entry = self.imports.entry(format!("{first}..{last}"));
        let prices = entry.or_insert_with(|| ranges.map(|range| self.dice.draw(range)));
        prices[FUELS.iter().position(|it| *it == fuel).unwrap()]
    }

    /// `scope` has the area and the window, and `times` the half hours.
    pub fn spot_mean(&mut self, scope: &Value, times: &Value, month: Month) -> Decimal {
        let [from, until] = days(&scope["window"], month);
        let area = scope["area"].as_str().unwrap_or("tokyo");
        let hours = times["hours"].as_str().unwrap_or("00:00-24:00");
        let mut keys =
            format!("area = '{area}'\nfrom = {from}\nuntil = {until}\nhours = '{hours}'");
        for key in ["weekdays", "other_time"] {
            keys.extend(times.get(key).map(|value| format!("\n{key} = {value}")));
        }
        if times.get("days_off").is_some() {
            let tenths = from.iter_days().take_while(|day| *day <= until).filter(is_a_day_off);
            let tenths = Vec::from_iter(tenths.map(|day| day.to_string()));
            keys += &format!("\ndays_off = [{}]", tenths.join(", "));
        }
        // The past month's prices lie below the market term's dead band, and the others above it.
        let range = if until.year() == 2024 { "2.00..4.90" } else { "10.00..19.99" };
        *self.means.entry(keys).or_insert_with(|| self.dice.draw(range))
    }

    pub fn series(&mut self, id: &Value, month: Month) -> Decimal {
        let range = if text(id).starts_with("published") { "40000..50000" } else { "0.10..1.99" };
        let values = self.series.entry(text(id).into()).or_default();
        *values.entry(month).or_insert_with(|| self.dice.draw(range))
    }

    pub fn write(&self, ws: &Ws) {
        let averages = self.imports.iter().map(|(window, [crude, lng, coal])| {
            format!(
                "[[average]]\nwindow = '{window}'\ncrude = {crude}\nlng = {lng}\ncoal = {coal}\n"
            )
        });
        ws.write(PRICES, String::from_iter(averages));
        let means = self.means.iter().map(|(keys, it)| format!("[[mean]]\n{keys}\nprice = {it}\n"));
        ws.write("inputs/spot-prices.toml", String::from_iter(means));
        for (id, values) in &self.series {
            let lines = values.iter().map(|(month, value)| format!("'{month}' = {value}\n"));
            write_series(ws, id, &String::from_iter(lines));
        }
        for (id, rate) in CHARGES {
            write_series(ws, id, &format!("'2024-01..2027-03' = {rate}"));
        }
        ws.write(
            "inputs/levy.toml",
            format!("[[levy]]\nmonths = '2024-01..2027-04'\nrate = {LEVY}"),
        );
        write_subsidy(ws);
        write_days_off(ws);
    }
}

/// The first and last day of a window of spot prices.
fn days(window: &Value, month: Month) -> [NaiveDate; 2] {
    let last_month = month - count(&window["lag"]);
    let day_after: NaiveDate = match window.get("ends_on") {
        Some(day) => format!("{last_month}-{}", count(day) + 1).parse().unwrap(),
        None => format!("{}-01", last_month + 1).parse().unwrap(),
    };
    [day_after - Months::new(count(&window["months"]) as u32), day_after.pred_opt().unwrap()]
}

fn is_a_day_off(day: &NaiveDate) -> bool {
    day.day() == 10
}

fn write_series(ws: &Ws, id: &str, values: &str) {
    ws.write(format!("inputs/series/{id}.toml"), format!("name = '系列{id}'\n[values]\n{values}"));
}

fn write_subsidy(ws: &Ws) {
    let [now, before] = SUBSIDIES;
    let subsidy = format!(
        "name = '架空の支援'
        voltages = ['low']
        from = '2024-01'
        known_until = '2027-03'
        rate = [{{ months = '2026-01', low = {before} }}, {{ months = '2026-02', low = {now} }}]"
    );
    ws.write("inputs/subsidies/relief.toml", subsidy);
}

fn write_days_off(ws: &Ws) {
    let first = NaiveDate::from_ymd_opt(2024, 1, 1).unwrap();
    let days = first.iter_days().take_while(|day| day.year() < 2027).filter(is_a_day_off);
    let days = Vec::from_iter(days.map(|day| day.to_string())).join(", ");
    let file =
        format!("name = '休業日'\nfrom = '2024-01'\nknown_until = '2026-12'\ndays = [{days}]");
    ws.write("inputs/days-off/closed.toml", file);
}
