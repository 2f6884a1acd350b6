//! Recording fuel prices: what each window's prices mean beside those that are known.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::blocks::change_blocks;
use super::fuel_file::{self, before_last_correction};
use super::given::{Outcome, Policy, WindowPrices};
use crate::inputs::changes::Changes;
use crate::inputs::keys::fuel_prices_file::AVERAGES;
use crate::inputs::load::Inputs;
use crate::inputs::ranges::MAX_LAG;
use crate::message::{msg, named};
use crate::pricing::amount::grouped;
use crate::pricing::{Average, ByFuel, FUEL_PRICES_FILE, Fuel, Month, Period, price_slips};
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;

/// Records all the entries or none, and says what became of each.
pub fn record_averages(
    inputs: &Inputs,
    changes: &mut Changes,
    entries: &[WindowPrices],
    policy: &Policy,
) -> Result<Vec<Outcome>> {
    let averages = &inputs.facts.averages;
    let mut oldest_first: Vec<(usize, &WindowPrices)> = entries.iter().enumerate().collect();
    oldest_first.sort_by_key(|(_, entry)| entry.window);

    let mut judge = Judge::new(inputs, policy);
    let mut outcomes = vec![Outcome::Unchanged; entries.len()];
    let mut problems = Vec::new();
    for &(at, entry) in &oldest_first {
        match judge.outcome(entry) {
            Ok(outcome) => outcomes[at] = outcome,
            Err(problem) => problems.push(problem.at(entry.place.clone())),
        }
    }
    Error::unless_empty(problems)?;

    oldest_first.retain(|(at, _)| outcomes[*at].changes_the_file());
    if !oldest_first.is_empty() {
        change_blocks(&inputs.root, changes, FUEL_PRICES_FILE, AVERAGES, |blocks| {
            for (at, entry) in oldest_first {
                fuel_file::write(blocks, entry, outcomes[at], averages.get(&entry.window), policy);
            }
        })?;
    }
    Ok(outcomes)
}

/// Decides on one entry after another, each in the light of those before it.
struct Judge<'a> {
    inputs: &'a Inputs,
    policy: &'a Policy,
    /// The prices that are recorded or have been accepted, against which a slip shows.
    accepted: BTreeMap<Period, ByFuel<Decimal>>,
    seen: BTreeMap<Period, &'a WindowPrices>,
}

impl<'a> Judge<'a> {
    fn new(inputs: &'a Inputs, policy: &'a Policy) -> Self {
        let averages = inputs.facts.averages.iter();
        let accepted = averages.map(|(window, average)| (*window, average.latest())).collect();
        Self { inputs, policy, accepted, seen: BTreeMap::new() }
    }

    fn outcome(&mut self, entry: &'a WindowPrices) -> Result<Outcome, Problem> {
        let window = entry.window;
        let outcome = match self.seen.insert(window, entry) {
            None => self.first_outcome(entry)?,
            Some(twin) if twin.prices == entry.prices => Outcome::Unchanged,
            Some(_) => {
                let message = msg!("window-given-twice", window);
                return Err(Problem::new(message, msg!("remove-wrong-row")));
            }
        };
        self.accepted.entry(window).or_insert(entry.prices.clone());
        Ok(outcome)
    }

    /// The outcome of the first entry for its window.
    fn first_outcome(&self, entry: &WindowPrices) -> Result<Outcome, Problem> {
        self.expect_needed_fuels(entry)?;
        let known = self.inputs.facts.averages.get(&entry.window);
        let outcome = match known {
            Some(known) => self.outcome_against(entry, known)?,
            None if self.policy.corrected_on.is_some() && !entry.is_from_a_table() => {
                let message = msg!("no-window-to-correct", window = entry.window);
                return Err(Problem::new(message, msg!("check-corrected-month")));
            }
            None => Outcome::Added,
        };
        if outcome.changes_the_file() && !self.policy.force {
            self.expect_no_slip(entry, known)?;
        }
        Ok(outcome)
    }

