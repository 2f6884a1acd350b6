//! All that differs in one notice.

use crate::cli::table;
use crate::cli::table::Align::{Left, Right};
use crate::cli::terminal::{self, say};
use crate::diff::{Baseline, Change, Comparison, Edit, Flag, Movement, Part};
use crate::message::{Message, id_or_label, msg};
use crate::pricing::{Month, amount};

pub fn print(month: Month, comparison: &Comparison) {
    let Comparison { notice, against, baseline, changes, warnings, .. } = comparison;
    for warning in warnings {
        terminal::aside(msg!("warning-line", problem = warning.headline()));
    }
    if let Baseline::None { why } = baseline {
        return say(msg!("nothing-to-compare", notice, month, against, why));
    }
    say(msg!("against", notice, month, against, baseline_text = baseline_text(baseline)));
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

/// Of a baseline that exists.
pub fn baseline_text(baseline: &Baseline) -> Message {
    match baseline {
        Baseline::Published { edition, date } => msg!("baseline-published", date, edition),
        _ => msg!("baseline-recomputed"),
    }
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
