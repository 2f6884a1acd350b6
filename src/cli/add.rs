use std::path::Path;

use rust_decimal::Decimal;

use super::table;
use super::table::Align::{Left, Right};
use super::terminal::{self, say};
use super::values::{self, RecordingFlags};
use crate::clock::today;
use crate::inputs::edit::{SeriesValue, SubsidyRates};
use crate::message::{Said, msg};
use crate::pricing::{Fuel, Period, amount};
use crate::problem::Result;
use crate::workspace::{Effect, Headline, Headlines, Standing, add};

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
        print_effects(&report.effects);
        say(report.saved);
        Ok(())
    }
}

pub fn print_effects(effects: &[Effect]) {
    for effect in effects {
        say(effect.said());
        match effect.standing {
            Standing::NeedsCorrection => say(msg!("correct-with", months = effect.months)),
            Standing::NeedsDecision => say(msg!("check-shows-the-choice")),
            Standing::Unpublished | Standing::AgreesAgain | Standing::KeepsItsWording => {}
        }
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
    for gap in &headlines.gaps {
        terminal::warn(gap);
    }
}

fn headline_row(line: &Headline, with_fuel: bool) -> Vec<String> {
    let mut cells = vec![line.notice.clone(), line.row.clone()];
    let fuel = with_fuel.then_some(line.fuel);
    for figure in fuel.into_iter().chain([line.total, line.bill]) {
        cells.push(table::cell(figure.value));
        cells.push(table::cell(figure.change.map(amount::signed)));
    }
    cells
}
