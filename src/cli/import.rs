use std::path::{Path, PathBuf};

use super::terminal::{self, say};
use super::values::RecordingFlags;
use super::{values, wildcards};
use crate::import::customs::Gaps;
use crate::import::{Source, spot};
use crate::message::{Said, msg};
use crate::pricing::{Period, amount};
use crate::problem::{Error, Result};
use crate::workspace::import;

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
    recording: RecordingFlags,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let paths =
            Error::gather(self.files.iter().map(|path| Ok(wildcards::expand(path)?)))?.concat();
        let files = Error::gather(paths.iter().map(|path| Ok(Source::read(path)?)))?;
        let request = import::Request {
            files,
            fill: self.fill,
            months: self.months,
            recording: self.recording.into(),
        };
        let report = import::import(root, &request)?;
        report.averages.iter().for_each(|(prices, outcome)| say(prices.describe(*outcome)));
        for (prices, outcome) in &report.filled {
            say(msg!("prices-unconfirmed", prices = prices.describe(*outcome)));
        }
        report.means.as_deref().into_iter().for_each(report_means);
        report.customs.iter().for_each(report_gaps);
        say(report.saved);
        Ok(())
    }
}

fn report_means(means: &[spot::Mean]) {
    if means.is_empty() {
        return say(msg!("no-spot-needed"));
    }
    let row = |mean: &spot::Mean| {
        let (price, status) = match &mean.status {
            spot::Status::Recorded(price) => (price.to_string(), "recorded".into()),
            spot::Status::Unchanged(price) => (price.to_string(), "known already".into()),
            spot::Status::NotReady(days) => {
                ("-".into(), format!("not ready: the files lack {days}"))
            }
        };
        vec![mean.month.to_string(), terminal::text(mean.key.said()), price, status]
    };
    terminal::table("", "llrl", &means.iter().map(row).collect::<Vec<_>>());
    if means.iter().any(|mean| matches!(mean.status, spot::Status::NotReady(_))) {
        say("A window over 1 April needs both fiscal years' files in one command.");
    }
}

fn report_gaps(gaps: &Gaps) {
    let mut rows = Vec::new();
    for (window, gaps) in &gaps.windows {
        if gaps.is_empty() {
            let [all, absent] = [msg!("all-fuels"), msg!("not-in-file")].map(terminal::text);
            rows.push(vec![window.to_string(), all, "-".into(), absent]);
        }
        rows.extend(gaps.iter().map(|gap| {
            vec![
                window.to_string(),
                terminal::text(gap.fuel.name()),
                amount::grouped(gap.recorded),
                amount::grouped(gap.customs),
                amount::signed(amount::difference(gap.recorded, gap.customs)),
                format!("{}%", amount::signed(gap.percent)),
            ]
        }));
    }
    terminal::headed_table("", "llrrrr", msg!("customs-columns"), rows);
    gaps.suspects.iter().for_each(terminal::warn);
}
