//! Recording fuel prices.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use toml_edit::{ArrayOfTables, InlineTable, Item, Table, Value};

use crate::inputs::changes::{Changes, block, date, number};
use crate::inputs::load::Inputs;
use crate::inputs::ranges::MAX_LAG;
use crate::message::{Message, Said, msg};
use crate::pricing::amount::grouped;
use crate::pricing::{
    Average, ByFuel, FUEL_PRICES_FILE, Fuel, Month, Period, price_slips, spelling,
};
use crate::problem::{Error, Place, Problem, Result};
use crate::remedy::Remedy;

/// One window's prices from the command line or a table.
#[derive(Clone, Debug)]
pub struct WindowPrices {
    pub window: Period,
    pub prices: ByFuel<Decimal>,
    pub place: Option<Place>,
}

#[derive(Clone, Copy, Default)]
pub struct Policy<'a> {
    pub source: Option<&'a str>,
    pub unconfirmed: Option<&'a str>,
    pub corrected_on: Option<NaiveDate>,
    /// Accept what looks like a slip.
    pub force: bool,
    /// Nothing will be saved, so a known window may be given other prices.
    pub what_if: bool,
    /// A recorded value may be overwritten.
    pub replace: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Added,
    Unchanged,
    /// The prices are those from before a recorded correction, which is kept.
    Outdated,
    /// A fuel that was left out is filled in, or unconfirmed prices are replaced.
    Completed,
    Corrected,
    /// A price that was mistyped is overwritten.
    Replaced,
    /// A what-if on a known window.
    Supposed,
}

impl WindowPrices {
    pub fn describe(&self, outcome: Outcome) -> Message {
        let prices = self
            .prices
            .iter()
            .map(|(fuel, price)| Message::joined([fuel.name(), grouped(*price).said()], " "));
        let verdict = match outcome {
            Outcome::Added => msg!("prices-new"),
            Outcome::Unchanged => msg!("known-already"),
            Outcome::Outdated => msg!("prices-outdated"),
            Outcome::Completed => msg!("prices-completed"),
            Outcome::Corrected => msg!("prices-corrected"),
            Outcome::Replaced => msg!("prices-replaced"),
            Outcome::Supposed => msg!("prices-supposed"),
        };
        msg!("window-prices", window = self.window, prices = Message::joined(prices, ", "), verdict)
    }
}

/// Records all the entries or none, and says what became of each.
pub fn record_averages(
    inputs: &Inputs,
    changes: &mut Changes,
    entries: &[WindowPrices],
    policy: Policy,
) -> Result<Vec<Outcome>> {
    let averages = &inputs.facts.averages;
    let mut neighbours: BTreeMap<Period, ByFuel<Decimal>> =
        averages.iter().map(|(window, average)| (*window, average.latest())).collect();
    let mut order: Vec<usize> = (0..entries.len()).collect();
    order.sort_by_key(|at| entries[*at].window);
    let (mut outcomes, mut problems) = (vec![Outcome::Unchanged; entries.len()], Vec::new());
    let mut seen: BTreeMap<Period, &WindowPrices> = BTreeMap::new();
    for at in order {
        let entry = &entries[at];
        let judged = match seen.insert(entry.window, entry) {
            Some(twin) if twin.prices == entry.prices => Ok(Outcome::Unchanged),
            Some(_) => Err(Problem::new(
                msg!("window-given-twice", window = entry.window),
                msg!("remove-wrong-row"),
            )),
            None => expect_needed_fuels(inputs, entry).and_then(|()| {
                judge(entry, averages.get(&entry.window), &neighbours, policy, inputs.today)
            }),
        };
        match judged {
            Ok(outcome) => {
                neighbours.entry(entry.window).or_insert(entry.prices.clone());
                outcomes[at] = outcome;
            }
            Err(problem) => problems.push(Problem { place: entry.place.clone(), ..problem }),
        }
    }
    Error::unless_empty(problems)?;
    let changed = |outcome: &Outcome| !matches!(outcome, Outcome::Unchanged | Outcome::Outdated);
    let mut edits: Vec<_> = entries
        .iter()
        .zip(outcomes.iter().copied())
        .filter(|(_, outcome)| changed(outcome))
        .collect();
    edits.sort_by_key(|(entry, _)| entry.window);
    if !edits.is_empty() {
        changes.blocks(&inputs.root, FUEL_PRICES_FILE, "average", |blocks| {
            for (entry, outcome) in edits {
                write(blocks, entry, outcome, averages.get(&entry.window), policy);
            }
        })?;
    }
    Ok(outcomes)
}