    /// Each fuel that a tariff reads in the window must be given, or known already.
    fn expect_needed_fuels(&self, entry: &WindowPrices) -> Result<(), Problem> {
        let window = entry.window;
        let is_known = |fuel| self.inputs.facts.price(window, fuel, NaiveDate::MAX).is_ok();
        let lacking = (0..=MAX_LAG)
            .flat_map(|lag| self.inputs.fuels_of(window.last + lag))
            .filter(|(used, _)| *used == window)
            .map(|(_, fuel)| fuel)
            .find(|fuel| !entry.prices.contains_key(fuel) && !is_known(*fuel));
        let Some(fuel) = lacking else {
            return Ok(());
        };
        let hint = if entry.is_from_a_table() {
            msg!("add-fuel-column", fuel = named(fuel.key(), fuel.name()))
        } else {
            msg!("add-the-fuel", fuel = named(fuel.key(), fuel.name()))
        };
        let message = msg!("fuel-price-needed", fuel = fuel.name(), window);
        Err(Problem::new(message, hint).about(fuel.key()))
    }

    fn expect_no_slip(&self, entry: &WindowPrices, known: Option<&Average>) -> Result<(), Problem> {
        let window = entry.window;
        let mut prices = known.map(Average::latest).unwrap_or_default();
        prices.extend(&entry.prices);
        let Some(slip) = price_slips::slip(window, &prices, &self.accepted, 2) else {
            return Ok(());
        };
        let message = msg!("price-slip", window, cause = slip.cause);
        let problem = Problem::new(message, Remedy::RecordAnyway);
        match slip.fuel {
            Some(fuel) => Err(problem.about(fuel.key())),
            None => Err(problem),
        }
    }

    /// The outcome for a window that has prices already.
    fn outcome_against(&self, entry: &WindowPrices, known: &Average) -> Result<Outcome, Problem> {
        let latest = known.latest();
        if is_provisional(known) && entry.covers(&latest) {
            return Ok(Outcome::Completed);
        }
        let differs = |fuel: &Fuel| latest.get(fuel).is_some_and(|old| *old != entry.prices[fuel]);
        let differing: Vec<Fuel> = entry.prices.keys().copied().filter(differs).collect();
        let Some(fuel) = differing.first() else {
            let adds_a_fuel = entry.prices.keys().any(|fuel| !latest.contains_key(fuel));
            return Ok(if adds_a_fuel { Outcome::Completed } else { Outcome::Unchanged });
        };
        if let Some(on) = self.policy.corrected_on {
            self.expect_possible_correction(entry.window, known, on)?;
            return Ok(Outcome::Corrected);
        }
        if self.policy.what_if && !entry.is_from_a_table() {
            return Ok(Outcome::Supposed);
        }
        // A table may simply be older than the correction, so only typed prices undo one.
        let may_undo = self.policy.replace && !entry.is_from_a_table();
        let is_earlier = |fuel: &Fuel| was_ever_stated(known, *fuel, entry.prices[fuel]);
        if !may_undo && differing.iter().all(is_earlier) {
            return Ok(Outcome::Outdated);
        }
        let undoes = |fuel: &Fuel| before_last_correction(known, *fuel) == Some(entry.prices[fuel]);
        if may_undo && differing.iter().any(undoes) {
            return Ok(Outcome::Undone);
        }
        if self.policy.replace {
            return Ok(Outcome::Replaced);
        }
        let message = msg!(
            "price-is-recorded",
            window = entry.window,
            fuel = fuel.name(),
            known = grouped(latest[fuel]),
            given = grouped(entry.prices[fuel])
        );
        Err(Problem::new(message, Remedy::CorrectOrReplace).about(fuel.key()))
    }

    /// A correction comes after its window and after the last correction, and not in the future.
    fn expect_possible_correction(
        &self,
        window: Period,
        known: &Average,
        on: NaiveDate,
    ) -> Result<(), Problem> {
        let earliest = known.corrections.last().map_or(window.last.day(31), |last| last.on);
        if earliest < on && on <= self.inputs.today && Month::of(on) > window.last {
            return Ok(());
        }
        let message = msg!("bad-correction-date", window, on);
        Err(Problem::new(message, msg!("give-day-in-range", earliest)))
    }
}

/// Whether its prices are all unconfirmed, so that given ones may simply take their place.
fn is_provisional(known: &Average) -> bool {
    known.corrections.is_empty() && known.prices.values().all(|price| price.unconfirmed.is_some())
}

/// Whether a fuel had this price at first or in any correction.
fn was_ever_stated(known: &Average, fuel: Fuel, price: Decimal) -> bool {
    let corrected = known.corrections.iter().map(|correction| &correction.prices);
    let mut stated = corrected.chain([&known.prices]).filter_map(|prices| prices.get(&fuel));
    stated.any(|stated| stated.value == price)
}
