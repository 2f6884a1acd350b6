use std::path::Path;
use std::process::ExitCode;

use serde_json::json;

use super::progress::Bar;
use super::terminal::{self, say};
use crate::check::{LaterCorrection, Mismatch, Report};
use crate::clock::today;
use crate::message::{Message, Said, msg};
use crate::pricing::{amount, spelling};
use crate::problem::{Place, Problem, Result};

#[derive(clap::Args)]
pub struct Args {
    #[arg(long)]
    strict: bool,
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<ExitCode> {
        let report =
            crate::workspace::check::check(root, today(), &Bar::start(msg!("progress-checking")))?;
        let (open, ok) = (Vec::from_iter(report.undecided()), report.passes(self.strict));
        if self.json {
            print_json(&report, ok);
        } else {
            print(&report, open.len());
        }
        if let Some(problem) = &report.ignored {
            terminal::warn(problem);
            terminal::annotate(
                root,
                if ok { "warning" } else { "error" },
                problem.place.as_ref(),
                &terminal::text(problem.message.clone()),
            );
        }
        for mismatch in &report.mismatches {
            terminal::annotate(
                root,
                "error",
                Some(&place(mismatch)),
                &terminal::text(mismatch.fault.said()),
            );
        }
        for later in open {
            let place = Place::file(format!(
                "output/published/{}/{}/figures.csv",
                later.month, later.notice
            ));
            terminal::annotate(
                root,
                if self.strict { "error" } else { "warning" },
                Some(&place),
                &terminal::text(heading(later)),
            );
        }
        Ok(ExitCode::from(u8::from(!ok)))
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
    terminal::headed_table("  ", "lrrr", msg!("moved-columns"), rows);
}

fn print(report: &Report, undecided: usize) {
    for later in &report.later {
        print_later(later);
        let target = format!("{} --notice {}", later.month, later.notice);
        say(match &later.stands {
            Some(reason) => msg!("it-stands", reason),
            None => msg!("reissue-or-accept", target),
        });
        say("");
    }
    report.mismatches.iter().for_each(|mismatch| {
        say(Message::joined([place(mismatch).said(), mismatch.fault.said()], ": "))
    });
    for (address, cause) in &report.forced {
        say(msg!("was-forced", address, cause));
    }
    if report.withdrawn > 0 {
        say(msg!("withdrawn-checked", count = report.withdrawn));
    }
    let verdict = match (report.mismatches.len(), undecided) {
        (0, _) if report.editions == 0 => return say(msg!("nothing-is-published-yet")),
        (0, 0) => msg!("all-match"),
        (0, count) => msg!("some-await-decision", count),
        (count, _) => {
            let found = msg!("found-mismatches", count);
            Message::joined([found.clone(), Problem::of(found).hint_line()], "\n  ")
        }
    };
    let Report { recomputed, quoted, archived, editions: count, .. } = report;
    say(msg!("checked", count, recomputed, quoted, archived, verdict));
}

fn print_json(report: &Report, ok: bool) {
    let mismatches = report.mismatches.iter().map(|Mismatch { file, fault }| {
        let published = fault.published.as_ref().map(|text| spelling::printed(text).map_or(text.clone(), |value| value.to_string()));
        json!({
            "file": file, "line": fault.line, "page": fault.page, "figure": fault.figure, "message": fault.message,
            "published": published, "recomputed": fault.recomputed, "difference": fault.difference(),
        })
    });
    terminal::json(&json!({
        "ok": ok,
        "editions": report.editions,
        "figures": { "recomputed": report.recomputed, "quoted": report.quoted, "archived": report.archived },
        "mismatches": mismatches.collect::<Vec<_>>(),
        "corrections": report.later,
        "withdrawn": report.withdrawn,
        "forced": Vec::from_iter(report.forced.iter().map(|(edition, message)| json!({ "edition": edition, "message": message }))),
    }));
}
