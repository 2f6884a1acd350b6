//! The unconfirmed subsidy rates, levies, import prices, spot means and series.

use std::collections::BTreeMap;

use super::block::{Block, holds_any};
use crate::app::names::{area_name, months_name, qualified};
use crate::app::setting::Setting;
use crate::inputs::{Inputs, ranges};
use crate::message::{Message, Said, msg};
use crate::notice::japanese;
use crate::pricing::{
    Average, Fuel, Month, MonthKind, Param, Period, Series, SpotKey, Subsidy, Version, Voltage,
    series_file,
};
use crate::problem::{KeyPath, Place};

/// A subsidy is announced for a season, which is asked about at once and not month by month.
const MONTHS_AHEAD: i32 = 3;

pub fn blocks(inputs: &Inputs, month: Month, doubted: &[Param]) -> Vec<Block> {
    let facts = &inputs.facts;
    let mut blocks = Vec::new();
    blocks.extend(facts.averages.iter().map(|(window, prices)| import_prices(*window, prices)));
    blocks.extend(facts.spot_means.iter().map(|(key, mean)| spot_mean(key, &mean.price)));
    blocks.extend(facts.levy.versions().iter().filter_map(levy));
    blocks.extend(facts.series.iter().map(|(id, one)| series(id, one, inputs.month_kind(month))));
    blocks.retain(|block| holds_any(&block.place, doubted));

    for subsidy in &inputs.subsidies {
        let sold = voltages_sold(inputs, month, subsidy);
        for version in subsidy.rates.versions() {
            let is_ahead =
                version.period.overlaps(Period { first: month, last: month + MONTHS_AHEAD });
            let needs_a_tick = |voltage: &Voltage, rate: &Param| {
                let is_sold_ahead =
                    is_ahead && sold.contains(voltage) && rate.unconfirmed.is_some();
                is_sold_ahead || holds_any(&rate.place, doubted)
            };
            blocks.extend(subsidy_rates(subsidy, version, needs_a_tick));
        }
    }
    blocks
}

fn months(period: Period) -> Message {
    months_name(period, MonthKind::Billing)
}

fn per_kwh(param: &Param, label: Message, range: ranges::Range) -> Setting {
    Setting::of_param(param, label, range).unit(msg!("term-yen-per-kwh"))
}

fn import_price(fuel: Fuel, param: &Param, label: Message) -> Setting {
    let unit = match fuel {
        Fuel::Crude => msg!("term-yen-per-kl"),
        _ => msg!("confirm-yen-per-tonne"),
    };
    Setting::of_param(param, label, ranges::FUEL_PRICE).unit(unit)
}

fn import_prices(window: Period, average: &Average) -> Block {
    let first = average.prices.iter().map(|(fuel, param)| import_price(*fuel, param, fuel.name()));
    let mut settings = Vec::from_iter(first);
    for correction in &average.corrections {
        let corrected = msg!("confirm-corrected-on", day = japanese::date(correction.on));
        for (fuel, param) in &correction.prices {
            settings.push(import_price(*fuel, param, qualified(fuel.name(), corrected.clone())));
        }
    }
    let title = qualified(msg!("confirm-import-prices"), japanese::period(window, japanese::month));
    Block::new(&average.place, title, settings)
}

fn spot_mean(key: &SpotKey, price: &Param) -> Block {
    let title = msg!(
        "confirm-spot-mean",
        area = area_name(key.area),
        days = japanese::days((key.first, key.last))
    );
    let hours = japanese::hours(key.hours);
    let label = if key.other_time { msg!("confirm-other-time", hours) } else { hours.said() };
    let block = price.place.key.as_str().trim_end_matches(".price");
    let place = Place { key: KeyPath::new(block), ..price.place.clone() };
    Block::new(&place, title, vec![per_kwh(price, label, ranges::SPOT_MEAN)])
}

fn levy(version: &Version<Param>) -> Option<Block> {
    let setting = per_kwh(version.terms.as_ref()?, months(version.period), ranges::RATE);
    Some(Block::new(&version.place, msg!("confirm-levy"), vec![setting]))
}

/// One mark may cover a whole series, so all its unconfirmed values share a tick.
fn series(id: &str, series: &Series, kind: MonthKind) -> Block {
    let mut settings = Vec::new();
    for version in series.values.versions() {
        if let Some(value) = version.terms.as_ref().filter(|value| value.unconfirmed.is_some()) {
            let setting =
                Setting::of_param(value, months_name(version.period, kind), ranges::VALUE);
            settings.push(setting.unit(series.unit.as_deref().unwrap_or_default()));
        }
    }
    Block::new(&Place::file(series_file(id)), series.name.said(), settings)
}

fn voltages_sold(inputs: &Inputs, month: Month, subsidy: &Subsidy) -> Vec<Voltage> {
    let tariffs = inputs.tariffs_in(month);
    let subsidised =
        tariffs.filter(|tariff| tariff.subsidies.iter().any(|own| own.id == subsidy.id));
    subsidised.flat_map(|tariff| tariff.rows_in(month)).map(|row| row.voltage).collect()
}

/// The rate of a voltage that nobody sells is not shown, and stays unconfirmed.
fn subsidy_rates(
    subsidy: &Subsidy,
    version: &Version<BTreeMap<Voltage, Param>>,
    needs_a_tick: impl Fn(&Voltage, &Param) -> bool,
) -> Option<Block> {
    let rates = version.terms.as_ref()?;
    let mut settings = Vec::new();
    let mut confirmed = Vec::new();
    for (voltage, rate) in rates {
        if needs_a_tick(voltage, rate) {
            settings.push(per_kwh(rate, rate_name(*voltage), ranges::RATE));
        } else if rate.unconfirmed.is_some() {
            continue;
        }
        confirmed.push(voltage.key());
    }
    if settings.is_empty() {
        return None;
    }
    let block =
        Block::new(&version.place, qualified(&subsidy.name, months(version.period)), settings);
    Some(Block { only: (confirmed.len() < rates.len()).then_some(confirmed), ..block })
}

fn rate_name(voltage: Voltage) -> Message {
    match voltage {
        Voltage::Low => msg!("confirm-low-rate"),
        Voltage::High => msg!("confirm-high-rate"),
        Voltage::ExtraHigh => msg!("confirm-extra-high-rate"),
    }
}
