//! Saving a change to a tariff, which asks first if it would move a published price.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use crate::app::field::{Control, Field};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::message::msg;
use crate::pricing::{FigureId, Month, Quantity};
use crate::problem::Problem;
use crate::workspace::Workspace;

/// The box that is ticked to save all the same.
const CONSENT: &str = "despite-published";

/// Whether the edits were saved. They can move no price before `from`.
pub fn save(visit: &Visit, before: &Workspace, edits: &[Edit], from: Month) -> bool {
    let Some(after) = visit.preview(edits) else { return false };
    if !visit.has(CONSENT)
        && let moved = moved_months(before, &after, from)
        && let Some(first) = moved.first()
    {
        let first = visit.tariff_month_name(&before.inputs, *first);
        let message = msg!("tariffs-moves-published", first, count = moved.len());
        visit.object(CONSENT, Problem::of(message));
    }
    visit.save(edits).is_some()
}

/// The box, once there is a reason to show it.
pub fn consent(visit: &Visit) -> Option<Field> {
    let field = visit.form_field(CONSENT, msg!("tariffs-despite-published"), Control::Tick, "");
    (visit.has(CONSENT) || !field.errors.is_empty()).then_some(field)
}

fn moved_months(before: &Workspace, after: &Workspace, from: Month) -> BTreeSet<Month> {
    let mut moved = BTreeSet::new();
    for entry in &before.archive.index.editions {
        let month = entry.month;
        if month >= from
            && !moved.contains(&month)
            && prices(before, &entry.notice, month) != prices(after, &entry.notice, month)
        {
            moved.insert(month);
        }
    }
    moved
}

/// Each printed row's price, and the levy.
fn prices(workspace: &Workspace, notice: &str, month: Month) -> Vec<(FigureId, Option<Decimal>)> {
    let Ok(notice) = workspace.inputs.notice(notice) else { return Vec::new() };
    let sheet = workspace.calculate(notice, month, workspace.inputs.today).sheet;
    let mut ids = Vec::new();
    for part in notice.parts_in(month) {
        ids.push(part.id(Quantity::Levy));
        ids.extend(part.rows_in(month).iter().map(|row| part.id(row.total())));
    }
    ids.into_iter().map(|id| (id.clone(), sheet.value(&id))).collect()
}
