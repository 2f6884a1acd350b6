//! Recording who approves the month, for the code that the page showed.

use serde::Serialize;

use super::page;
use super::selection::Selection;
use super::sign_offs::SignOffs;
use crate::app::field::{Control, Field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::typed;
use crate::message::msg;
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::workspace::approval::{self, Outcome};

#[derive(Serialize)]
struct Page<'a> {
    month: Month,
    month_name: String,
    selection: &'a Selection,
    /// The same as part of an address.
    query: String,
    code: String,
    notices: Vec<&'a str>,
    /// So that whoever approves again sees what has moved.
    sign_offs: SignOffs,
    by: Field,
}

pub fn approve(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let selection = Selection::to_issue(visit, &workspace);
    if !visit.is_sound() {
        return page::show(visit);
    }
    if visit.form.is_post && record(visit, &selection).is_some() {
        return visit.go(&format!("review?{}&done=approved", selection.query()));
    }
    let mut pending = workspace.pending(&Templates::load(&visit.root)?, &selection.request())?;
    if selection.reason.is_none() && pending.notices.iter().any(|own| own.is_correction) {
        visit.object("reason", Problem::of(msg!("field-is-needed")));
        return page::show(visit);
    }
    if pending.notices.is_empty() {
        return page::show(visit);
    }
    pending.notices.sort_by_key(|own| own.notice.north_to_south());
    let month = selection.month;
    let page = Page {
        month,
        month_name: visit.tariff_month_name(&workspace.inputs, month),
        selection: &selection,
        query: selection.query(),
        code: pending.code().to_string(),
        notices: pending.notices.iter().map(|own| own.notice.name_in(month)).collect(),
        sign_offs: SignOffs::under(visit, &workspace, &selection.request())?,
        by: visit.form_field("by", msg!("approving-by"), Control::Text, ""),
    };
    visit.page("review/approving", page)
}

/// `None` if it is refused.
fn record(visit: &Visit, selection: &Selection) -> Option<()> {
    let by = visit.needed("by", typed::text)?;
    let request = selection.request();
    let code = visit.field("code");
    visit.attempt(|| match approval::approve(&visit.root, visit.today, &request, code, &by)? {
        Outcome::Recorded(_) => Ok(()),
        Outcome::WrongCode(problem) => Err(problem.into()),
    })
}
