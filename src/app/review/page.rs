//! The review: the sheet's summary, the drafts, and the way on to approving and publishing.

use serde::Serialize;

use super::selection::Selection;
use super::sign_offs::SignOffs;
use crate::app::field::{Control, Field};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::app::words::Worded;
use crate::check::approvals::Approvals;
use crate::inputs::Notice;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::remedy::Remedy;
use crate::workspace::Workspace;
use crate::workspace::review::Reviewed;

#[derive(Serialize)]
struct Page<'a> {
    month: Month,
    month_name: String,
    only: &'a [String],
    /// The month, the notices, the date and the reason, as part of an address.
    selection: String,
    /// Whether publishing would issue nothing.
    is_unchanged: bool,
    notices: Vec<Drafted<'a>>,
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
struct Drafted<'a> {
    id: &'a str,
    /// `id`, for an address.
    encoded: String,
    name: &'a str,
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
    let (lapsed, warnings): (Vec<_>, Vec<_>) = (review.warnings.problems.iter())
        .partition(|problem| *problem.remedy == Remedy::ConfirmStillHolds);
    let needs_reason = notices.iter().any(|own| own.is_published);
    let is_suspect = notices.iter().any(|own| own.is_suspect);
    let reason = selection.reason.as_deref().unwrap_or_default();
    let page = Page {
        month,
        month_name: visit.tariff_month_name(inputs, month),
        only: &selection.only,
        selection: selection.query(),
        is_unchanged: notices.iter().all(|own| own.stands),
        notices: notices.iter().map(|own| Drafted::of(own.notice, month)).collect(),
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
        let latest = approvals.latest(&own.notice.id, month);
        latest.filter(|it| !approvals.is_spent(it, &workspace.archive))?.reason.clone()
    }))
}

impl<'a> Drafted<'a> {
    fn of(notice: &'a Notice, month: Month) -> Self {
        Self { id: &notice.id, encoded: encoded(&notice.id), name: notice.name_in(month) }
    }
}
