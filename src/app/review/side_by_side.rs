//! One notice at full size, beside last month's or the edition that it corrects.

use serde::Serialize;

use super::marked::Side;
use super::selection::Selection;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::Result;

#[derive(Serialize)]
struct Page<'a> {
    name: &'a str,
    /// The notice's id, for an address.
    encoded: String,
    /// What is under review, as part of an address.
    selection: String,
    month_name: String,
    against: Month,
    against_name: String,
    /// Whether what it is compared with was published, and is not computed anew.
    is_against_published: bool,
    is_compared: bool,
    /// Whether the draft was asked for without the other side.
    is_alone: bool,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let templates = Templates::load(&visit.root)?;
    let selection = Selection::sent(visit, &workspace);
    let month = selection.month;
    let notice = workspace.inputs.issued_in(month, &[visit.field("notice").into()])?[0];
    let against = workspace.counterpart(notice, month);
    let page = Page {
        name: notice.name_in(month),
        encoded: encoded(&notice.id),
        selection: selection.query(),
        month_name: visit.tariff_month_name(&workspace.inputs, month),
        against,
        against_name: visit.tariff_month_name(&workspace.inputs, against),
        is_against_published: workspace.archive.comparable(notice, against).is_some(),
        is_compared: Side::old(&workspace, &templates, notice, against).is_ok(),
        is_alone: visit.has("alone"),
    };
    visit.page("review/side-by-side", page)
}
