//! Writing a window's prices into the `[[average]]` blocks of the fuel prices' file.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use toml_edit::{Array, ArrayOfTables, InlineTable, Item, Table, TableLike, Value};

use super::blocks::{change_blocks, position, remove_blocks};
use super::comments;
use super::given::{Outcome, Policy, WindowPrices};
use crate::inputs::changes::{Changes, block, date, number};
use crate::inputs::keys::fuel_prices_file::AVERAGES;
use crate::inputs::keys::price_correction::ON;
use crate::inputs::keys::provenance::{self, UNCONFIRMED};
use crate::inputs::keys::window_average::{CORRECTIONS, WINDOW};
use crate::inputs::load::Inputs;
use crate::pricing::{Average, ByFuel, FUEL_PRICES_FILE, Fuel, Period, spelling};
use crate::problem::Problem;

/// Carries out what was decided for `entry`. `known` is what its block held when it was read.
pub fn write(
    blocks: &mut ArrayOfTables,
    entry: &WindowPrices,
    outcome: Outcome,
    known: Option<&Average>,
    policy: &Policy,
) {
    let existing = blocks.iter_mut().find(|block| window_of(block) == Some(entry.window));
    match existing.zip(known) {
        None => blocks.push(new_block(entry, policy)),
        Some((block, known)) if outcome == Outcome::Supposed => {
            block.remove(CORRECTIONS.name);
            block.extend(pairs(&known.latest()));
            block.extend(pairs(&entry.prices));
        }
        Some((block, known)) => update(block, entry, outcome, known, policy),
    }
}

/// Takes prices out, with their corrections. A window that is left with none goes too.
pub fn remove_prices(
    inputs: &Inputs,
    changes: &mut Changes,
    prices: &[(Period, Fuel)],
) -> Result<(), Problem> {
    let mut emptied = Vec::new();
    for (window, known) in &inputs.facts.averages {
        let fuels = known.prices.keys().filter(|fuel| prices.contains(&(*window, **fuel)));
        let fuels = Vec::from_iter(fuels.copied());
        if fuels.len() == known.prices.len() {
            emptied.push(known.place.clone());
        } else if !fuels.is_empty() {
            change_blocks(&inputs.root, changes, FUEL_PRICES_FILE, AVERAGES, |blocks| {
                if let Some(block) = position(&known.place).and_then(|at| blocks.get_mut(at)) {
                    remove_fuels(block, known, &fuels);
                }
            })?;
        }
    }
    remove_blocks(&inputs.root, changes, emptied)
}

fn remove_fuels(block: &mut Table, known: &Average, fuels: &[Fuel]) {
    let comments = comments::of_block(block);
    for fuel in fuels {
        block.remove(fuel.key());
        for correction in &known.corrections {
            if let Some(correction) = correction_of(block, correction.on) {
                correction.remove(fuel.key());
            }
        }
    }
    drop_empty_corrections(block);
    comments::restore(block, comments);
}

fn window_of(block: &Table) -> Option<Period> {
    spelling::period(block.get(WINDOW.name)?.as_str()?).ok()
}

fn pairs(prices: &ByFuel<Decimal>) -> impl Iterator<Item = (&'static str, Value)> {
    prices.iter().map(|(fuel, price)| (fuel.key(), number(*price)))
}

fn new_block(entry: &WindowPrices, policy: &Policy) -> Table {
    let mut block = block([(WINDOW.name, entry.window.to_string().into())]);
    block.extend(pairs(&entry.prices));
    block.extend(policy.source_pair());
    block.extend(policy.unconfirmed.as_ref().map(|reason| (UNCONFIRMED.name, Value::from(reason))));
    block
}

