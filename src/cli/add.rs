use std::path::Path;

use rust_decimal::Decimal;

use super::changing::Changing;
use super::table;
use super::table::Align::{Left, Right};
use super::terminal::{self, say};
use super::values::{self, RecordingFlags};
use crate::change::facts::AddToMonths;
use crate::inputs::edit::{SeriesValue, SubsidyRates};
use crate::message::msg;
use crate::pricing::{Fuel, Period, amount, with_lacking_means_as_one};
use crate::problem::Result;
use crate::workspace::{Headline, Headlines};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(group(something_to_add()))]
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

fn something_to_add() -> clap::ArgGroup {
    let flags = ["crude", "lng", "coal", "subsidies", "levy", "values"];
    clap::ArgGroup::new("what").required(true).multiple(true).args(flags)
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let given = Fuel::ALL.into_iter().zip([self.crude, self.lng, self.coal]);
        let run = Changing::open(root, self.recording.dry_run)?;
        let proposal = run.make(&AddToMonths {
            months: self.months,
            prices: given.filter_map(|(fuel, price)| Some((fuel, price?))).collect(),
            window: self.window,
            subsidies: self.subsidies,
            levy: self.levy,
            values: self.values,
            policy: self.recording.into(),
        })?;
        if let Some((prices, outcome)) = &proposal.outcome {
            say(msg!(
                "month-uses-window",
                month = self.months.first,
                prices = prices.describe(*outcome)
            ));
        }
        print_headlines(&Headlines::of(&proposal.after, self.months.first));
        run.report(&proposal);
        Ok(())
    }
}

pub fn print_headlines(headlines: &Headlines) {
    if !headlines.lines.is_empty() {
        let with_fuel = headlines.lines.iter().any(|line| line.has_fuel);
        let head = if with_fuel {
            msg!("headline-columns")
        } else {
            msg!("headline-columns-without-fuel")
        };
        let columns = [Left, Left, Right, Right, Right, Right, Right, Right];
        let rows = headlines.lines.iter().map(|line| headline_row(line, with_fuel));
        say("");
        table::print_headed("  ", &columns, head, rows);
        say("");
    }
    let gaps = with_lacking_means_as_one(headlines.gaps.iter().map(AsRef::as_ref));
    gaps.iter().for_each(terminal::warn);
}

fn headline_row(line: &Headline, with_fuel: bool) -> Vec<String> {
    let mut cells = vec![line.notice.clone(), line.row.clone()];
    let fuel = with_fuel.then_some(line.fuel);
    for figure in fuel.into_iter().chain([line.total, line.bill]) {
        // Only a price that is lacking is worth a mark: many a tariff has no fuel term or no bill.
        let absent = if line.total.value.is_some() { "" } else { table::NO_VALUE };
        cells.push(figure.value.map_or(absent.into(), |value| value.to_string()));
        cells.push(figure.change.map_or(absent.into(), amount::signed));
    }
    cells
}
