//! Entering, correcting and removing facts one by one, as a form does.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use super::fact::Fact;
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{self, NewMean, Policy, SeriesValue, SubsidyRates, WindowPrices};
use crate::inputs::{Changes, Inputs};
use crate::message::msg;
use crate::pricing::{BillingMonth, ByFuel, Period, SpotKey, Voltage, amount};
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;

#[derive(Default)]
pub struct SetFacts {
    pub values: Vec<(Fact, Decimal)>,
    /// These become unknown again.
    pub removed: Vec<Fact>,
    pub policy: Policy,
}

impl Change for SetFacts {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        self.tell(staging);
        self.record(&staging.before.inputs, &mut staging.files)?;
        if !self.removed.is_empty() {
            self.remove(&staging.inputs()?, &mut staging.files)?;
        }
        Ok(())
    }
}

impl SetFacts {
    /// Whether a recorded value may be lost.
    pub fn may_overwrite(&self) -> bool {
        self.policy.replace || !self.removed.is_empty()
    }

    /// A levy is typed for one month, and overwrites a year.
    fn tell(&self, staging: &mut Staging) {
        let inputs = &staging.before.inputs;
        for fact in &self.removed {
            if let Some(old) = fact.recorded(inputs).map(amount::grouped) {
                staging.tell(msg!("fact-is-removed", what = fact.in_words(inputs), old));
            }
        }
        for (fact, new) in self.values.iter().filter(|(fact, _)| matches!(fact, Fact::Levy(_))) {
            if let Some(old) = fact.recorded(inputs).filter(|old| old != new) {
                staging.tell(msg!("fact-is-overwritten", what = fact.in_words(inputs), old));
            }
        }
    }

    fn record(&self, inputs: &Inputs, changes: &mut Changes) -> Result<()> {
        let policy = &self.policy.for_rates();
        let mut prices: BTreeMap<Period, ByFuel<Decimal>> = BTreeMap::new();
        let mut rates: BTreeMap<(&str, BillingMonth), BTreeMap<Voltage, Decimal>> = BTreeMap::new();
        let mut means = Vec::new();
        for &(ref fact, value) in &self.values {
            match fact {
                Fact::ImportPrice { window, fuel } => {
                    prices.entry(*window).or_default().insert(*fuel, value);
                }
                Fact::SubsidyRate { subsidy, voltage, bill } => {
                    rates.entry((subsidy, *bill)).or_default().insert(*voltage, value);
                }
                Fact::SpotMean(key) => means.push(typed_mean(inputs, key, value, policy)),
                Fact::SeriesValue { series, month } => {
                    let value = SeriesValue { id: series.clone(), value };
                    edit::record_value(inputs, changes, Period::single(*month), &value, policy)?;
                }
                Fact::Levy(bill) => edit::record_levy(inputs, changes, *bill, value, policy)?,
            }
        }
        let windows = prices.into_iter();
        let windows = windows.map(|(window, prices)| WindowPrices { window, prices, place: None });
        edit::record_averages(inputs, changes, &Vec::from_iter(windows), &self.policy)?;
        for ((id, bill), rates) in rates {
            let rates = SubsidyRates::entered(inputs.subsidy(id)?, rates);
            edit::record_subsidy(inputs, changes, Period::single(bill.0), &rates, policy)?;
        }
        let means = Vec::from_iter(Error::gather(means)?.into_iter().flatten());
        Ok(edit::write_means(inputs, changes, &means)?)
    }

    fn remove(&self, inputs: &Inputs, changes: &mut Changes) -> Result<(), Problem> {
        let mut prices = Vec::new();
        let mut rates: BTreeMap<(&str, BillingMonth), Vec<Voltage>> = BTreeMap::new();
        let mut means = Vec::new();
        for fact in self.removed.iter().filter(|fact| fact.recorded(inputs).is_some()) {
            match fact {
                Fact::ImportPrice { window, fuel } => prices.push((*window, *fuel)),
                Fact::SubsidyRate { subsidy, voltage, bill } => {
                    rates.entry((subsidy, *bill)).or_default().push(*voltage);
                }
                Fact::SpotMean(key) => means.push(key),
                Fact::SeriesValue { series, month } => {
                    edit::remove_value(inputs, changes, series, *month)?;
                }
                Fact::Levy(bill) => {
                    edit::remove_levy(inputs, changes, edit::levy_months(inputs, bill.0))?;
                }
            }
        }
        for ((id, bill), voltages) in rates {
            edit::remove_rates(inputs, changes, inputs.subsidy(id)?, bill, &voltages)?;
        }
        edit::remove_prices(inputs, changes, &prices)?;
        edit::remove_means(inputs, changes, &means)
    }
}

/// `None` if it is recorded already.
fn typed_mean(
    inputs: &Inputs,
    key: &SpotKey,
    price: Decimal,
    policy: &Policy,
) -> Result<Option<NewMean>> {
    let fact = Fact::SpotMean(key.clone());
    match inputs.facts.spot_means.get(key).map(|known| &known.price) {
        Some(known) if known.value == price => Ok(None),
        Some(known) if known.unconfirmed.is_none() && !policy.replace => {
            let message = msg!("fact-is-recorded", what = fact.in_words(inputs), old = known.value);
            Err(known.place.problem(message, Remedy::Replace).about(&fact.name()).into())
        }
        _ => Ok(Some(NewMean { key: key.clone(), price, evidence: None })),
    }
}
