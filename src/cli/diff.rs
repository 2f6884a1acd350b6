use std::path::Path;

use rust_decimal::Decimal;
use serde_json::json;

use super::terminal::{self, say};
use super::values::{self, AsOf, Selection};
use crate::clock::today;
use crate::diff::{Baseline, Change, Comparison, Edit, Movement};
use crate::disk::shown;
use crate::message::{Message, Said, id_or_label, msg};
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

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = diff::Request {
            month: self.month,
            against: self.against,
            notices: &self.selection.notices,
            as_of: self.as_of.as_of,
        };
        let diff::Report { month, comparisons, review } = diff::diff(root, today(), &request)?;
        let review = shown(&review);
        if self.json {
            terminal::json(&json!({ "month": month, "review": review, "notices": comparisons }));
        } else {
            comparisons.iter().for_each(|comparison| print(month, comparison));
            say(msg!("review-page-path", review));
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
            msg!("baseline-published", date, edition)
        }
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
        let others = if let count @ 1.. = flag.figures.len() - 1 {
            msg!("and-more-figures", count)
        } else {
            "".said()
        };
        say(Message::joined(
            ["  ! ".said(), flag.name(), format!(": {}", flag.figures[0]).said(), others],
            "",
        ));
    }
    for Movement { figure, old, new, difference, parts, .. } in &changes.movements {
        say("");
        say(msg!("goes-from", figure, old, new, difference = amount::signed(*difference)));
        let line = |part: &crate::diff::Part| {
            vec![
                terminal::text(id_or_label(&part.cause.replace('-', " "), &part.label)),
                amount::signed(part.amount),
            ]
        };
        terminal::table("    ", "lr", &Vec::from_iter(parts.iter().map(line)));
    }
    changed(msg!("parameter-columns"), &changes.parameters);
    changed(msg!("figure-columns"), &changes.figures);
    let added =
        changes.rows_added.iter().map(|row| msg!("row-added", id = row.id, label = row.label));
    let removed =
        changes.rows_removed.iter().map(|row| msg!("row-removed", id = row.id, label = row.label));
    let wording = changes.wording.iter().map(|line| match line.change {
        Edit::Added => msg!("wording-added", text = line.text),
        Edit::Removed => msg!("wording-removed", text = line.text),
    });
    let lines: Vec<Message> = added.chain(removed).chain(wording).collect();
    say("");
    if !lines.is_empty() {
        say(Message::joined(lines, "\n"));
        say("");
    }
}

fn changed(head: Message, changes: &[Change]) {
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

    say("");
    terminal::headed_table("  ", "lrrrl", head, changes.iter().map(row));
}
