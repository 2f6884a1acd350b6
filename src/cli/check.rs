use std::path::Path;
use std::process::ExitCode;

use serde_json::json;

use super::progress::Bar;
use super::terminal::{self, count, say};
use crate::check::{LaterCorrection, Mismatch, Report};
use crate::message::{Message, Said, msg};
use crate::pricing::{amount, spelling};
use crate::problem::{Place, Result};

/// Prove that everything published recomputes; changes nothing and needs no Typst
#[derive(clap::Args)]
#[command(after_help = "Example:\n  nencho check --strict")]
pub struct Args {
    /// Also fail while a later correction would move an edition that is neither reissued nor accepted
    #[arg(long)]
    strict: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<ExitCode> {
        let report = crate::workspace::check::check(root, &Bar::start(msg!("progress-checking")))?;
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
                &heading(later),
            );
        }
        Ok(ExitCode::from(u8::from(!ok)))
    }
}

fn place(mismatch: &Mismatch) -> Place {
    Place::new(mismatch.file.as_str(), mismatch.fault.line.unwrap_or(0))
}

fn heading(later: &LaterCorrection) -> String {
    let reach =
        if later.moves_unit_prices { "unit prices among them" } else { "and no unit price" };
    format!(
        "{} {} (edition {} of {}): a later correction would move {}, {reach}",
        later.month,
        later.notice,
        later.edition,
        later.date,
        count(later.figures.len(), "figure")
    )
}

pub fn print_later(later: &LaterCorrection) {
    say(heading(later));
    let head = ["figure", "published", "corrected", "difference"].map(String::from).to_vec();
    let rows = later.figures.iter().map(|moved| {
        vec![
            moved.figure.clone(),
            moved.published.to_string(),
            moved.corrected.to_string(),
            amount::signed(moved.difference),
        ]
    });
    terminal::table("  ", "lrrr", &[head].into_iter().chain(rows).collect::<Vec<_>>());
}

fn print(report: &Report, undecided: usize) {
    for later in &report.later {
        print_later(later);
        let target = format!("{} --notice {}", later.month, later.notice);
        match &later.stands {
            Some(reason) => say(format!("  it stands: {reason}\n")),
            None => say(format!(
                "  to reissue:   nencho publish {target} --correct REASON\n  to let stand: nencho accept {target} --reason REASON\n"
            )),
        }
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
        (0, _) if report.editions == 0 => return say("Nothing is published yet."),
        (0, 0) => "All match.".into(),
        (0, undecided) => format!(
            "All match as of their dates; {} a decision.",
            if undecided == 1 { "1 awaits".into() } else { format!("{undecided} await") }
        ),
        (mismatches, _) => format!(
            "Found {}.\n  hint: undo the change to the inputs or the files, or reissue with `nencho publish MONTH --correct REASON`; for the site's own pages and data, run `nencho rebuild`",
            count(mismatches, "mismatch")
        ),
    };
    let Report { recomputed, quoted, archived, .. } = report;
    say(format!(
        "Checked {}: {recomputed} figures recomputed, {quoted} quoted, {archived} from earlier editions. {verdict}",
        count(report.editions, "edition")
    ));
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
