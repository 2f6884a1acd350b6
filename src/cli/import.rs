use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::terminal::{self, say};
use super::values::RecordingFlags;
use super::{values, wildcards};
use crate::clock::today;
use crate::import::customs::Gaps;
use crate::import::table::{Answers, ColumnChoice, Meaning, Stop};
use crate::import::{FILE_LIMIT, Source, spot};
use crate::inputs::text::limited;
use crate::message::{Said, msg};
use crate::pricing::{Month, Period, amount};
use crate::problem::{Error, Place, Problem, Result};
use crate::workspace::import;

#[derive(clap::Args)]
pub struct Args {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    fill: bool,
    #[arg(long = "sheet", value_name = "NAME")]
    sheets: Vec<String>,
    #[arg(long = "column", value_name = "WHAT=WHERE", value_parser = values::parsed::<ColumnChoice>)]
    columns: Vec<ColumnChoice>,
    #[arg(long, value_name = "MEANING", value_parser = meaning())]
    month_means: Option<Meaning>,
    #[arg(long, value_name = "MONTH", value_parser = values::month)]
    first_month: Option<Month>,
    #[arg(long, value_name = "FROM..TO", value_parser = values::months)]
    months: Option<Period>,
    #[command(flatten)]
    recording: RecordingFlags,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let paths =
            Error::gather(self.files.iter().map(|path| Ok(wildcards::expand(path)?)))?.concat();
        let read = |path: &PathBuf| {
            Ok(if path.as_os_str() == "-" { standard_input()? } else { Source::read(path)? })
        };
        let Self { sheets, columns, month_means, first_month, months, .. } = self;
        let request = import::Request {
            files: Error::gather(paths.iter().map(read))?,
            language: terminal::language(),
            fill: self.fill,
            answers: Answers { sheets, columns, month_means, first_month, months },
            recording: self.recording.into(),
        };
        let report = import::import(root, today(), &request).map_err(Stop::into_error)?;
        report.account.iter().cloned().for_each(say);
        for (month, value, is_new) in &report.values {
            say(value.describe(*month, *is_new));
        }
        report.averages.iter().for_each(|(prices, outcome)| say(prices.describe(*outcome)));
        for (prices, outcome) in &report.filled {
            say(msg!("prices-unconfirmed", prices = prices.describe(*outcome)));
        }
        if !report.filled.is_empty() {
            say(msg!("filled-are-estimates"));
        }
        report.means.as_deref().into_iter().for_each(report_means);
        report.customs.iter().for_each(report_gaps);
        say(report.saved);
        Ok(())
    }
}

fn meaning() -> impl TypedValueParser<Value = Meaning> {
    PossibleValuesParser::new(Meaning::ALL.map(Meaning::key)).map(|key| {
        Meaning::ALL.into_iter().find(|meaning| meaning.key() == key).unwrap_or(Meaning::Billing)
    })
}

fn standard_input() -> Result<Source, Problem> {
    let name = "stdin";
    let bytes = limited(std::io::stdin(), name, FILE_LIMIT)?;
    // Windows PowerShell pipes text as ASCII, with a question mark for each other character.
    if bytes.is_ascii() && bytes.windows(2).any(|pair| pair == b"??") {
        return Err(Place::file(name).refuse(msg!("pipe-lost-japanese")));
    }
    Ok(Source { name: name.into(), bytes })
}

fn report_means(means: &[spot::Mean]) {
    if means.is_empty() {
        return say(msg!("no-spot-needed"));
    }
    let row = |mean: &spot::Mean| {
        vec![
            mean.month.to_string(),
            terminal::text(mean.key.said()),
            mean.status.price(),
            terminal::text(mean.status.said()),
        ]
    };
    terminal::table("", "llrl", &means.iter().map(row).collect::<Vec<_>>());
    if means.iter().any(|mean| matches!(mean.status, spot::Status::NotReady(_))) {
        say(msg!("window-over-1-april"));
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