fn expect_needed_fuels(inputs: &Inputs, entry: &WindowPrices) -> Result<(), Problem> {
    let window = entry.window;
    let fuels = (0..=MAX_LAG).flat_map(|lag| inputs.fuels_of(window.last + lag));
    let mut needed = fuels.filter(|(used, _)| *used == window).map(|(_, fuel)| fuel);
    let lacking = needed.find(|fuel| {
        !entry.prices.contains_key(fuel)
            && inputs.facts.price(window, *fuel, NaiveDate::MAX).is_err()
    });
    lacking.map_or(Ok(()), |lacking| {
        let fuel = lacking.key();
        let hint = if entry.place.is_some() {
            msg!("add-fuel-column", fuel)
        } else {
            msg!("add-the-fuel", fuel)
        };
        Err(Problem::new(msg!("fuel-price-needed", fuel = lacking.name(), window), hint))
    })
}

fn judge(
    entry: &WindowPrices,
    known: Option<&Average>,
    neighbours: &BTreeMap<Period, ByFuel<Decimal>>,
    policy: Policy,
    today: NaiveDate,
) -> Result<Outcome, Problem> {
    let window = entry.window;
    let outcome = match known {
        None if policy.corrected_on.is_some() && entry.place.is_none() => {
            return Err(Problem::new(
                msg!("no-window-to-correct", window),
                msg!("check-corrected-month"),
            ));
        }
        None => Outcome::Added,
        Some(known) => against(entry, known, policy, today)?,
    };
    if policy.force || matches!(outcome, Outcome::Unchanged | Outcome::Outdated) {
        return Ok(outcome);
    }
    let mut prices = known.map(Average::latest).unwrap_or_default();
    prices.extend(&entry.prices);
    match price_slips::slip(window, &prices, neighbours, 2) {
        Some(cause) => Err(Problem::new(msg!("price-slip", window, cause), Remedy::RecordAnyway)),
        None => Ok(outcome),
    }
}

fn against(
    entry: &WindowPrices,
    known: &Average,
    policy: Policy,
    today: NaiveDate,
) -> Result<Outcome, Problem> {
    let now = known.latest();
    let differing: Vec<Fuel> = entry
        .prices
        .keys()
        .copied()
        .filter(|f| now.get(f).is_some_and(|v| *v != entry.prices[f]))
        .collect();
    let provisional = known.corrections.is_empty()
        && known.prices.values().all(|price| price.unconfirmed.is_some());
    if provisional && now.keys().all(|fuel| entry.prices.contains_key(fuel)) {
        return Ok(Outcome::Completed);
    }
    let Some(fuel) = differing.first() else {
        let adds_a_fuel = entry.prices.keys().any(|fuel| !now.contains_key(fuel));
        return Ok(if adds_a_fuel { Outcome::Completed } else { Outcome::Unchanged });
    };
    let was_once = |fuel: &Fuel| {
        let mut stated =
            known.corrections.iter().map(|correction| &correction.prices).chain([&known.prices]);
        stated.any(|prices| prices.get(fuel).is_some_and(|price| price.value == entry.prices[fuel]))
    };
    let earliest =
        known.corrections.last().map_or(entry.window.last.day(31), |correction| correction.on);
    match policy.corrected_on {
        Some(on) if earliest < on && on <= today && Month::of(on) > entry.window.last => {
            Ok(Outcome::Corrected)
        }
        Some(on) => Err(Problem::new(
            msg!("bad-correction-date", window = entry.window, on),
            msg!("give-day-in-range", earliest),
        )),
        None if policy.what_if && entry.place.is_none() => Ok(Outcome::Supposed),
        None if differing.iter().all(was_once) => Ok(Outcome::Outdated),
        None if policy.replace => Ok(Outcome::Replaced),
        None => Err(Problem::new(
            msg!(
                "price-is-recorded",
                window = entry.window,
                fuel = fuel.name(),
                known = grouped(now[fuel]),
                given = grouped(entry.prices[fuel])
            ),
            Remedy::CorrectOrReplace,
        )),
    }
}

