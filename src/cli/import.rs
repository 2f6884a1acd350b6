use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::add::{Recording, describe};
use super::terminal::{self, say};
use super::{values, wildcards};
use crate::import::customs::Statistics;
use crate::import::{self, Imported, spot};
use crate::inputs::edit::{Policy, WindowPrices};
use crate::inputs::{Changes, Inputs, edit};
use crate::pricing::{Period, amount};
use crate::problem::{Error, Problem, Result};

/// Take averages or spot prices from CSV or Excel, or check the averages against the customs file
#[derive(clap::Args)]
#[command(
    after_help = "Each file is recognised by its content. Everything goes in, or nothing does.

Examples:
  nencho import 燃料価格.xlsx
  nencho import spot_summary_*.csv
  nencho import d61ma.csv"
)]
pub struct Args {
    /// A table of averages, a JEPX spot file, or the customs statistics
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Fill missing windows from the customs statistics, marked unconfirmed
    #[arg(long)]
    fill: bool,
    /// Take spot means, or fill windows, for these billing months only
    #[arg(long, value_name = "FROM..TO", value_parser = values::months)]
    months: Option<Period>,
    #[command(flatten)]
    recording: Recording,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let (inputs, _lock) = self.recording.begin(root)?;
        let (mut entries, mut spot_files, mut statistics) = (Vec::new(), Vec::new(), Vec::new());
        let paths =
            Error::gather(self.files.iter().map(|path| Ok(wildcards::expand(path)?)))?.concat();
        for file in Error::gather(
            paths.iter().map(|path| import::read(path, &|month| inputs.window_of(month))),
        )? {
            match file {
                Imported::Averages(rows) => entries.extend(rows),
                Imported::Spot(file) => spot_files.push(file),
                Imported::Customs(file) => statistics.push(file),
            }
        }
        if self.fill && statistics.is_empty() {
            return Err(Problem::new(
                "--fill needs the customs statistics",
                "name d61ma.csv too, or drop --fill",
            )
            .into());
        }
        let mut changes = Changes::default();
        let outcomes =
            edit::record_averages(&inputs, &mut changes, &entries, self.recording.policy())?;
        let mut lines: Vec<String> =
            entries.iter().zip(outcomes).map(|(entry, outcome)| describe(entry, outcome)).collect();
        let means = spot::record(&inputs, &mut changes, &spot_files, self.months)?;
        let recorded = Inputs::load_with(root, &changes)?;
        if self.fill {
            lines.extend(self.fill_windows(
                &recorded,
                &mut changes,
                &statistics[statistics.len() - 1],
            )?);
            Inputs::load_with(root, &changes)?;
        }
        let closing = self.recording.finish(root, &changes)?;
        lines.into_iter().for_each(say);
        if !spot_files.is_empty() {
            report_means(&means);
        }
        statistics.iter().for_each(|statistics| report_gaps(&recorded, statistics));
        say(closing);
        Ok(())
    }

    fn fill_windows(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
        statistics: &Statistics,
    ) -> Result<Vec<String>> {
        let billing =
            statistics.covers().map(|covered| Period { last: covered.last + 12, ..covered });
        let months = billing
            .into_iter()
            .flat_map(Period::months)
            .filter(|month| self.months.is_none_or(|months| months.contains(*month)));
        let windows: BTreeSet<Period> =
            months.flat_map(|month| inputs.formulas_of(month)).map(|(window, _)| window).collect();
        let missing =
            windows.into_iter().filter(|window| !inputs.facts.averages.contains_key(window));
        let entries: Vec<WindowPrices> = missing
            .filter_map(|window| {
                Some(WindowPrices { window, prices: statistics.prices(window)?, place: None })
            })
            .collect();
        let why =
            "computed from revised customs statistics; the published average differs slightly";
        let policy = Policy {
            source: Some("財務省貿易統計"),
            unconfirmed: Some(why),
            force: true,
            ..Policy::default()
        };
        let outcomes = edit::record_averages(inputs, changes, &entries, policy)?;
        Ok(entries
            .iter()
            .zip(outcomes)
            .map(|(entry, outcome)| format!("{}, unconfirmed", describe(entry, outcome)))
            .collect())
    }
}

fn report_means(means: &[spot::Mean]) {
    if means.is_empty() {
        return say("No tariff has a [[market]] term that needs these days.");
    }
    let row = |mean: &spot::Mean| {
        let (price, status) = match &mean.status {
            spot::Status::Recorded(price) => (price.to_string(), "recorded".into()),
            spot::Status::Unchanged(price) => (price.to_string(), "known already".into()),
            spot::Status::NotReady(days) => {
                ("-".into(), format!("not ready: the files lack {days}"))
            }
        };
        vec![mean.month.to_string(), mean.key.to_string(), price, status]
    };
    terminal::table("", "llrl", &means.iter().map(row).collect::<Vec<_>>());
    if means.iter().any(|mean| matches!(mean.status, spot::Status::NotReady(_))) {
        say("A window over 1 April needs both fiscal years' files in one command.");
    }
}

/// Past months get revised, so small gaps are normal. One of over 1% suggests a typo.
fn report_gaps(inputs: &Inputs, statistics: &Statistics) {
    let mut rows =
        vec![["window", "fuel", "recorded", "customs", "gap", ""].map(String::from).to_vec()];
    let mut suspects = Vec::new();
    for (window, average) in &inputs.facts.averages {
        let Some(prices) = statistics.prices(*window) else {
            rows.push(vec![window.to_string(), "all".into(), "-".into(), "not in file".into()]);
            continue;
        };
        for (fuel, customs) in prices {
            let Some(recorded) = average.price(fuel, chrono::NaiveDate::MAX) else { continue };
            let gap = amount::difference(recorded.value, customs);
            let share =
                (gap * rust_decimal::Decimal::ONE_HUNDRED).checked_div(customs).unwrap_or_default();
            let percent = format!(
                "{}%",
                amount::signed(amount::padded(amount::round(share, 2).unwrap_or_default(), 2))
            );
            if share.abs() > 1.into() {
                let message =
                    format!("{} for {window} is {percent} off the customs statistics", fuel.key());
                suspects.push(recorded.place.problem(
                    message,
                    "check it against the published average; nencho never replaces it",
                ));
            }
            rows.push(vec![
                window.to_string(),
                fuel.key().into(),
                amount::grouped(recorded.value),
                amount::grouped(customs),
                amount::signed(gap),
                percent,
            ]);
        }
    }
    terminal::table("", "llrrrr", &rows);
    suspects.iter().for_each(terminal::warn);
}
