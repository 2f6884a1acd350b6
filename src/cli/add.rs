use std::path::Path;

use rust_decimal::Decimal;

use super::terminal::{self, say};
use super::values;
use super::values::RecordingFlags;
use crate::clock::today;
use crate::inputs::edit::{SeriesValue, SubsidyRates};
use crate::message::msg;
use crate::pricing::{Fuel, Period, amount};
use crate::problem::Result;
use crate::workspace::{Headline, Headlines, add};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(group(clap::ArgGroup::new("what").required(true).multiple(true).args(["crude", "lng", "coal", "subsidies", "levy", "values"])))]
pub struct Args {
    #[arg(value_name = "MONTH", value_parser = values::months)]
    months: Period,
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    crude: Option<Decimal>,
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    lng: Option<Decimal>,
    #[arg(long, value_name = "N", value_parser = values::fuel_price)]
    coal: Option<Decimal>,
    #[arg(long, value_name = "FROM..TO", value_parser = values::months)]
    window: Option<Period>,
    #[arg(long = "subsidy", value_name = "RATES", value_parser = values::parsed::<SubsidyRates>)]
    subsidies: Vec<SubsidyRates>,
    #[arg(long, value_name = "RATE", value_parser = values::levy)]
    levy: Option<Decimal>,
    #[arg(long = "value", value_name = "ID=N", value_parser = values::parsed::<SeriesValue>)]
    values: Vec<SeriesValue>,
    #[command(flatten)]
    recording: RecordingFlags,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let given = Fuel::ALL.into_iter().zip([self.crude, self.lng, self.coal]);
        let request = add::Request {
            months: self.months,
            rates_in: None,
            prices: given.filter_map(|(fuel, price)| Some((fuel, price?))).collect(),
            window: self.window,
            subsidies: self.subsidies,
            levy: self.levy,
            values: self.values,
            recording: self.recording.into(),
        };
        let report = add::add(root, today(), &request)?;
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
