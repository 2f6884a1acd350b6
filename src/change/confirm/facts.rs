//! The cards of unconfirmed import prices, spot means, levies, series and subsidy rates.

use std::collections::BTreeMap;

use super::card::{Block, Card, holds_any};
use crate::change::facts::spot_name;
use crate::inputs::Inputs;
use crate::inputs::edit::Setting;
use crate::inputs::keys::{Key, fuel_prices_file, levy_year, series_entry, spot_mean};
use crate::message::{Message, Said, msg};
use crate::pricing::{
    Average, MonthKind, Param, Period, Series, SpotKey, Subsidy, Version, Voltage, series_file,
};
use crate::problem::Place;

/// Those that hold any of the `doubted` places, but for the subsidies'.
pub fn cards(inputs: &Inputs, kind: MonthKind, doubted: &[Place]) -> Vec<Card> {
    let facts = &inputs.facts;
    let mut cards = Vec::new();
    cards.extend(facts.averages.iter().map(|(window, prices)| import_prices(*window, prices)));
    cards.extend(facts.spot_means.iter().map(|(key, mean)| mean_price(key, &mean.price)));
    cards.extend(facts.levy.versions().iter().filter_map(levy));
    cards.extend(facts.series.iter().map(|(id, one)| series(id, one, kind)));
    cards.retain(|card| holds_any(&card.blocks[0].place, doubted));
    cards
}

/// A number where it stands.
pub fn setting(key: Key, param: &Param) -> Setting {
    Setting::new(param.place.clone(), key.label(), key.holds).holding_number(Some(param))
}

fn import_prices(window: Period, average: &Average) -> Card {
    let price = |(fuel, param)| setting(Key::of_import_price(fuel), param);
    let mut settings = Vec::from_iter(average.prices.iter().map(|(fuel, it)| price((*fuel, it))));
    for correction in &average.corrections {
        let corrected = msg!("confirm-corrected-on", day = correction.on);
        let prices = correction.prices.iter();
        settings.extend(prices.map(|(fuel, it)| price((*fuel, it)).of_owner(&corrected)));
    }
    let title = msg!("key-of-owner", name = fuel_prices_file::AVERAGES.label(), owner = window);
    Card::alone(title, Some(window.to_string()), Block::new(&average.place, None, settings))
}

fn mean_price(key: &SpotKey, price: &Param) -> Card {
    let block = Block::new(&price.place.parent(), None, vec![setting(spot_mean::PRICE, price)]);
    let title = msg!("key-of-owner", name = spot_mean::PRICE.label(), owner = spot_name(key));
    let hours = key.hours.to_string().replace(':', "");
    let part = format!("{}:{}..{}:{hours}", key.area.key(), key.first, key.last);
    Card::alone(title, Some(part), block)
}

fn levy(year: &Version<Param>) -> Option<Card> {
    let rate = setting(levy_year::RATE, year.terms.as_ref()?).labelled(year.period.as_billed());
    let block = Block::new(&year.place, None, vec![rate]);
    Some(Card::alone(levy_year::RATE.label(), Some(year.period.to_string()), block))
}

/// One mark may cover a whole series, so all its unconfirmed values share a tick.
fn series(id: &str, series: &Series, kind: MonthKind) -> Card {
    let mut settings = Vec::new();
    for version in series.values.versions() {
        if let Some(value) = version.terms.as_ref().filter(|value| value.unconfirmed.is_some()) {
            let setting =
                setting(series_entry::VALUE, value).labelled(version.period.in_words(kind));
            settings.push(setting.unit(series.unit.as_deref().unwrap_or_default()));
        }
    }
    Card::alone(series.name.said(), None, Block::new(&Place::file(series_file(id)), None, settings))
}

/// An unconfirmed rate that needs no tick is not shown, and stays unconfirmed.
pub fn subsidy_rates(
    subsidy: &Subsidy,
    version: &Version<BTreeMap<Voltage, Param>>,
    needs_a_tick: impl Fn(Voltage, &Param) -> bool,
) -> Option<Card> {
    let rates = version.terms.as_ref()?;
    let mut settings = Vec::new();
    let mut confirmed = Vec::new();
    for (voltage, rate) in rates {
        if rate.unconfirmed.is_some() {
            if !needs_a_tick(*voltage, rate) {
                continue;
            }
            let key = Key::of_subsidy_rate(*voltage);
            settings.push(setting(key, rate).labelled(rate_name(key)));
        }
        confirmed.push(voltage.key());
    }
    if settings.is_empty() {
        return None;
    }
    let only = (confirmed.len() < rates.len()).then_some(confirmed);
    let block = Block { only, ..Block::new(&version.place, None, settings) };
    let title = msg!("key-of-owner", name = subsidy.name, owner = version.period.as_billed());
    Some(Card::alone(title, Some(version.period.to_string()), block))
}

fn rate_name(voltage: Key) -> Message {
    msg!("discount-rate-label", voltage = voltage.label())
}
