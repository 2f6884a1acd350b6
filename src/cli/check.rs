use std::path::Path;
use std::process::ExitCode;

use rust_decimal::Decimal;
use serde::Serialize;

use super::github::Level;
use super::progress::Bar;
use super::table;
use super::table::Align::{Left, Right};
use super::terminal::{self, say};
use crate::check::{ForcedEdition, LaterCorrection, Mismatch, Report};
use crate::clock::today;
use crate::message::{Message, Said, msg};
use crate::pricing::{amount, spelling};
use crate::problem::{Place, Problem, Result};
use crate::workspace::check::check;

#[derive(clap::Args)]
pub struct Args {
    #[arg(long)]
    strict: bool,
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<ExitCode> {
        let report = check(root, today(), &Bar::start(msg!("progress-checking")))?;
        let passes = report.passes(self.strict);
        if self.json {
            terminal::json(&JsonReport::new(&report, passes));
        } else {
            print(&report);
        }
        report.ignored.iter().for_each(terminal::warn);
        if self.strict {
            terminal::errors(root, &report.lost_approvals);
        } else {
            report.lost_approvals.iter().for_each(terminal::warn);
        }
        self.annotate(root, &report);
        Ok(if passes { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }

    fn annotate(&self, root: &Path, report: &Report) {
        if let Some(problem) = &report.ignored {
            let level = if report.passes(self.strict) { Level::Warning } else { Level::Error };
            terminal::annotate(root, level, problem.place.as_ref(), problem.message.clone());
        }
        for mismatch in &report.mismatches {
            terminal::annotate(root, Level::Error, Some(&place(mismatch)), mismatch.fault.said());
        }
        for later in report.undecided() {
            let level = if self.strict { Level::Error } else { Level::Warning };
            let file = format!("output/published/{}/{}/figures.csv", later.month, later.notice);
            terminal::annotate(root, level, Some(&Place::file(file)), heading(later));
        }
    }
}

fn place(mismatch: &Mismatch) -> Place {
    Place::new(mismatch.file.as_str(), mismatch.fault.line.unwrap_or(0))
}

fn heading(later: &LaterCorrection) -> Message {
    let reach = if later.moves_unit_prices {
        msg!("unit-prices-among-them")
    } else {
        msg!("and-no-unit-price")
    };
    let LaterCorrection { month, notice, edition, date, .. } = later;
    msg!("later-correction", month, notice, edition, date, count = later.figures.len(), reach)
}

pub fn print_later(later: &LaterCorrection) {
    say(heading(later));

    let rows = later.figures.iter().map(|moved| {
        vec![
            moved.figure.clone(),
            moved.published.to_string(),
            moved.corrected.to_string(),
            amount::signed(moved.difference),
        ]
    });
    table::print_headed("  ", &[Left, Right, Right, Right], msg!("moved-columns"), rows);
}

fn print(report: &Report) {
    for later in &report.later {
        print_later(later);
        let target = format!("{} --notice {}", later.month, later.notice);
        say(match &later.stands {
            Some(reason) => msg!("it-stands", reason),
            None => msg!("reissue-or-accept", target),
        });
        say("");
    }
    for mismatch in &report.mismatches {
        say(Message::joined([place(mismatch).said(), mismatch.fault.said()], ": "));
    }
    for forced in &report.forced {
        let ForcedEdition { edition: address, message: cause, inherited } = forced;
        say(if *inherited {
            msg!("inherits-forced", address, cause)
        } else {
            msg!("was-forced", address, cause)
        });
    }
    for file in &report.superseded_damage {
        say(msg!("damage-was-superseded", file));
    }
    if report.withdrawn > 0 {
        say(msg!("withdrawn-checked", count = report.withdrawn));
    }
    if report.editions == 0 && report.mismatches.is_empty() {
        return say(msg!("nothing-is-published-yet"));
    }
    let Report { recomputed, quoted, archived, editions: count, .. } = report;
    say(msg!("checked", count, recomputed, quoted, archived, verdict = verdict(report)));
}

fn verdict(report: &Report) -> Message {
    if !report.mismatches.is_empty() {
        let found = msg!("found-mismatches", count = report.mismatches.len());
        return Message::joined([found.clone(), Problem::of(found).hint_line()], "\n  ");
    }
    match report.undecided().count() {
        0 if !report.lost_approvals.is_empty() => msg!("all-match-but-approvals"),
        0 => msg!("all-match"),
        count => msg!("some-await-decision", count),
    }
}

/// What `check --json` prints.
#[derive(Serialize)]
struct JsonReport<'a> {
    /// Whether the exit status is 0.
    ok: bool,
    editions: usize,
    figures: JsonFigureCounts,
    mismatches: Vec<JsonMismatch<'a>>,
    /// The editions whose prices were corrected after they were published.
    corrections: &'a [LaterCorrection],
    withdrawn: usize,
    forced: &'a [ForcedEdition],
    superseded_damage: &'a [String],
    /// What is wrong with the records of approvals.
    approvals: Vec<&'a Message>,
}

/// How many figures were checked in each way.
#[derive(Serialize)]
struct JsonFigureCounts {
    recomputed: usize,
    /// Compared with the inputs.
    quoted: usize,
    /// Compared with earlier editions.
    archived: usize,
}

#[derive(Serialize)]
struct JsonMismatch<'a> {
    file: &'a str,
    line: Option<usize>,
    page: Option<usize>,
    figure: Option<&'a str>,
    message: &'a Message,
    /// As a plain number, or else as the text that stands in the file.
    published: Option<String>,
    recomputed: Option<Decimal>,
    /// Published less recomputed.
    difference: Option<Decimal>,
}

impl<'a> JsonReport<'a> {
    fn new(report: &'a Report, ok: bool) -> Self {
        Self {
            ok,
            editions: report.editions,
            figures: JsonFigureCounts {
                recomputed: report.recomputed,
                quoted: report.quoted,
                archived: report.archived,
            },
            mismatches: report.mismatches.iter().map(JsonMismatch::new).collect(),
            corrections: &report.later,
            withdrawn: report.withdrawn,
            forced: &report.forced,
            superseded_damage: &report.superseded_damage,
            approvals: report.lost_approvals.iter().map(|problem| &problem.message).collect(),
        }
    }
}

impl<'a> JsonMismatch<'a> {
    fn new(Mismatch { file, fault }: &'a Mismatch) -> Self {
        let number = fault.published.as_deref().and_then(spelling::printed);
        Self {
            file,
            line: fault.line,
            page: fault.page,
            figure: fault.figure.as_deref(),
            message: &fault.message,
            published: number.map(|number| number.to_string()).or(fault.published.clone()),
            recomputed: fault.recomputed,
            difference: fault.difference(),
        }
    }
}
