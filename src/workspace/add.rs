//! Recording what a billing month needs.

use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::headlines::Headlines;
use super::open::Workspace;
use super::recording::{Recording, Saved};
use super::standing::effects::{Effect, Recorded};
use crate::archive::Archive;
use crate::inputs::edit::{Outcome, SeriesValue, SubsidyRates, WindowPrices};
use crate::inputs::{Changes, Inputs, edit};
use crate::message::msg;
use crate::pricing::{BillingMonth, ByFuel, Period};
use crate::problem::{Error, Problem, Result};

#[derive(Clone)]
pub struct Request {
    /// Several only for a subsidy or a series' value.
    pub months: Period,
    /// The billing month of the subsidy and the levy, where `months` is a month of use.
    pub rates_in: Option<BillingMonth>,
    pub prices: ByFuel<Decimal>,
    /// The window of `prices`, where it is not the month's usual one.
    pub window: Option<Period>,
    pub subsidies: Vec<SubsidyRates>,
    pub levy: Option<Decimal>,
    pub values: Vec<SeriesValue>,
    pub recording: Recording,
}

pub struct Report {
    pub prices: Option<(WindowPrices, Outcome)>,
    pub headlines: Headlines,
    pub effects: Vec<Effect>,
    pub saved: Saved,
}

pub fn add(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let (inputs, _lock) = request.recording.begin(root, today)?;
    let months = request.months;
    if months.length() > 1 && (!request.prices.is_empty() || request.levy.is_some()) {
        return Err(Problem::of(msg!("prices-take-one-month", months)).into());
    }
    let mut changes = Changes::default();
    let prices = request.record_prices(&inputs, &mut changes)?;
    request.record_rates_and_values(&inputs, &mut changes)?;
    let workspace = Workspace { inputs: inputs.after(&changes)?, archive: Archive::open(root)? };
    let saved = request.recording.finish(root, &changes)?;

    let effects = request.effects(&inputs, &workspace);
    Ok(Report { prices, headlines: Headlines::of(&workspace, months.first), effects, saved })
}

impl Request {
    /// The workspace as it would be with these values. Nothing is written.
    pub fn supposed(&self, inputs: &Inputs) -> Result<Workspace> {
        let mut changes = Changes::default();
        self.record_prices(inputs, &mut changes)?;
        self.record_rates_and_values(inputs, &mut changes)?;
        let (after, archive) =
            rayon::join(|| inputs.after(&changes), || Archive::open(&inputs.root));
        Ok(Workspace { inputs: after?, archive: archive? })
    }

    /// What these values do to the notices, given the workspace on both sides of recording them.
    pub fn effects(&self, before: &Inputs, after: &Workspace) -> Vec<Effect> {
        let recorded = Recorded { before, after: &after.inputs, archive: &after.archive };
        recorded.effects([self.months.first, self.months.last].into_iter())
    }

    /// `None` if no import price was given.
    fn record_prices(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
    ) -> Result<Option<(WindowPrices, Outcome)>> {
        if self.prices.is_empty() {
            return Ok(None);
        }
        let window = self.window_of_prices(inputs)?;
        let given = WindowPrices { window, prices: self.prices.clone(), place: None };
        let policy = self.recording.policy();
        let outcomes =
            edit::record_averages(inputs, changes, std::slice::from_ref(&given), policy)?;
        Ok(Some((given, outcomes[0])))
    }

    fn window_of_prices(&self, inputs: &Inputs) -> Result<Period, Problem> {
        let month = self.months.first;
        let Some(window) = self.window else { return inputs.window_of(month) };
        if inputs.fuels_of(month).iter().all(|(used, _)| *used != window) {
            return Err(Problem::of(msg!("window-not-used", window, month)));
        }
        Ok(window)
    }

    /// The subsidies, the levy and the series' values.
    fn record_rates_and_values(&self, inputs: &Inputs, changes: &mut Changes) -> Result<()> {
        let mut policy = self.recording.policy();
        // A dry run may try another value in place of a recorded one.
        policy.replace |= policy.what_if;
        let billed = match self.rates_in {
            Some(BillingMonth(month)) => Period::single(month),
            None => self.months,
        };
        let subsidies = self.subsidies.iter();
        Error::gather(
            subsidies
                .map(|rates| Ok(edit::record_subsidy(inputs, changes, billed, rates, policy)?)),
        )?;
        if let Some(rate) = self.levy {
            edit::record_levy(inputs, changes, BillingMonth(billed.first), rate, policy)?;
        }
        for value in &self.values {
            edit::record_value(inputs, changes, self.months, value, policy)?;
        }
        Ok(())
    }
}
