//! Recording what a billing month needs.

use std::path::Path;

use rust_decimal::Decimal;

use super::headlines::Headlines;
use super::open::Workspace;
use super::recording::{Recording, Saved};
use crate::archive::Archive;
use crate::inputs::edit::{Outcome, Policy, SeriesValue, SubsidyRates, WindowPrices};
use crate::inputs::{Changes, Inputs, edit};
use crate::message::msg;
use crate::pricing::{ByFuel, Month, Period};
use crate::problem::{Error, Problem, Result};

#[derive(Clone)]
pub struct Request {
    pub month: Month,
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
    pub saved: Saved,
}

pub fn add(root: &Path, request: &Request) -> Result<Report> {
    let (inputs, _lock) = request.recording.begin(root)?;
    let (month, policy) = (request.month, request.recording.policy());
    let (mut changes, mut prices) = (Changes::default(), None);
    if let Some(given) = request.window_prices(&inputs)? {
        let outcomes =
            edit::record_averages(&inputs, &mut changes, std::slice::from_ref(&given), policy)?;
        prices = Some((given, outcomes[0]));
    }
    Error::gather(request.subsidies.iter().map(|rates| {
        Ok(edit::record_subsidy(&inputs, &mut changes, month, rates, policy.source)?)
    }))?;
    if let Some(rate) = request.levy {
        edit::record_levy(&inputs, &mut changes, month, rate, policy.source)?;
    }
    for value in &request.values {
        let policy = Policy { replace: policy.replace || policy.what_if, ..policy };
        edit::record_value(&inputs, &mut changes, Period::single(month), value, policy)?;
    }
    let workspace =
        Workspace { inputs: Inputs::load_with(root, &changes)?, archive: Archive::open(root)? };
    let saved = request.recording.finish(root, &changes)?;
    Ok(Report { prices, headlines: Headlines::of(&workspace, month), saved })
}

impl Request {
    fn window_prices(&self, inputs: &Inputs) -> Result<Option<WindowPrices>, Problem> {
        if self.prices.is_empty() {
            return Ok(None);
        }
        let window = self.window.map_or_else(|| inputs.window_of(self.month), Ok)?;
        if self.window.is_some()
            && inputs.fuels_of(self.month).iter().all(|(used, _)| *used != window)
        {
            return Err(Problem::of(msg!("window-not-used", window, month = self.month)));
        }
        Ok(Some(WindowPrices { window, prices: self.prices.clone(), place: None }))
    }
}
