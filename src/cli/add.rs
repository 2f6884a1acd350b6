use std::path::Path;

use rust_decimal::Decimal;

use super::terminal::{self, say};
use super::values;
use super::values::RecordingFlags;
use crate::inputs::edit::{SeriesValue, SubsidyRates};
use crate::message::msg;
use crate::pricing::{Fuel, Period, amount};
use crate::problem::Result;
use crate::workspace::{Headline, Headlines, add};

/// Record the averages that a billing month uses, and show the resulting prices
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  nencho add 2026-03 --crude 68874 --lng 83931 --coal 18419
  nencho add 2025-04 --coal 23355 --corrected-on 2025-03-21
  nencho add 2026-04 --value cost=12.34
  nencho add 2026-11 --subsidy none"
)]
#[command(group(clap::ArgGroup::new("what").required(true).multiple(true).args(["crude", "lng", "coal", "subsidies", "levy", "values"])))]
pub struct Args {
    /// The billing month (適用月); for --subsidy and --value also FROM..TO
    #[arg(value_name = "MONTH", value_parser = values::months)]
    months: Period,
    /// Crude oil, yen per kl
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    crude: Option<Decimal>,
    /// LNG, yen per tonne
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    lng: Option<Decimal>,
    /// Coal, yen per tonne
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    coal: Option<Decimal>,
    /// The window that the prices are for, where tariffs use more than one
    #[arg(long, value_name = "FROM..TO", value_parser = values::months)]
    window: Option<Period>,
    /// The month's subsidy: `none` or `low=4.50,high=2.30`, after `ID:` if there are several
    #[arg(long = "subsidy", value_name = "RATES")]
    subsidies: Vec<SubsidyRates>,
    /// The levy in yen per kWh, or `none`, for the month's year from May to April
    #[arg(long, value_name = "RATE", value_parser = values::levy)]
    levy: Option<Decimal>,
    /// The month's value in a series of inputs/series; repeatable
    #[arg(long = "value", value_name = "ID=N")]
    values: Vec<SeriesValue>,
    #[command(flatten)]
    recording: RecordingFlags,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let given = Fuel::ALL.into_iter().zip([self.crude, self.lng, self.coal]);
        let request = add::Request {
            months: self.months,
            prices: given.filter_map(|(fuel, price)| Some((fuel, price?))).collect(),
            window: self.window,
            subsidies: self.subsidies,
            levy: self.levy,
            values: self.values,
            recording: self.recording.into(),
        };
        let report = add::add(root, &request)?;
        if let Some((prices, outcome)) = report.prices {
            say(msg!(
                "month-uses-window",
                month = self.months.first,
                prices = prices.describe(outcome)
            ));
        }
        print_headlines(&report.headlines);
        for month in report.published {
            say(msg!("month-is-published", month));
        }
        say(report.saved);
        Ok(())
    }
}

pub fn print_headlines(headlines: &Headlines) {
    let with_fuel = headlines.lines.iter().any(|line| line.has_fuel);
    let row = |line: &Headline| {
        let amounts = [line.fuel, line.total, line.bill]
            .into_iter()
            .skip(usize::from(!with_fuel))
            .flat_map(|moving| {
                [moving.value.map(|value| value.to_string()), moving.change.map(amount::signed)]
            });
        [line.notice.clone(), line.row.clone()]
            .into_iter()
            .chain(amounts.map(|cell| cell.unwrap_or("-".into())))
            .collect()
    };
    if !headlines.lines.is_empty() {
        say("");
        let head = if with_fuel {
            msg!("headline-columns")
        } else {
            msg!("headline-columns-without-fuel")
        };
        terminal::headed_table("  ", "llrrrrrr", head, headlines.lines.iter().map(row));
        say("");
    }
    headlines.gaps.iter().for_each(|gap| terminal::warn(gap));
}
