//! A notice as it would be with what is typed, for the frame beside a form.

use serde::Serialize;

use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::app::words::Worded;
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::preview::Preview;

#[derive(Serialize)]
struct NoPreview {
    reasons: Vec<Worded>,
}

/// The notice `id` in the month `wanted`, or else in the latest that can be priced. There is no
/// workspace if what was typed is wrong.
pub fn show(
    visit: &Visit,
    after: Option<Workspace>,
    id: &str,
    wanted: Option<Month>,
) -> Result<Reply> {
    match after.and_then(|after| visit.attempt(|| page(&after, id, wanted))) {
        Some(page) => Ok(Reply { is_users: true, ..Reply::file("html", page) }),
        None => visit.page("notices/no-preview", NoPreview { reasons: visit.objections() }),
    }
}

fn page(workspace: &Workspace, id: &str, wanted: Option<Month>) -> Result<String> {
    let notice = workspace.inputs.notice(id)?;
    let templates = Templates::load(&workspace.inputs.root)?;
    let page = |month| Preview::of(workspace, &templates, notice, month, None)?.page();
    if let Some(month) = wanted {
        let is_issued = notice.period.contains(month);
        return if is_issued { page(month) } else { Err(notice.not_issued_in(month).into()) };
    }
    // The month that is due often waits for its statistics, so the two before it may stand in.
    let due = workspace.opening_month();
    let [due, earlier @ ..] =
        [due, due - 1, due - 2].map(|month| month.clamp(notice.period.first, notice.period.last));
    page(due).or_else(|error| earlier.into_iter().find_map(|month| page(month).ok()).ok_or(error))
}
