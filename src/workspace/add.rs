//! Recording what a billing month needs.

use std::path::Path;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::headlines::Headlines;
use super::open::Workspace;
use super::recording::{Recording, Saved};
use crate::archive::Archive;
use crate::inputs::edit::{Outcome, Policy, SeriesValue, SubsidyRates, WindowPrices};
use crate::inputs::{Changes, Inputs, edit};
use crate::message::msg;
use crate::pricing::{BillingMonth, ByFuel, Month, Period};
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
    /// The months that are published already, and may now need a correction.
    pub published: Vec<Month>,
    pub saved: Saved,
}

pub fn add(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let (inputs, _lock) = request.recording.begin(root, today)?;
    let (months, month, policy) =
        (request.months, request.months.first, request.recording.policy());
    if months.length() > 1 && (!request.prices.is_empty() || request.levy.is_some()) {
        return Err(Problem::of(msg!("prices-take-one-month", months)).into());
    }
    let replacing = Policy { replace: policy.replace || policy.what_if, ..policy };
    let (mut changes, mut prices) = (Changes::default(), None);
    if let Some(given) = request.window_prices(&inputs)? {
        let outcomes =
            edit::record_averages(&inputs, &mut changes, std::slice::from_ref(&given), policy)?;
        prices = Some((given, outcomes[0]));
    }
    Error::gather(request.subsidies.iter().map(|rates| {
        Ok(edit::record_subsidy(
            &inputs,
            &mut changes,
            request.rates_in.map_or(months, |BillingMonth(month)| Period::single(month)),
            rates,
            replacing,
        )?)
    }))?;
    if let Some(rate) = request.levy {
        edit::record_levy(
            &inputs,
            &mut changes,
            request.rates_in.unwrap_or(BillingMonth(month)),
            rate,
            replacing,
        )?;
    }
    for value in &request.values {
        edit::record_value(&inputs, &mut changes, months, value, replacing)?;
    }
    let workspace = Workspace { inputs: inputs.after(&changes)?, archive: Archive::open(root)? };
    let saved = request.recording.finish(root, &changes)?;
    let touched = months
        .months()
        .filter(|_| changes.names().next().is_some() && request.recording.corrected_on.is_none());
    let published = touched.filter(|month| {
        workspace
            .inputs
            .notices
            .iter()
            .any(|notice| workspace.archive.current(&notice.id, *month).is_some())
    });
    Ok(Report {
        published: published.collect(),
        prices,
        headlines: Headlines::of(&workspace, month),
        saved,
    })
}

impl Request {
    fn window_prices(&self, inputs: &Inputs) -> Result<Option<WindowPrices>, Problem> {
        if self.prices.is_empty() {
            return Ok(None);
        }
        let window = self.window.map_or_else(|| inputs.window_of(self.months.first), Ok)?;
        if self.window.is_some()
            && inputs.fuels_of(self.months.first).iter().all(|(used, _)| *used != window)
        {
            return Err(Problem::of(msg!("window-not-used", window, month = self.months.first)));
        }
        Ok(Some(WindowPrices { window, prices: self.prices.clone(), place: None }))
    }
}
