use std::path::{Path, PathBuf};
use std::process::ExitCode;

use indexmap::{IndexMap, IndexSet};

use super::changing::Changing;
use super::import::read_files;
use super::table::{self, Align::Left, Align::Right};
use super::terminal::{self, say};
use super::values;
use crate::change::facts::RecordStated;
use crate::inputs::STATED_PRICES_FILE;
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, amount};
use crate::problem::{Problem, Result};
use crate::reconcile::{Cause, Difference, Naming, NotCompared, Recorded, Subject, Verdict};
use crate::workspace::reconcile::Report;

/// How many tariffs a line names, and how many lines name missing prices.
const MOST_NAMED: usize = 10;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, requires = "files")]
    record: bool,
    #[arg(long, value_name = "MONTH", value_parser = values::month, requires = "files")]
    month: Option<Month>,
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<ExitCode> {
        let files = read_files(&self.files)?;
        let run = Changing::open(root, !self.record)?;
        let mut report = run.workspace.reconcile(&files, self.month)?;
        if self.record && report.comparison.compared > 0 {
            let statements = std::mem::take(&mut report.stated);
            let change = RecordStated { statements, language: terminal::language() };
            report.recorded = Some(run.make(&change)?.outcome);
        }
        if self.json {
            terminal::json(&report);
        } else {
            print(&report);
        }
        if report.comparison.compared == 0 && report.passed.is_none() {
            return Err(Problem::of(msg!("stated-none-compared")).into());
        }
        let is_good = report.passed.unwrap_or(report.comparison.agrees());
        Ok(if is_good { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}

fn print(report: &Report) {
    let comparison = &report.comparison;
    let naming = Naming { tariff: &|id| id.said(), most: MOST_NAMED };
    let verdict = Verdict::of(comparison, report.left_out.len(), &naming);
    verdict.sentences.into_iter().chain(verdict.notes).for_each(say);
    if !comparison.differences.is_empty() {
        say("");
        let columns = [Left, Left, Left, Right, Right, Right, Left];
        let rows = comparison.differences.iter().map(difference_row);
        table::print_headed("", &columns, msg!("stated-columns"), rows);
        say("");
        comparison.causes().iter().chain(&comparison.untried_causes()).for_each(print_cause);
    }
    print_missing(verdict.missing);
    print_not_compared(&comparison.not_compared);
    report.left_out.iter().cloned().for_each(say);
    if let Some(Recorded { added, replaced, unchanged }) = report.recorded {
        say(msg!("stated-recorded", file = STATED_PRICES_FILE, added, replaced, unchanged));
    }
}

fn month(subject: &Subject) -> Message {
    let Subject { month, billing_month, .. } = subject;
    if month == billing_month { month.said() } else { msg!("stated-use", month, billing_month) }
}

fn difference_row(difference: &Difference) -> Vec<String> {
    let source = match &difference.edition {
        Some(used) => msg!("stated-from-edition", notice = used.notice, edition = used.edition),
        None => msg!("stated-from-inputs"),
    };
    vec![
        terminal::text(month(&difference.subject)),
        difference.subject.tariff.clone(),
        terminal::text(difference.subject.name.clone()),
        difference.stated.to_string(),
        difference.computed.to_string(),
        amount::signed(difference.difference),
        terminal::text(source),
    ]
}

fn print_cause(cause: &Cause) {
    let tariffs = Message::joined(&cause.tariffs, ", ");
    say(Message::joined([&tariffs, &cause.message], ": "));
    let places = cause.findings.iter().filter_map(|finding| finding.place.as_ref());
    for place in places.map(ToString::to_string).collect::<IndexSet<_>>() {
        say(format!("  {place}"));
    }
}

fn print_missing(lines: Vec<Message>) {
    if lines.is_empty() {
        return;
    }
    say("");
    say(msg!("verdict-missing"));
    for line in lines {
        say(format!("  {}", terminal::text(line)));
    }
}

/// Each thing that is lacking once, with the prices that wait for it.
fn print_not_compared(not_compared: &[NotCompared]) {
    if not_compared.is_empty() {
        return;
    }
    let mut by_lack: IndexMap<&Problem, Vec<Message>> = IndexMap::new();
    for NotCompared { subject, problem, .. } in not_compared {
        let name = Message::joined([month(subject), subject.tariff.said()], " ");
        let names = by_lack.entry(problem).or_default();
        if names.last() != Some(&name) {
            names.push(name);
        }
    }
    say("");
    say(msg!("stated-not-compared", count = not_compared.len()));
    for (problem, names) in by_lack {
        say(format!("  {}", terminal::text(Message::joined(names, ", "))));
        say(format!("    {}", terminal::text(problem.headline())));
        say(format!("    {}", terminal::text(problem.hint_line())));
    }
}
