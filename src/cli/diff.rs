use std::path::Path;

use rust_decimal::Decimal;
use serde_json::json;

use super::terminal::{self, say};
use super::values::{self, AsOf, Selection};
use crate::diff::{Baseline, Change, Comparison};
use crate::disk::shown;
use crate::message::msg;
use crate::pricing::{Month, amount};
use crate::problem::Result;
use crate::workspace::diff;

/// Compare with last month's notice, say why prices moved, and write the review page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  nencho diff 2026-03
  nencho diff 2025-04 --against 2025-04     what a reissue would change")]
pub struct Args {
    /// The billing month [default: the latest month with fuel prices]
    #[arg(value_parser = values::month)]
    month: Option<Month>,
    /// Compare with this month instead of the one before
    #[arg(long, value_name = "MONTH", value_parser = values::month)]
    against: Option<Month>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = diff::Request {
            month: self.month,
            against: self.against,
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
        };
        let diff::Report { month, comparisons, review } = diff::diff(root, &request)?;
        let review = shown(&review);
        if self.json {
            terminal::json(&json!({ "month": month, "review": review, "notices": comparisons }));
        } else {
            comparisons.iter().for_each(|comparison| print(month, comparison));
            say(format!("The review page to print and sign is {review}"));
        }
        Ok(())
    }
}

fn print(
    month: Month,
    Comparison { notice, against, baseline, changes, warnings, .. }: &Comparison,
) {
    for warning in warnings {
        terminal::aside(msg!("warning-line", problem = warning));
    }
    let baseline_text = match baseline {
        Baseline::Published { edition, date } => {
            format!("as published on {date} (edition {edition})")
        }
        Baseline::Recomputed => "recomputed, since it was not published".into(),
        Baseline::None { why } => {
            return say(msg!("nothing-to-compare", notice, month, against, why));
        }
    };
    say(format!("{notice}: {month} against {against}, {baseline_text}"));
    if changes.is_empty() {
        return say("  no change\n");
    }
    for flag in &changes.flags {
        let others = if flag.figures.len() > 1 {
            format!(" and {} more", flag.figures.len() - 1)
        } else {
            String::new()
        };
        say(format!("  ! {}: {}{others}", flag.kind.replace('-', " "), flag.figures[0]));
    }
    for movement in &changes.movements {
        say(format!(
            "\n  {} goes from {} to {} ({})",
            movement.figure,
            movement.old,
            movement.new,
            amount::signed(movement.difference)
        ));
        let parts = movement
            .parts
            .iter()
            .map(|part| vec![part.cause.replace('-', " "), amount::signed(part.amount)]);
        terminal::table("    ", "lr", &parts.collect::<Vec<_>>());
    }
    changed("parameter", &changes.parameters);
    changed("figure", &changes.figures);
    let rows = [("added", &changes.rows_added), ("removed", &changes.rows_removed)];
    let rows = rows.into_iter().flat_map(|(change, rows)| {
        rows.iter().map(move |row| format!("\n  row {change}: {} ({})", row.id, row.label))
    });
    let wording =
        changes.wording.iter().map(|line| format!("\n  wording {}: {}", line.change, line.text));
    let lines: String = rows.chain(wording).collect();
    say(if lines.is_empty() { lines } else { lines + "\n" });
}

fn changed(kind: &str, changes: &[Change]) {
    if changes.is_empty() {
        return;
    }
    let cell = |value: Option<Decimal>| value.map_or("-".into(), |value| value.to_string());
    let row = |change: &Change| {
        vec![
            change.id.clone(),
            cell(change.old),
            cell(change.new),
            change.difference.map_or("-".into(), amount::signed),
            change.label.clone(),
        ]
    };
    let head = [kind, "old", "new", "difference", ""].map(String::from).to_vec();
    say("");
    terminal::table(
        "  ",
        "lrrrl",
        &[head].into_iter().chain(changes.iter().map(row)).collect::<Vec<_>>(),
    );
}
