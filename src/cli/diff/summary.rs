//! The first part of the review sheet, in a terminal.

use rust_decimal::Decimal;

use super::detail::baseline_text;
use crate::cli::table;
use crate::cli::table::Align::{Left, Right};
use crate::cli::terminal::{self, say};
use crate::diff::summary::{Charged, Compared, Flagged, Inputs, NoticeName, Summary};
use crate::diff::{Baseline, Edit, InputKind, Moved, Observation, Price};
use crate::message::msg;
use crate::pricing::{Month, amount};

/// More changed sentences or parameters than these are only counted.
const MOST_QUOTED: usize = 3;

pub fn print(month: Month, summary: &Summary) {
    summary.baselines.iter().for_each(|compared| print_baseline(month, compared));
    for told in &summary.corrections {
        let (reason, count) = (&told.what.reason, told.what.figures.len());
        say(msg!("summary-correction", notice = ids(&told.notices), reason, count));
    }
    for told in &summary.doubts {
        let problem = told.what.problem.headline();
        match told.what.overridden {
            true => say(msg!("summary-overridden", problem)),
            false => terminal::aside(msg!("warning-line", problem)),
        }
    }
    summary.flags.iter().for_each(print_flag);
    for told in &summary.rows {
        let row = told.what.row;
        say(match told.what.change {
            Edit::Added => msg!("row-added", id = row.id, label = row.label),
            Edit::Removed => msg!("row-removed", id = row.id, label = row.label),
        });
    }
    print_parameters(summary);
    if !summary.inputs.is_empty() {
        say(msg!("summary-inputs"));
        summary.inputs.iter().for_each(print_inputs);
    }
    print_prices(summary);
    print_wording(summary);
}

fn ids(notices: &[NoticeName]) -> String {
    Vec::from_iter(notices.iter().map(|notice| notice.id)).join(", ")
}

fn print_baseline(month: Month, Compared { comparison, notices }: &Compared) {
    let (notice, against) = (ids(notices), comparison.against);
    say(match &comparison.baseline {
        Baseline::None { .. } => msg!("summary-uncompared", notice, month, against),
        other => msg!("against", notice, month, against, baseline_text = baseline_text(other)),
    });
}

fn print_flag(Flagged { flag, name, scopes }: &Flagged) {
    let places = scopes.iter().map(|told| match told.what {
        "" => ids(&told.notices),
        scope => format!("{} ({scope})", ids(&told.notices)),
    });
    say(format!(
        "  ! {} ({name}): {}",
        terminal::text(flag.name()),
        Vec::from_iter(places).join(", ")
    ));
}

fn print_parameters(summary: &Summary) {
    let changes = Vec::from_iter(summary.parameters.iter().flat_map(|told| &told.what));
    if changes.len() > MOST_QUOTED {
        let notices = Vec::from_iter(summary.parameters.iter().flat_map(|it| it.notices.clone()));
        return say(msg!("summary-parameters", count = changes.len(), notices = ids(&notices)));
    }
    for told in &summary.parameters {
        for change in &told.what {
            let (old, new) = (table::cell(change.old), table::cell(change.new));
            say(msg!("summary-parameter", notice = ids(&told.notices), id = change.id, old, new));
        }
    }
}

fn print_inputs(Inputs { origin, values }: &Inputs) {
    let kind = terminal::text(match origin.kind {
        InputKind::Fuel => msg!("summary-fuel"),
        InputKind::Spot => msg!("summary-spot"),
        InputKind::Series => msg!("summary-series"),
        InputKind::Subsidy => msg!("summary-subsidy"),
        InputKind::Levy => msg!("summary-levy"),
    });
    let title = format!("{kind} {}", origin.subject);
    let values = Vec::from_iter(values.iter().map(|value| input_text(value))).join(", ");
    let source = origin.source.as_ref().map(|source| format!(" [{source}]")).unwrap_or_default();
    say(format!("  {}: {values}{source}", title.trim_end()));
}

fn input_text(Observation { name, old, new, .. }: &Observation) -> String {
    let old = old.map(|old| format!(" ({old})")).unwrap_or_default();
    format!("{name} {new}{old}").trim_start().into()
}

fn print_prices(summary: &Summary) {
    let prices = summary.prices.iter().flat_map(|told| &told.what).map(|price| price_row(price));
    let bills = summary.bills.iter().map(|bill| row(format!("{} bill", bill.tariff), &bill.moved));
    let rows = Vec::from_iter(prices.chain(summary.charges.iter().map(charge_row)).chain(bills));
    if !rows.is_empty() {
        let columns = [Left, Right, Right, Right, Left];
        table::print_headed("", &columns, msg!("summary-columns"), rows);
    }
}

fn price_row(Price { class, moved, .. }: &Price) -> Vec<String> {
    let set = class.set.as_ref().map(|set| format!("@{set}")).unwrap_or_default();
    row(format!("{} {}{set}", class.tariff, class.row), moved)
}

/// Its long name stands in place of a reason.
fn charge_row(Charged { charge, scope }: &Charged) -> Vec<String> {
    let reason = Some(format!("{} {scope}", charge.name));
    row(terminal::text(msg!("summary-per-kw")), &Moved { reason, ..charge.moved.clone() })
}

fn row(name: String, moved: &Moved) -> Vec<String> {
    let cell = |value: Option<Decimal>| value.map(|it| it.to_string()).unwrap_or_default();
    vec![
        format!("  {name}"),
        cell(moved.old),
        table::cell(moved.new),
        moved.difference.map(amount::signed).unwrap_or_default(),
        moved.reason.clone().unwrap_or_default(),
    ]
}

fn print_wording(summary: &Summary) {
    if summary.wording.len() > MOST_QUOTED {
        return say(msg!("summary-wording", count = summary.wording.len()));
    }
    for told in &summary.wording {
        say(match told.what.change {
            Edit::Added => msg!("wording-added", text = told.what.text),
            Edit::Removed => msg!("wording-removed", text = told.what.text),
        });
    }
}
