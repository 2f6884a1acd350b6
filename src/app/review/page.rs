//! The review: what would change, the drafts, and the way on to publishing.

use rust_decimal::Decimal;
use serde::Serialize;

use super::selection::Selection;
use super::sign_offs::SignOffs;
use crate::app::field::{Control, Field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::{Visit, printed};
use crate::app::words::Worded;
use crate::check::approvals::Approvals;
use crate::diff;
use crate::message::msg;
use crate::pricing::{Month, amount};
use crate::problem::Result;
use crate::remedy::Remedy;
use crate::workspace::Workspace;
use crate::workspace::review::Reviewed;

#[derive(Serialize)]
struct Page<'a> {
    month: Month,
    month_name: String,
    against_name: String,
    only: &'a [String],
    /// The month, the notices, the date and the reason, as part of an address.
    selection: String,
    is_correction: bool,
    /// Whether publishing would issue nothing.
    is_unchanged: bool,
    notices: Vec<Summary<'a>>,
    /// The names of the notices that lack a value.
    waiting: Vec<&'a str>,
    warnings: Vec<Worded>,
    needs_confirming: bool,
    sign_offs: SignOffs,
    date: Field,
    reason: Option<Field>,
    force: Option<Field>,
}

#[derive(Serialize)]
struct Summary<'a> {
    id: &'a str,
    /// `id`, for an address.
    encoded: String,
    name: &'a str,
    movements: Vec<Movement<'a>>,
    flags: Vec<String>,
}

/// A line of the table of changes.
#[derive(Serialize)]
struct Movement<'a> {
    label: &'a str,
    unit: &'a str,
    old: String,
    new: String,
    difference: String,
    causes: Vec<String>,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let inputs = &workspace.inputs;
    let asked = Selection::sent(visit, &workspace);
    let month = asked.month;
    let review = workspace.review(month, &asked.only, asked.date)?;
    if review.notices.is_empty() {
        // That page says what is missing.
        return visit.go(&format!("month?month={month}"));
    }
    let notices = &review.notices;
    let mut selection = Selection { only: review.only.clone(), ..asked };
    if !visit.was_sent("reason") {
        selection.reason = approved_reason(&workspace, month, notices)?;
    }
    let is_correction = notices.iter().all(|own| own.is_published);
    let (lapsed, warnings): (Vec<_>, Vec<_>) = (review.warnings.problems.iter())
        .partition(|problem| *problem.remedy == Remedy::ConfirmStillHolds);
    let needs_reason = notices.iter().any(|own| own.is_published);
    let is_suspect = notices.iter().any(|own| own.is_suspect);
    let reason = selection.reason.as_deref().unwrap_or_default();
    let page = Page {
        month,
        month_name: visit.tariff_month_name(inputs, month),
        against_name: visit.tariff_month_name(inputs, month - 1),
        only: &selection.only,
        selection: selection.query(),
        is_correction,
        is_unchanged: notices.iter().all(|own| own.stands),
        notices: notices.iter().map(|own| Summary::of(visit, own)).collect(),
        waiting: review.waiting.iter().map(|notice| notice.name.as_str()).collect(),
        warnings: visit.problems(warnings),
        needs_confirming: !lapsed.is_empty() || review.warnings.unconfirmed.params().count() > 0,
        sign_offs: SignOffs::under(visit, &workspace, &selection.request())?,
        date: visit.form_field("date", msg!("review-date"), Control::Date, visit.today),
        reason: needs_reason
            .then(|| visit.form_field("reason", msg!("review-reason"), Control::Text, reason)),
        force: is_suspect
            .then(|| visit.form_field("force", msg!("review-force"), Control::Tick, "")),
    };
    visit.page("review", page)
}

/// The reason with which a correction was approved, so that nobody has to type it again.
fn approved_reason(
    workspace: &Workspace,
    month: Month,
    notices: &[Reviewed],
) -> Result<Option<String>> {
    let approvals = Approvals::load(&workspace.inputs.root)?;
    let mut corrected = notices.iter().filter(|own| own.is_published && !own.stands);
    Ok(corrected.find_map(|own| {
        workspace.unused_approval(&approvals, &own.notice.id, month)?.reason.clone()
    }))
}

impl<'a> Summary<'a> {
    fn of(visit: &Visit, reviewed: &'a Reviewed) -> Self {
        let movements = reviewed.glance.iter().flat_map(|glance| &glance.movements);
        let others = reviewed.glance.iter().flat_map(|glance| &glance.other_prices);
        let others = others.map(|change| Movement::of_other_price(visit, change));
        let flags = reviewed.glance.iter().flat_map(|glance| &glance.flags);
        Self {
            id: &reviewed.notice.id,
            encoded: encoded(&reviewed.notice.id),
            name: &reviewed.notice.name,
            movements: movements.map(Movement::of).chain(others).collect(),
            flags: flags
                .map(|flag| format!("{}: {}", visit.say(flag.name()), flag.subject))
                .collect(),
        }
    }
}

impl<'a> Movement<'a> {
    fn of(movement: &'a diff::Movement) -> Self {
        let parts = movement.parts.iter();
        Self {
            label: &movement.label,
            unit: &movement.unit,
            old: printed(movement.old, false),
            new: printed(movement.new, false),
            difference: printed(movement.difference, true),
            causes: parts
                .map(|part| format!("{} {}", part.label, printed(part.amount, true)))
                .collect(),
        }
    }

    fn of_other_price(visit: &Visit, change: &'a diff::PriceChange) -> Self {
        let difference = change.new.zip(change.old).map(|(new, old)| amount::difference(new, old));
        let cause = match (change.old, change.new) {
            (None, _) => Some(msg!("review-price-is-new")),
            (_, None) => Some(msg!("review-price-is-gone")),
            _ => None,
        };
        Self {
            label: &change.label,
            unit: &change.unit,
            old: printed_or_dash(change.old, false),
            new: printed_or_dash(change.new, false),
            difference: printed_or_dash(difference, true),
            causes: cause.into_iter().map(|cause| visit.say(cause)).collect(),
        }
    }
}

fn printed_or_dash(value: Option<Decimal>, signed: bool) -> String {
    value.map_or("－".into(), |value| printed(value, signed))
}
