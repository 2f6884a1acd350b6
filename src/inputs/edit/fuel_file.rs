//! Writing a window's prices into the `[[average]]` blocks of the fuel prices' file.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use toml_edit::{Array, ArrayOfTables, InlineTable, Item, Table, Value};

use super::given::{Outcome, Policy, WindowPrices};
use crate::inputs::changes::{block, date, number};
use crate::pricing::{Average, ByFuel, Fuel, Period, spelling};

/// Carries out what was decided for `entry`. `known` is what its block held when it was read.
pub fn write(
    blocks: &mut ArrayOfTables,
    entry: &WindowPrices,
    outcome: Outcome,
    known: Option<&Average>,
    policy: Policy,
) {
    let existing = blocks.iter_mut().find(|block| window_of(block) == Some(entry.window));
    match existing.zip(known) {
        None => blocks.push(new_block(entry, policy)),
        Some((block, known)) if outcome == Outcome::Supposed => {
            block.remove("corrections");
            block.extend(pairs(&known.latest()));
            block.extend(pairs(&entry.prices));
        }
        Some((block, known)) => update(block, entry, outcome, known, policy),
    }
}

fn window_of(block: &Table) -> Option<Period> {
    spelling::period(block.get("window")?.as_str()?).ok()
}

fn pairs(prices: &ByFuel<Decimal>) -> impl Iterator<Item = (&'static str, Value)> {
    prices.iter().map(|(fuel, price)| (fuel.key(), number(*price)))
}

fn new_block(entry: &WindowPrices, policy: Policy) -> Table {
    let mut block = block([("window", entry.window.to_string().into())]);
    block.extend(pairs(&entry.prices));
    block.extend(policy.source_pair());
    block.extend(policy.unconfirmed.map(|reason| ("unconfirmed", Value::from(reason))));
    block
}

fn update(
    block: &mut Table,
    entry: &WindowPrices,
    outcome: Outcome,
    known: &Average,
    policy: Policy,
) {
    let latest = known.latest();
    let replaces_all =
        outcome == Outcome::Completed && known.corrections.is_empty() && entry.covers(&latest);
    if replaces_all && block.contains_key("unconfirmed") {
        block.remove("unconfirmed");
        block.remove("confirmed");
        block.remove("source");
        block.extend(policy.source_pair());
    }
    let mut correction = InlineTable::from_iter(policy.corrected_on.map(|on| ("on", date(on))));
    for (fuel, price) in &entry.prices {
        match latest.get(fuel) {
            Some(old) if old == price => {}
            Some(_) if outcome == Outcome::Corrected => {
                correction.insert(fuel.key(), number(*price));
            }
            _ => set_price(block, known, *fuel, *price),
        }
    }
    if outcome == Outcome::Corrected {
        correction.extend(policy.source_pair());
        add_correction(block, correction);
    }
}

/// The comment beside the old price stays.
fn set_price(block: &mut Table, known: &Average, fuel: Fuel, price: Decimal) {
    let mut new = number(price);
    if let Some(old) = stated_price(block, known, fuel) {
        *new.decor_mut() = old.decor().clone();
        *old = new;
    } else {
        block[fuel.key()] = new.into();
    }
}

/// Adds to `corrections`, whether they are written as blocks, as a list or as one table.
fn add_correction(block: &mut Table, correction: InlineTable) {
    match block.entry("corrections").or_insert(toml_edit::value(Array::new())) {
        Item::ArrayOfTables(blocks) => blocks.push(correction.into_table()),
        Item::Value(Value::Array(list)) => list.push(correction),
        single => {
            let mut list = Array::from_iter(std::mem::take(single).into_value());
            list.extend([correction]);
            *single = toml_edit::value(list);
        }
    }
}

/// Where today's price of a fuel stands: in the latest correction that gives it, or else in the block.
fn stated_price<'a>(block: &'a mut Table, known: &Average, fuel: Fuel) -> Option<&'a mut Value> {
    let latest = known.corrections.iter().rfind(|correction| correction.prices.contains_key(&fuel));
    let Some(latest) = latest else {
        return block.get_mut(fuel.key())?.as_value_mut();
    };
    let corrections = block.get_mut("corrections")?;
    let mut listed = (0..).map_while(|at| corrections.get(at));
    let correction = match listed.position(|correction| day_of(correction) == Some(latest.on)) {
        Some(at) => corrections.get_mut(at)?,
        // A single correction need not stand in a list.
        None => corrections,
    };
    correction.as_table_like_mut()?.get_mut(fuel.key())?.as_value_mut()
}

fn day_of(correction: &Item) -> Option<NaiveDate> {
    let on = correction.get("on")?;
    match on.as_datetime() {
        Some(day) => spelling::date(&day.to_string()).ok(),
        None => spelling::date(on.as_str()?).ok(),
    }
}
