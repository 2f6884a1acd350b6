use std::path::{Path, PathBuf};
use std::process::ExitCode;

use indexmap::{IndexMap, IndexSet};

use super::answering::AnswerFlags;
use super::changing::Changing;
use super::import::read_files;
use super::table::{self, Align::Left, Align::Right};
use super::terminal::{self, say};
use super::values;
use crate::change::facts::RecordStated;
use crate::inputs::{STATED_PRICES_FILE, TABLE_WORDS_FILE};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, amount};
use crate::problem::{Error, Problem, Result};
use crate::reconcile::{Cause, Difference, Naming, NotCompared, Recorded, Subject, Verdict};
use crate::table::Question;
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
    #[command(flatten)]
    answering: AnswerFlags,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<ExitCode> {
        let files = read_files(&self.files)?;
        let remember = self.answering.remember;
        let run = Changing::open(root, !self.record && !remember)?;
        let mut report = run.workspace.reconcile(&files, &self.answering.answers(), self.month)?;
        // A table is recorded whole, so not while some of it waits for an answer.
        let records = self.record && report.comparison.compared > 0 && report.questions.is_empty();
        let words = if remember { std::mem::take(&mut report.words) } else { Vec::new() };
        let remembers = !words.is_empty();
        if records || remembers {
            let statements = if records { std::mem::take(&mut report.stated) } else { Vec::new() };
            let change = RecordStated { statements, words, language: terminal::language() };
            report.recorded = Some(run.make(&change)?.outcome).filter(|_| records);
        }
        if self.json {
            terminal::json(&report);
        } else {
            print(&report);
        }
        if remembers && !self.json {
            say(msg!("answers-remembered", file = TABLE_WORDS_FILE));
        }
        Error::unless_empty(Question::problems(&report.questions))?;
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
    if comparison.compared > 0 || report.questions.is_empty() {
        verdict.sentences.into_iter().chain(verdict.notes).for_each(say);
    }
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
    report.left_out.iter().chain(&report.reminders).cloned().for_each(say);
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
