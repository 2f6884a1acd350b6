//! `fuel-prices.toml`, `spot-prices.toml` and `levy.toml`.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::fields::Table;
use super::folder::Folder;
use super::provenance::Provenance;
use super::{ranges, series, shorthand, spot_rules};
use crate::message::{Said, msg};
use crate::pricing::*;

const AVERAGE_KEYS: &[&str] =
    &["window", "crude", "lng", "coal", "corrections", "source", "unconfirmed", "confirmed"];
const MEAN_KEYS: &[&str] = &[
    "area",
    "from",
    "until",
    "hours",
    "weekdays",
    "days_off",
    "other_time",
    "price",
    "slots",
    "sum",
    "sha256",
    "source",
    "unconfirmed",
];
const LEVY_KEYS: &[&str] = &["months", "rate", "source", "unconfirmed"];

pub fn read(folder: &mut Folder) -> Facts {
    let averages = folder.file(FUEL_PRICES_FILE, &["average"], |file| {
        Some(distinct(file.blocks("average", AVERAGE_KEYS), average))
    });
    let spot_means = folder.file(SPOT_PRICES_FILE, &["mean"], |file| {
        Some(distinct(file.blocks("mean", MEAN_KEYS), spot_mean))
    });
    let levy = folder.file(LEVY_FILE, &["levy"], |file| {
        Some(file.blocks("levy", LEVY_KEYS).iter().filter_map(levy_rate).collect())
    });
    let series = folder.each("series", series::KEYS, |_, file| series::read(file)).items;
    Facts {
        series: series.into_iter().filter_map(|(id, series)| Some((id, series?))).collect(),
        averages: averages.unwrap_or_default(),
        spot_means: spot_means.unwrap_or_default(),
        levy: Schedule::new("levy", levy.unwrap_or_default(), &mut folder.problems),
    }
}

fn levy_rate(block: &Table) -> Option<Version<Param>> {
    let rate = block.provenance().need(block, "rate", ranges::RATE);
    let period = block.need("months")?.months()?;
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
    shorthand::by_fuel(table, provenance, ranges::FUEL_PRICE)
}

fn average(block: &Table) -> Option<(Period, Average)> {
    let provenance = block.provenance();
    let first = prices(block, &provenance);
    let window = block.need("window").and_then(|window| window.months());
    let mut corrections: Vec<Correction> = Vec::new();
    for item in block.blocks("corrections", &["on", "crude", "lng", "coal", "source"]) {
        let provenance =
            if item.get("source").is_some() { item.provenance() } else { provenance.clone() };
        let prices = prices(&item, &provenance);
        let Some(on) = item.need("on").and_then(|on| on.date()) else { continue };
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
    let provenance = block.provenance();
    let price = provenance.need(block, "price", ranges::SPOT_MEAN);
    let first = block.need("from").and_then(|day| day.date());
    let last = block.need("until").and_then(|day| day.date());
    let area = block.need("area").and_then(spot_rules::area);
    let hours = block.need("hours").and_then(spot_rules::hours);
    let key = SpotKey {
        weekdays: spot_rules::weekdays(block)?,
        days_off: block.items("days_off").iter().filter_map(|day| day.date()).collect(),
        other_time: block.flag("other_time").unwrap_or(false),
        area: area?,
        first: first?,
        last: last?,
        hours: hours?,
    };
    if key.last < key.first {
        return block.refuse(msg!("until-is-before-from"), msg!("swap-from-and-until"));
    }
    let price = price?;
    if block.get("slots").or(block.get("sum")).is_none() {
        return Some((key, SpotMean { price, evidence: None }));
    }
    let slots = provenance.need(block, "slots", ranges::KWH)?;
    let sum = provenance.need(block, "sum", ranges::TOTAL)?;
    let count = key.slots().count();
    let places = price.value.scale().max(2) as i32;
    let mean = sum.value.checked_div(slots.value).and_then(|mean| amount::round(mean, places));
    if slots.value != Decimal::from(count) || mean != Some(price.value) {
        return block.refuse(msg!("price-is-not-sum", count), msg!("import-spot-again"));
    }
    Some((key, SpotMean { price, evidence: Some([sum, slots]) }))
}