fn write(
    blocks: &mut ArrayOfTables,
    entry: &WindowPrices,
    outcome: Outcome,
    known: Option<&Average>,
    policy: Policy,
) {
    let window_of = |table: &Table| spelling::period(table.get("window")?.as_str()?).ok();
    let prices = || entry.prices.iter().map(|(fuel, price)| (fuel.key(), number(*price)));
    let existing = blocks.iter_mut().find(|table| window_of(table) == Some(entry.window));
    let (Some(table), Some(known)) = (existing, known) else {
        let notes = [("source", policy.source), ("unconfirmed", policy.unconfirmed)];
        let notes = notes.into_iter().filter_map(|(key, text)| Some((key, Value::from(text?))));
        return blocks.push(block(
            [("window", entry.window.to_string().into())].into_iter().chain(prices()).chain(notes),
        ));
    };
    let now = known.latest();
    if outcome == Outcome::Supposed {
        table.remove("corrections");
        return table
            .extend(now.iter().map(|(fuel, price)| (fuel.key(), number(*price))).chain(prices()));
    }
    let replace = outcome == Outcome::Completed
        && known.corrections.is_empty()
        && now.keys().all(|f| entry.prices.contains_key(f));
    if replace && table.remove("unconfirmed").is_some() {
        table.remove("confirmed");
        table.remove("source");
        table.extend(policy.source.map(|source| ("source", Value::from(source))));
    }
    let mut correction = InlineTable::from_iter(policy.corrected_on.map(|on| ("on", date(on))));
    for (fuel, price) in entry.prices.iter().filter(|(fuel, price)| now.get(fuel) != Some(price)) {
        let mut value = number(*price);
        if outcome == Outcome::Corrected && now.contains_key(fuel) {
            correction.insert(fuel.key(), value);
        } else if let Some(old) = stated_price(table, known, *fuel) {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        } else {
            table[fuel.key()] = value.into();
        }
    }
    if outcome == Outcome::Corrected {
        correction.extend(policy.source.map(|source| ("source", Value::from(source))));
        match table.entry("corrections").or_insert(toml_edit::value(toml_edit::Array::new())) {
            Item::ArrayOfTables(list) => list.push(correction.into_table()),
            Item::Value(Value::Array(list)) => list.push(correction),
            single => {
                let earlier = std::mem::take(single).into_value().into_iter();
                *single = toml_edit::value(toml_edit::Array::from_iter(
                    earlier.chain([correction.into()]),
                ));
            }
        }
    }
}

/// Where today's price of a fuel stands: in the latest correction that gives it, or else in the block.
fn stated_price<'a>(block: &'a mut Table, known: &Average, fuel: Fuel) -> Option<&'a mut Value> {
    let Some(latest) = known.corrections.iter().rfind(|own| own.prices.contains_key(&fuel)) else {
        return block.get_mut(fuel.key())?.as_value_mut();
    };
    let is_latest = |correction: &Item| {
        let text =
            |on: &Item| on.as_datetime().map(ToString::to_string).or(on.as_str().map(Into::into));
        correction.get("on").and_then(text).is_some_and(|on| spelling::date(&on) == Ok(latest.on))
    };
    let list = block.get_mut("corrections")?;
    let correction = match (0..).map_while(|at| list.get(at)).position(is_latest) {
        Some(at) => list.get_mut(at)?,
        None => list,
    };
    correction.as_table_like_mut()?.get_mut(fuel.key())?.as_value_mut()
}
