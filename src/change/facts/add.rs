//! Recording what some months need, as the command line gives it.

use rust_decimal::Decimal;

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{self, Outcome, Policy, SeriesValue, SubsidyRates, WindowPrices};
use crate::inputs::{Changes, Inputs};
use crate::message::msg;
use crate::pricing::{BillingMonth, ByFuel, Period};
use crate::problem::{Error, Problem, Result};

pub struct AddToMonths {
    /// Several only for a subsidy or a series' value.
    pub months: Period,
    pub prices: ByFuel<Decimal>,
    /// The window of `prices`, where it is not the month's usual one.
    pub window: Option<Period>,
    pub subsidies: Vec<SubsidyRates>,
    pub levy: Option<Decimal>,
    pub values: Vec<SeriesValue>,
    pub policy: Policy,
}

impl Change for AddToMonths {
    /// `None` if no import price was given.
    type Outcome = Option<(WindowPrices, Outcome)>;

    fn make(&self, staging: &mut Staging) -> Result<Self::Outcome> {
        let inputs = &staging.before.inputs;
        let changes = &mut staging.files;
        let months = self.months;
        if months.length() > 1 && (!self.prices.is_empty() || self.levy.is_some()) {
            return Err(Problem::of(msg!("prices-take-one-month", months)).into());
        }
        let prices = self.record_prices(inputs, changes)?;
        let policy = &self.policy.for_rates();
        let record = |rates| Ok(edit::record_subsidy(inputs, changes, months, rates, policy)?);
        Error::gather(self.subsidies.iter().map(record))?;
        if let Some(rate) = self.levy {
            edit::record_levy(inputs, changes, BillingMonth(months.first), rate, policy)?;
        }
        for value in &self.values {
            edit::record_value(inputs, changes, months, value, policy)?;
        }
        Ok(prices)
    }
}

impl AddToMonths {
    fn record_prices(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
    ) -> Result<Option<(WindowPrices, Outcome)>> {
        if self.prices.is_empty() {
            return Ok(None);
        }
        let window = self.window_of_prices(inputs)?;
        let given = [WindowPrices { window, prices: self.prices.clone(), place: None }];
        let outcomes = edit::record_averages(inputs, changes, &given, &self.policy)?;
        Ok(given.into_iter().zip(outcomes).next())
    }

    fn window_of_prices(&self, inputs: &Inputs) -> Result<Period, Problem> {
        let month = self.months.first;
        let Some(window) = self.window else { return inputs.window_of(month) };
        if inputs.fuels_of(month).iter().all(|(used, _)| *used != window) {
            return Err(Problem::of(msg!("window-not-used", window, month)));
        }
        Ok(window)
    }
}
