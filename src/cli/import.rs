use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::answering::AnswerFlags;
use super::changing::Changing;
use super::table::Align::{Left, Right};
use super::terminal::{self, say};
use super::values::RecordingFlags;
use super::{table, values, wildcards};
use crate::change::facts::{Import, spot_outlook};
use crate::import::customs::{Gap, Gaps};
use crate::import::{Findings, spot};
use crate::inputs::text::limited;
use crate::message::{Said, msg};
use crate::pricing::{MonthKind, Period, amount};
use crate::problem::{Error, Place, Problem, Result};
use crate::table::{Answers, ColumnChoice, FILE_LIMIT, MonthMeaning, Source, Stop};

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
    month_means: Option<MonthMeaning>,
    #[arg(long, value_name = "KIND", value_parser = month_kind())]
    for_tariffs: Option<MonthKind>,
    #[arg(long, value_name = "FROM..TO", value_parser = values::months)]
    months: Option<Period>,
    #[command(flatten)]
    answering: AnswerFlags,
    #[command(flatten)]
    recording: RecordingFlags,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let files = read_files(&self.files)?;
        let Self { sheets, columns, month_means, for_tariffs, months, .. } = self;
        let answers = Answers {
            sheets,
            columns,
            month_means,
            for_tariffs,
            months,
            ..self.answering.answers()
        };
        let run = Changing::open(root, self.recording.dry_run)?;
        let inputs = &run.workspace.inputs;
        let proposal = run.make(&Import {
            findings: Findings::of(&files, inputs, &answers).map_err(Stop::into_error)?,
            months,
            needed: if months.is_some() { spot::Needed::All } else { spot::Needed::ByNotices },
            fill: self.fill,
            keep_recorded: false,
            remember: self.answering.remember,
            policy: self.recording.into(),
            language: terminal::language(),
        })?;
        let report = &proposal.outcome;
        if report.means.is_some() {
            let month = run.workspace.due_month();
            spot_outlook(inputs, &proposal.after.inputs, month).into_iter().for_each(say);
        }
        report.account.iter().cloned().for_each(say);
        for (month, value, is_new) in &report.values {
            say(value.describe(*month, *is_new));
        }
        for (prices, outcome) in &report.averages {
            say(prices.describe(*outcome));
        }
        for (prices, outcome) in &report.filled {
            say(msg!("prices-unconfirmed", prices = prices.describe(*outcome)));
        }
        if !report.filled.is_empty() {
            say(msg!("filled-are-estimates"));
        }
        if let Some(means) = &report.means {
            print_means(means);
        }
        report.customs.iter().for_each(print_gaps);
        report.repeats.iter().for_each(terminal::warn);
        run.report(&proposal);
        Ok(())
    }
}

fn meaning() -> impl TypedValueParser<Value = MonthMeaning> {
    PossibleValuesParser::new(MonthMeaning::ALL.map(MonthMeaning::key)).map(|key| {
        MonthMeaning::ALL
            .into_iter()
            .find(|meaning| meaning.key() == key)
            .unwrap_or(MonthMeaning::Billing)
    })
}

fn month_kind() -> impl TypedValueParser<Value = MonthKind> {
    PossibleValuesParser::new(MonthKind::ALL.map(MonthKind::key))
        .map(|key| MonthKind::from_key(&key).unwrap_or(MonthKind::Billing))
}

pub fn read_files(patterns: &[PathBuf]) -> Result<Vec<Source>> {
    let paths = Error::gather(patterns.iter().map(|pattern| Ok(wildcards::expand(pattern)?)))?;
    Error::gather(paths.iter().flatten().map(|path| read_file(path)))
}

fn read_file(path: &Path) -> Result<Source> {
    Ok(if path.as_os_str() == "-" { standard_input()? } else { Source::read(path)? })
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

fn print_means(means: &[spot::Mean]) {
    if means.is_empty() {
        return say(msg!("no-spot-needed"));
    }
    table::print("", &[Left, Left, Right, Left], means.iter().map(mean_row));
    if means.iter().any(|mean| matches!(mean.status, spot::Status::NotReady(_))) {
        say(msg!("window-over-1-april"));
    }
}

fn mean_row(mean: &spot::Mean) -> Vec<String> {
    vec![
        mean.month.to_string(),
        terminal::text(mean.key.said()),
        mean.status.price(),
        terminal::text(mean.status.said()),
    ]
}

fn print_gaps(gaps: &Gaps) {
    let mut rows = Vec::new();
    for (window, gaps) in &gaps.windows {
        if gaps.is_empty() {
            rows.push(vec![
                window.to_string(),
                terminal::text(msg!("all-fuels")),
                table::NO_VALUE.into(),
                terminal::text(msg!("not-in-file")),
            ]);
        }
        rows.extend(gaps.iter().map(|gap| gap_row(window, gap)));
    }
    let columns = [Left, Left, Right, Right, Right, Right];
    table::print_headed("", &columns, msg!("customs-columns"), rows);
    gaps.suspects.iter().for_each(terminal::warn);
}

fn gap_row(window: &Period, gap: &Gap) -> Vec<String> {
    vec![
        window.to_string(),
        terminal::text(gap.fuel.name()),
        amount::grouped(gap.recorded),
        amount::grouped(gap.customs),
        amount::signed(amount::difference(gap.recorded, gap.customs)),
        format!("{}%", amount::signed(gap.percent)),
    ]
}