fn update(
    block: &mut Table,
    entry: &WindowPrices,
    outcome: Outcome,
    known: &Average,
    policy: &Policy,
) {
    let latest = known.latest();
    let replaces_all =
        outcome == Outcome::Completed && known.corrections.is_empty() && entry.covers(&latest);
    if replaces_all && block.contains_key(UNCONFIRMED.name) {
        block.retain(|key, _| provenance::ALL.iter().all(|mark| mark.name != key));
        block.extend(policy.source_pair());
    }
    let mut correction = InlineTable::from_iter(policy.corrected_on.map(|on| (ON.name, date(on))));
    for (fuel, price) in &entry.prices {
        match latest.get(fuel) {
            Some(old) if old == price => {}
            Some(_) if outcome == Outcome::Corrected => {
                correction.insert(fuel.key(), number(*price));
            }
            _ if outcome == Outcome::Undone
                && before_last_correction(known, *fuel) == Some(*price) =>
            {
                undo_correction(block, known, *fuel);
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
        // The prices stay together, before what is said of them.
        let rank = |key: &str| {
            let mut leading = [WINDOW.name].into_iter().chain(Fuel::ALL.map(Fuel::key));
            leading.position(|own| own == key).unwrap_or(usize::MAX)
        };
        block.sort_values_by(|one, _, other, _| rank(one).cmp(&rank(other)));
    }
}

/// Adds to `corrections`, whether they are written as blocks, as a list or as one table.
fn add_correction(block: &mut Table, correction: InlineTable) {
    match block.entry(CORRECTIONS.name).or_insert(toml_edit::value(Array::new())) {
        Item::ArrayOfTables(blocks) => blocks.push(correction.into_table()),
        Item::Value(Value::Array(list)) => list.push(correction),
        single => {
            let mut list = Array::new();
            if let Ok(first) = std::mem::take(single).into_value() {
                // A comment beside it goes after the list, or it would hide the rest of the line.
                *list.decor_mut() = first.decor().clone();
                list.push(first.decorated("", ""));
            }
            list.push(correction);
            *single = Item::Value(Value::Array(list));
        }
    }
}

/// A fuel's price before the latest correction that gives it; `None` if none does.
pub fn before_last_correction(known: &Average, fuel: Fuel) -> Option<Decimal> {
    let corrected = known.corrections.iter().rev().map(|correction| &correction.prices);
    let mut stated = corrected.chain([&known.prices]).filter_map(|prices| prices.get(&fuel));
    Some(stated.nth(1)?.value)
}

/// Takes a fuel out of the latest correction that gives it, and that correction too if it then
/// gives no price.
fn undo_correction(block: &mut Table, known: &Average, fuel: Fuel) {
    let comments = comments::of_block(block);
    if let Some(correction) = latest_correction(block, known, fuel) {
        correction.remove(fuel.key());
    }
    drop_empty_corrections(block);
    comments::restore(block, comments);
}

fn drop_empty_corrections(block: &mut Table) {
    let any_is_left = match block.get_mut(CORRECTIONS.name) {
        Some(Item::ArrayOfTables(blocks)) => {
            blocks.retain(|correction| gives_a_price(correction));
            !blocks.is_empty()
        }
        Some(Item::Value(Value::Array(list))) => {
            list.retain(|item| item.as_inline_table().is_some_and(|table| gives_a_price(table)));
            !list.is_empty()
        }
        single => single.and_then(|single| single.as_table_like()).is_some_and(gives_a_price),
    };
    if !any_is_left {
        block.remove(CORRECTIONS.name);
    }
}

fn gives_a_price(correction: &dyn TableLike) -> bool {
    Fuel::ALL.iter().any(|fuel| correction.contains_key(fuel.key()))
}

/// Where today's price of a fuel stands: in the latest correction that gives it, or else in the block.
fn stated_price<'a>(block: &'a mut Table, known: &Average, fuel: Fuel) -> Option<&'a mut Value> {
    let is_corrected = before_last_correction(known, fuel).is_some();
    let table = if is_corrected { latest_correction(block, known, fuel)? } else { block };
    table.get_mut(fuel.key())?.as_value_mut()
}

/// The latest correction that gives a fuel.
fn latest_correction<'a>(
    block: &'a mut Table,
    known: &Average,
    fuel: Fuel,
) -> Option<&'a mut dyn TableLike> {
    let latest =
        known.corrections.iter().rfind(|correction| correction.prices.contains_key(&fuel))?;
    correction_of(block, latest.on)
}

fn correction_of(block: &mut Table, on: NaiveDate) -> Option<&mut dyn TableLike> {
    let corrections = block.get_mut(CORRECTIONS.name)?;
    let mut listed = (0..).map_while(|at| corrections.get(at));
    let correction = match listed.position(|correction| day_of(correction) == Some(on)) {
        Some(at) => corrections.get_mut(at)?,
        // A single correction need not stand in a list.
        None => corrections,
    };
    correction.as_table_like_mut()
}

fn day_of(correction: &Item) -> Option<NaiveDate> {
    let on = correction.get(ON.name)?;
    match on.as_datetime() {
        Some(day) => spelling::date(&day.to_string()).ok(),
        None => spelling::date(on.as_str()?).ok(),
    }
}
