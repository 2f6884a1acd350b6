//! Typing slips in fuel prices.
//!
//! Since 2005 no average has moved by more than −29% or +31% from one window to the next.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use crate::message::{Message, msg};
use crate::pricing::amount::{grouped, round, signed};
use crate::pricing::{ByFuel, Fuel, Period};

/// Prices outside these have not been seen; a digit too many or too few lands there.
const PLAUSIBLE: [(i64, i64); 3] = [(12_000, 170_000), (17_000, 200_000), (3_000, 90_000)];

/// A month's move stays between these, in per cent of the month before.
pub const MOVE: (i64, i64) = (70, 135);

/// What looks wrong about `prices`, given the other windows' prices. `repeats` of another
/// window's prices count as a copy of it.
pub fn slip(
    window: Period,
    prices: &ByFuel<Decimal>,
    others: &BTreeMap<Period, ByFuel<Decimal>>,
    repeats: usize,
) -> Option<Message> {
    if let Some(coal) = prices.get(&Fuel::Coal)
        && let Some((fuel, _)) =
            prices.iter().find(|(fuel, price)| **fuel != Fuel::Coal && *price <= coal)
    {
        return Some(msg!("coal-costs-most", fuel = fuel.name()));
    }
    for (fuel, price) in prices {
        let (low, high) = PLAUSIBLE[*fuel as usize];
        if *price < low.into() || *price > high.into() {
            return Some(msg!("digit-slip", what = fuel.name(), value = grouped(*price)));
        }
    }
    let others = || others.iter().filter(|(other, _)| **other != window);
    let same = |known: &ByFuel<Decimal>| {
        prices.iter().filter(|(fuel, price)| known.get(fuel) == Some(price)).count()
    };
    if let Some((other, _)) = others().find(|(_, known)| same(known) >= repeats) {
        return Some(msg!("prices-repeated", other));
    }
    let distance = |other: &Period| (other.last - window.last).abs();
    let (nearest, known) = others()
        .filter(|(other, _)| other.length() == window.length())
        .min_by_key(|(other, _)| distance(other))?;
    let (old, new) = if *nearest < window { (known, prices) } else { (prices, known) };
    let ratio = |of: Fuel, to: Fuel| new.get(&of)?.checked_div(*old.get(&to)?);
    if distance(nearest) <= 3 && look_swapped(ratio) == Some(true) {
        return Some(msg!("crude-lng-swapped", nearest));
    }
    // A single month swings more than a three-month average does.
    let steps = (distance(nearest) * if window.length() < 3 { 2 } else { 1 }).min(7);
    let bound = |step: i64| (0..steps).fold(Decimal::ONE, |bound, _| bound * Decimal::new(step, 2));
    for fuel in prices.keys() {
        if let Some(ratio) =
            ratio(*fuel, *fuel).filter(|ratio| *ratio < bound(MOVE.0) || *ratio > bound(MOVE.1))
        {
            let percent = signed(round((ratio - Decimal::ONE) * Decimal::ONE_HUNDRED, 0)?);
            return Some(msg!(
                "price-jump",
                what = fuel.name(),
                price = grouped(prices[fuel]),
                percent,
                nearest
            ));
        }
    }
    None
}

/// Crude and LNG are close enough for a swap to pass the bounds, so see if a swap fits far better.
fn look_swapped(ratio: impl Fn(Fuel, Fuel) -> Option<Decimal>) -> Option<bool> {
    let moved = |of, to| Some((ratio(of, to)? - Decimal::ONE).abs());
    let (crude, lng) = (moved(Fuel::Crude, Fuel::Crude)?, moved(Fuel::Lng, Fuel::Lng)?);
    let if_swapped = moved(Fuel::Crude, Fuel::Lng)? + moved(Fuel::Lng, Fuel::Crude)?;
    Some(crude.min(lng) > Decimal::new(7, 2) && if_swapped * Decimal::TWO < crude + lng)
}
