//! The month's import prices, spot means and published averages, however they got in.

use std::collections::BTreeSet;

use chrono::{Days, NaiveDate};
use rust_decimal::Decimal;

use super::slip::{Bounds, Slip, unusual};
use crate::message::{Message, Said, msg, named};
use crate::pricing::{
    Average, Basis, Facts, FuelAverage, FuelFormula, Month, Need, Param, Period, Series, SeriesRef,
    SpotMean, amount, price_slips,
};
use crate::problem::Place;

/// In yen per kWh.
const SPOT_MEAN: Bounds = Bounds { least: "0.01", most: "100" };
/// In yen per kl.
const PUBLISHED_AVERAGE: Bounds = Bounds { least: "8000", most: "170000" };
/// How many earlier windows a window's import prices are held against.
const NEIGHBOURS: usize = 24;

/// `date` is the notice's, or today if that is sooner.
pub fn slips(basis: &Basis, date: NaiveDate) -> Vec<Slip> {
    let facts = basis.facts;
    let mut slips = Vec::new();
    let mut windows = BTreeSet::new();
    for need in basis.tariff.needs(basis.month, basis.parameters_of, basis.market_delay) {
        match need {
            Need::Fuel(window, _) => {
                windows.insert(window);
            }
            Need::Spot(key) => {
                let Some(SpotMean { price, .. }) = facts.spot_means.get(&key) else { continue };
                // The exchange trades a day ahead.
                let known_from = key.last - Days::new(1);
                slips.extend(unended_window(key.said(), known_from, date, &price.place));
                slips.extend(unusual(named("price", msg!("word-spot-mean")), price, SPOT_MEAN));
            }
            Need::Series(_) => {}
        }
    }
    for window in windows {
        let Some(average) = facts.averages.get(&window) else { continue };
        let known_from = window.last.day(31) + Days::new(1);
        slips.extend(unended_window(window.said(), known_from, date, &average.place));
        slips.extend(mistyped_import_prices(facts, window, average));
    }
    for (_, version) in basis.tariff.in_force(basis.parameters_of) {
        if let Some(formula) = version.method.fuel_formula() {
            slips.extend(mistyped_published_average(basis, formula));
        }
    }
    slips
}

/// A price for a window that cannot be known yet on `date`.
fn unended_window(
    window: Message,
    known_from: NaiveDate,
    date: NaiveDate,
    place: &Place,
) -> Option<Slip> {
    if date >= known_from {
        return None;
    }
    let key = format!("{} on {date}", window.english());
    Some(Slip::new(key, place, msg!("window-has-not-ended", window, date)))
}

fn mistyped_import_prices(facts: &Facts, window: Period, average: &Average) -> Option<Slip> {
    // Only earlier windows, so that a slip in a later one is not laid at this one's door.
    let neighbours = facts.averages.range(..window).rev().take(NEIGHBOURS);
    let earlier = neighbours.map(|(window, average)| (*window, average.latest())).collect();
    let prices = average.latest();
    let cause = price_slips::slip(window, &prices, &earlier, prices.len().max(2))?.cause;
    let key = format!("{window}={:?}", Vec::from_iter(prices.values()));
    Some(Slip::new(key, &average.place, Message::joined([window.said(), cause], ": ")))
}

/// A 平均燃料価格 that is taken from another company, against its bounds and last month's.
fn mistyped_published_average(basis: &Basis, formula: &FuelFormula) -> Option<Slip> {
    let FuelAverage::Published(SeriesRef { id, .. }) = &formula.average else { return None };
    let Series { name, values, .. } = basis.facts.series.get(id)?;
    let now = values.terms(basis.month)?;
    let last_month = basis.month - 1;
    unusual(named(id, name), now, PUBLISHED_AVERAGE)
        .or_else(|| average_jump(named(id, name), now, values.terms(last_month)?, last_month))
}

fn average_jump(what: Message, now: &Param, before: &Param, last_month: Month) -> Option<Slip> {
    let ratio = (now.value * Decimal::ONE_HUNDRED).checked_div(before.value)?;
    let least = Decimal::from(*price_slips::MOVE.start());
    let most = Decimal::from(*price_slips::MOVE.end());
    if (least..=most).contains(&ratio) {
        return None;
    }
    let change = amount::round(ratio - Decimal::ONE_HUNDRED, 0).unwrap_or_default();
    let percent = amount::signed(change);
    let cause = msg!("price-jump", what, price = now.value, percent, nearest = last_month);
    Some(Slip::of(&what.english(), now, cause))
}
