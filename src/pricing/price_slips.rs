//! Typing slips in fuel prices.
//!
//! Since 2005 no average has moved by more than −29% or +31% from one window to the next.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rust_decimal::Decimal;

use crate::message::{Message, msg};
use crate::pricing::amount::{grouped, round, signed};
use crate::pricing::{ByFuel, Fuel, Period};

/// A month's move stays between these, in per cent of the month before.
pub const MOVE: RangeInclusive<i64> = 70..=135;

/// Why a window's prices look mistyped.
pub struct PriceSlip {
    /// The fuel to look at first, unless all of them are in doubt.
    pub fuel: Option<Fuel>,
    pub cause: Message,
}

/// What looks wrong about `prices`, given the other windows' prices. `repeats` of another
/// window's prices count as a copy of it.
pub fn slip(
    window: Period,
    prices: &ByFuel<Decimal>,
    others: &BTreeMap<Period, ByFuel<Decimal>>,
    repeats: usize,
) -> Option<PriceSlip> {
    if let Some(slip) = implausible(prices) {
        return Some(slip);
    }
    let others = others.iter().filter(|(other, _)| **other != window);
    if let Some((other, _)) = others.clone().find(|(_, known)| count_same(prices, known) >= repeats)
    {
        let cause = msg!("prices-repeated", other);
        return Some(PriceSlip { fuel: None, cause });
    }

    let months_from = |other: &Period| (other.last - window.last).abs();
    let (nearest, known) = others
        .filter(|(other, _)| other.length() == window.length())
        .min_by_key(|(other, _)| months_from(other))?;
    let change = if *nearest < window {
        Change { old: known, new: prices }
    } else {
        Change { old: prices, new: known }
    };
    if months_from(nearest) <= 3 && change.looks_swapped() == Some(true) {
        let cause = msg!("crude-lng-swapped", nearest);
        return Some(PriceSlip { fuel: Some(Fuel::Crude), cause });
    }

    // A single month swings more than a three-month average does.
    let moves_a_month = if window.length() < 3 { 2 } else { 1 };
    let moves = (months_from(nearest) * moves_a_month).min(7);
    let usual = usual_ratios(moves);
    for (fuel, price) in prices {
        if let Some(ratio) = change.ratio(*fuel, *fuel)
            && !usual.contains(&ratio)
        {
            let percent = signed(round((ratio - Decimal::ONE) * Decimal::ONE_HUNDRED, 0)?);
            let price = grouped(*price);
            let cause = msg!("price-jump", what = fuel.name(), price, percent, nearest);
            return Some(PriceSlip { fuel: Some(*fuel), cause });
        }
    }
    None
}

/// What looks wrong about the prices of one window by themselves.
fn implausible(prices: &ByFuel<Decimal>) -> Option<PriceSlip> {
    if let Some(coal) = prices.get(&Fuel::Coal)
        && let Some((fuel, _)) =
            prices.iter().find(|(fuel, price)| **fuel != Fuel::Coal && *price <= coal)
    {
        let cause = msg!("coal-costs-most", fuel = fuel.name());
        return Some(PriceSlip { fuel: Some(Fuel::Coal), cause });
    }
    for (fuel, price) in prices {
        if !plausible_prices(*fuel).contains(price) {
            let cause = msg!("digit-slip", what = fuel.name(), value = grouped(*price));
            return Some(PriceSlip { fuel: Some(*fuel), cause });
        }
    }
    None
}

/// Prices outside these have not been seen; a digit too many or too few lands there.
fn plausible_prices(fuel: Fuel) -> RangeInclusive<Decimal> {
    match fuel {
        Fuel::Crude => 12_000.into()..=170_000.into(),
        Fuel::Lng => 17_000.into()..=200_000.into(),
        Fuel::Coal => 3_000.into()..=90_000.into(),
    }
}

/// How many fuels have the same price in both.
fn count_same(prices: &ByFuel<Decimal>, others: &ByFuel<Decimal>) -> usize {
    prices.iter().filter(|(fuel, price)| others.get(fuel) == Some(price)).count()
}

/// Where a price stays over so many moves, as a ratio to the price before them.
fn usual_ratios(moves: i32) -> RangeInclusive<Decimal> {
    compounded(*MOVE.start(), moves)..=compounded(*MOVE.end(), moves)
}

/// The ratio after so many moves, each to `percent` of the price before.
fn compounded(percent: i64, moves: i32) -> Decimal {
    (0..moves).fold(Decimal::ONE, |ratio, _| ratio * Decimal::new(percent, 2))
}

/// The prices of an earlier and a later window.
struct Change<'a> {
    old: &'a ByFuel<Decimal>,
    new: &'a ByFuel<Decimal>,
}

impl Change<'_> {
    /// The new price of one fuel over the old price of the same or another.
    fn ratio(&self, new: Fuel, old: Fuel) -> Option<Decimal> {
        self.new.get(&new)?.checked_div(*self.old.get(&old)?)
    }

    /// Crude and LNG are close enough for a swap to pass the bounds, so see if a swap fits far better.
    fn looks_swapped(&self) -> Option<bool> {
        let moved = |new, old| Some((self.ratio(new, old)? - Decimal::ONE).abs());
        let crude = moved(Fuel::Crude, Fuel::Crude)?;
        let lng = moved(Fuel::Lng, Fuel::Lng)?;
        let if_swapped = moved(Fuel::Crude, Fuel::Lng)? + moved(Fuel::Lng, Fuel::Crude)?;
        Some(crude.min(lng) > Decimal::new(7, 2) && if_swapped * Decimal::TWO < crude + lng)
    }
}
