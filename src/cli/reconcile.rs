use std::path::{Path, PathBuf};
use std::process::ExitCode;

use indexmap::IndexMap;

use super::changing::Changing;
use super::import::read_files;
use super::table::{self, Align::Left, Align::Right};
use super::terminal::{self, say};
use crate::change::facts::RecordStated;
use crate::inputs::STATED_PRICES_FILE;
use crate::message::{Message, Said, id_or_label, msg};
use crate::pricing::amount;
use crate::problem::{Problem, Result};
use crate::reconcile::{Comparison, Difference, NotCompared, Recorded, Subject};
use crate::workspace::reconcile::Report;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, requires = "files")]
    record: bool,
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<ExitCode> {
        let files = read_files(&self.files)?;
        let run = Changing::open(root, !self.record)?;
        let mut report = run.workspace.reconcile(&files)?;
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
        let Comparison { compared, agreed, .. } = report.comparison;
        if compared == 0 {
            return Err(Problem::of(msg!("stated-none-compared")).into());
        }
        Ok(if agreed == compared { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }
}

fn print(report: &Report) {
    let comparison = &report.comparison;
    if comparison.compared > 0 {
        print_counts(comparison);
    }
    if !comparison.differences.is_empty() {
        say("");
        let columns = [Left, Left, Left, Right, Right, Right, Left];
        let rows = comparison.differences.iter().map(difference_row);
        table::print_headed("", &columns, msg!("stated-columns"), rows);
        say("");
        print_explanations(comparison);
    }
    print_not_compared(&comparison.not_compared);
    report.left_out.iter().cloned().for_each(say);
    if let Some(Recorded { added, replaced, unchanged }) = report.recorded {
        say(msg!("stated-recorded", file = STATED_PRICES_FILE, added, replaced, unchanged));
    }
}

fn print_counts(comparison: &Comparison) {
    let Comparison { compared, agreed, against_editions, .. } = *comparison;
    if agreed == compared {
        say(msg!("stated-all-agree", count = compared));
    } else {
        say(msg!("stated-some-differ", compared, agreed, count = compared - agreed));
    }
    if against_editions > 0 {
        let mut months = Vec::from_iter(comparison.editions.iter().map(|edition| edition.month));
        months.dedup();
        let months = Message::joined(months, ", ");
        say(msg!("stated-against-editions", count = against_editions, months));
    }
    if against_editions < compared {
        say(msg!("stated-against-inputs", count = compared - against_editions));
    }
}

fn month(subject: &Subject) -> Message {
    let Subject { month, billing_month, .. } = subject;
    if month == billing_month { month.said() } else { msg!("stated-use", month, billing_month) }
}

fn row(subject: &Subject) -> Message {
    let set = subject.set.as_ref().map(|set| format!("@{set}")).unwrap_or_default();
    let row = id_or_label(&format!("{}{set}", subject.row), &subject.label);
    if subject.before_subsidy { msg!("stated-before-subsidy", row) } else { row }
}

fn difference_row(difference: &Difference) -> Vec<String> {
    let source = match &difference.edition {
        Some(used) => msg!("stated-from-edition", notice = used.notice, edition = used.edition),
        None => msg!("stated-from-inputs"),
    };
    vec![
        terminal::text(month(&difference.subject)),
        difference.subject.tariff.clone(),
        terminal::text(row(&difference.subject)),
        difference.stated.to_string(),
        difference.computed.to_string(),
        amount::signed(difference.difference),
        terminal::text(source),
    ]
}

/// Each sentence once, with the tariffs that it holds for.
fn print_explanations(comparison: &Comparison) {
    let findings = comparison.explanations.iter();
    let findings = findings.map(|found| (&found.tariff, &found.message, found.place.as_ref()));
    let remarks = comparison.unexplained.iter().chain(&comparison.untried);
    let remarks = remarks.map(|remark| (&remark.tariff, &remark.message, None));
    let mut by_sentence: IndexMap<(String, Option<String>), Vec<&str>> = IndexMap::new();
    for (tariff, message, place) in findings.chain(remarks) {
        let sentence = (terminal::text(message.clone()), place.map(|place| place.to_string()));
        by_sentence.entry(sentence).or_default().push(tariff);
    }
    for ((text, place), tariffs) in by_sentence {
        say(format!("{}: {text}", tariffs.join(", ")));
        if let Some(place) = place {
            say(format!("  {place}"));
        }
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
