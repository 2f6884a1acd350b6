//! `fuel-prices.toml`, `spot-prices.toml` and `levy.toml`.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::fields::Table;
use super::folder::Folder;
use super::keys::provenance::{SOURCE, UNCONFIRMED};
use super::keys::{
    self, Key, billed, fuel_prices_file, import_prices, levy_file, levy_year, price_correction,
    spot_evidence, spot_prices_file, window_average,
};
use super::provenance::Provenance;
use super::{series, spot_rules, versions};
use crate::message::{Said, msg};
use crate::pricing::*;

pub fn read(folder: &mut Folder) -> Facts {
    let averages = folder.file(FUEL_PRICES_FILE, fuel_prices_file::ALL, averages);
    let spot_means = folder.file(SPOT_PRICES_FILE, spot_prices_file::ALL, spot_means);
    let levy = folder.file(LEVY_FILE, levy_file::ALL, levy);
    let series = folder.each("series", &series::keys(), |_, file| series::read(file)).items;
    Facts {
        series: series.into_iter().filter_map(|(id, series)| Some((id, series?))).collect(),
        averages: averages.unwrap_or_default(),
        spot_means: spot_means.unwrap_or_default(),
        levy: levy.unwrap_or_else(|| Schedule::new("levy", Vec::new(), &mut folder.problems)),
    }
}

pub fn averages(file: &Table) -> Option<BTreeMap<Period, Average>> {
    let keys = [window_average::ALL, import_prices::ALL, keys::provenance::ALL].concat();
    Some(distinct(file.blocks(fuel_prices_file::AVERAGES, &keys), average))
}

pub fn spot_means(file: &Table) -> Option<BTreeMap<SpotKey, SpotMean>> {
    let keys = [keys::spot_mean::ALL, spot_evidence::ALL, &[SOURCE, UNCONFIRMED]].concat();
    Some(distinct(file.blocks(spot_prices_file::MEANS, &keys), spot_mean))
}

pub fn levy(file: &Table) -> Option<Schedule<Param>> {
    let keys = [billed::ALL, levy_year::ALL, &[SOURCE, UNCONFIRMED]].concat();
    let years = file.blocks(levy_file::YEARS, &keys).iter().filter_map(levy_rate).collect();
    Some(versions::schedule(file, levy_file::YEARS.name, years))
}

fn levy_rate(block: &Table) -> Option<Version<Param>> {
    let rate = block.provenance().required(block, levy_year::RATE);
    let period = block.need(billed::MONTHS)?.months()?;
    Some(Version { period, place: block.place(), terms: Some(rate?) })
}

/// Reads each block as a key and a value, and refuses a key that comes twice.
fn distinct<K: Ord + Said + Clone, V>(
    blocks: Vec<Table>,
    read: fn(&Table) -> Option<(K, V)>,
) -> BTreeMap<K, V> {
    let mut all = BTreeMap::new();
    let mut places = BTreeMap::new();
    for block in blocks {
        let Some((key, value)) = read(&block) else { continue };
        if let Some(first) = places.insert(key.clone(), block.place()) {
            block.reject::<()>(msg!("given-twice", key, first));
        }
        all.insert(key, value);
    }
    all
}

fn prices(table: &Table, provenance: &Provenance) -> ByFuel<Param> {
    if Fuel::ALL.iter().all(|fuel| table.get(fuel.key()).is_none()) {
        table.refuse::<()>(msg!("no-price-is-given"), msg!("add-a-fuel"));
    }
    let price = |fuel| Some((fuel, provenance.optional(table, Key::of_import_price(fuel))?));
    Fuel::ALL.into_iter().filter_map(price).collect()
}

fn average(block: &Table) -> Option<(Period, Average)> {
    let provenance = block.provenance();
    let first = prices(block, &provenance);
    let window = block.need(window_average::WINDOW).and_then(|window| window.months());
    let mut corrections: Vec<Correction> = Vec::new();
    let keys = [price_correction::ALL, import_prices::ALL, &[SOURCE]].concat();
    for item in block.blocks(window_average::CORRECTIONS, &keys) {
        let provenance =
            if item.get(SOURCE).is_some() { item.provenance() } else { provenance.clone() };
        let prices = prices(&item, &provenance);
        let Some(on) = item.need(price_correction::ON).and_then(|on| on.date()) else { continue };
        if window.is_some_and(|window| Month::of(on) <= window.last) {
            item.refuse::<()>(msg!("correction-too-early", on), msg!("give-correction-day"));
        }
        if corrections.iter().any(|earlier| earlier.on == on) {
            item.refuse::<()>(msg!("two-corrections", on), msg!("merge-them-into-one"));
        }
        for fuel in prices.keys().filter(|fuel| block.get(fuel.key()).is_none()) {
            let message = msg!("corrected-fuel-not-given", fuel = fuel.key());
            item.refuse::<()>(message, msg!("put-in-average-block"));
        }
        corrections.push(Correction { on, prices });
    }
    corrections.sort_by_key(|correction| correction.on);
    Some((window?, Average { place: block.place(), prices: first, corrections }))
}

fn spot_mean(block: &Table) -> Option<(SpotKey, SpotMean)> {
    use keys::spot_mean::*;

    let provenance = block.provenance();
    let price = provenance.required(block, PRICE);
    let first = block.need(FROM).and_then(|day| day.date());
    let last = block.need(UNTIL).and_then(|day| day.date());
    let area = block.need(AREA).and_then(spot_rules::area);
    let hours = block.need(HOURS).and_then(spot_rules::hours);
    let key = SpotKey {
        weekdays: spot_rules::weekdays(block)?,
        days_off: block.items(DAYS_OFF).iter().filter_map(|day| day.date()).collect(),
        other_time: block.flag(OTHER_TIME).unwrap_or(false),
        area: area?,
        first: first?,
        last: last?,
        hours: hours?,
    };
    if key.last < key.first {
        return block.refuse(msg!("until-is-before-from"), msg!("swap-from-and-until"));
    }
    let price = price?;
    if block.get(spot_evidence::SLOTS).or(block.get(spot_evidence::SUM)).is_none() {
        return Some((key, SpotMean { price, evidence: None }));
    }
    let slots = provenance.required(block, spot_evidence::SLOTS)?;
    let sum = provenance.required(block, spot_evidence::SUM)?;
    let count = key.slots().count();
    let places = price.value.scale().max(2) as i32;
    let mean = sum.value.checked_div(slots.value).and_then(|mean| amount::round(mean, places));
    if slots.value != Decimal::from(count) || mean != Some(price.value) {
        return block.refuse(msg!("price-is-not-sum", count), msg!("import-spot-again"));
    }
    Some((key, SpotMean { price, evidence: Some([sum, slots]) }))
}
