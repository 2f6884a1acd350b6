use std::path::Path;

use serde::Serialize;

use super::table;
use super::table::Align::{Left, Right};
use super::terminal::{self, say};
use super::values::{self, AsOf, Selection};
use crate::clock::today;
use crate::diff::{Baseline, Change, Comparison, Edit, Flag, Movement, Part};
use crate::disk::shown;
use crate::message::{Message, id_or_label, msg};
use crate::pricing::{Month, amount};
use crate::problem::Result;
use crate::workspace::diff;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Option<Month>,
    #[arg(long, value_name = "MONTH", value_parser = values::month)]
    against: Option<Month>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    as_of: AsOf,
    #[arg(long)]
    json: bool,
}

/// What `diff --json` prints.
#[derive(Serialize)]
struct JsonReport<'a> {
    month: Month,
    /// The path of the review page.
    review: &'a str,
    notices: &'a [Comparison],
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = diff::Request {
            month: self.month,
            against: self.against,
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
        };
        let diff::Report { month, comparisons, review, warning } =
            diff::diff(root, today(), &request)?;
        warning.iter().for_each(terminal::warn);
        let review = shown(&review);
        if self.json {
            terminal::json(&JsonReport { month, review: &review, notices: &comparisons });
        } else {
            comparisons.iter().for_each(|comparison| print(month, comparison));
            say(msg!("review-page-path", review));
        }
        Ok(())
    }
}

fn print(month: Month, comparison: &Comparison) {
    let Comparison { notice, against, baseline, changes, warnings, .. } = comparison;
    for warning in warnings {
        terminal::aside(msg!("warning-line", problem = warning.headline()));
    }
    let baseline_text = match baseline {
        Baseline::Published { edition, date } => msg!("baseline-published", date, edition),
        Baseline::Recomputed => msg!("baseline-recomputed"),
        Baseline::None { why } => {
            return say(msg!("nothing-to-compare", notice, month, against, why));
        }
    };
    say(msg!("against", notice, month, against, baseline_text));
    if changes.is_empty() {
        say(msg!("no-change"));
        return say("");
    }
    for flag in &changes.flags {
        print_flag(flag);
    }
    changes.movements.iter().for_each(print_movement);
    print_changes(msg!("parameter-columns"), &changes.parameters);
    print_changes(msg!("figure-columns"), &changes.figures);
    say("");
    print_rows_and_wording(comparison);
}

fn print_flag(flag: &Flag) {
    let Flag { figures, subject, .. } = flag;
    let others = match figures.len() - 1 {
        0 => String::new(),
        count => terminal::text(msg!("and-more-figures", count)),
    };
    say(format!("  ! {}: {}{others} ({subject})", terminal::text(flag.name()), figures[0]));
}

fn print_movement(movement: &Movement) {
    let Movement { figure, old, new, difference, parts, .. } = movement;
    say("");
    say(msg!("goes-from", figure, old, new, difference = amount::signed(*difference)));
    table::print("    ", &[Left, Right], parts.iter().map(cause_row));
}

fn cause_row(part: &Part) -> Vec<String> {
    let cause = id_or_label(&part.cause.replace('-', " "), &part.label);
    vec![terminal::text(cause), amount::signed(part.amount)]
}

fn print_changes(head: Message, changes: &[Change]) {
    if changes.is_empty() {
        return;
    }
    say("");
    let columns = [Left, Right, Right, Right, Left];
    table::print_headed("  ", &columns, head, changes.iter().map(change_row));
}

fn change_row(change: &Change) -> Vec<String> {
    vec![
        change.id.clone(),
        table::cell(change.old),
        table::cell(change.new),
        table::cell(change.difference.map(amount::signed)),
        change.label.clone(),
    ]
}

fn print_rows_and_wording(Comparison { changes, .. }: &Comparison) {
    let mut lines = Vec::new();
    for row in &changes.rows_added {
        lines.push(msg!("row-added", id = row.id, label = row.label));
    }
    for row in &changes.rows_removed {
        lines.push(msg!("row-removed", id = row.id, label = row.label));
    }
    for line in &changes.wording {
        lines.push(match line.change {
            Edit::Added => msg!("wording-added", text = line.text),
            Edit::Removed => msg!("wording-removed", text = line.text),
        });
    }
    if !lines.is_empty() {
        say(Message::joined(lines, "\n"));
        say("");
    }
}
