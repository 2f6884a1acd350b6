//! A notice as it would be with what is typed, for the frame beside a form.

use serde::Serialize;

use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::app::words::Worded;
use crate::inputs::Notice;
use crate::inputs::edit::Edit;
use crate::notice::{EditionNotes, Templates};
use crate::pricing::Month;
use crate::problem::Result;
use crate::render::html;
use crate::workspace::Workspace;

/// The links to the PDF and to the site lead nowhere from a preview.
const WITHOUT_LINKS: &str = "<style>.screen { display: none; }</style></head>";

#[derive(Serialize)]
struct NoPreview {
    reasons: Vec<Worded>,
}

/// The notice `id` in the month `wanted`, or else in the latest that can be priced.
pub fn show(visit: &Visit, id: &str, edits: &[Edit], wanted: Option<Month>) -> Result<Reply> {
    let page = visit
        .preview(edits)
        .and_then(|workspace| visit.attempt(|| latest_draft(&workspace, id, wanted)));
    match page {
        Some(page) => Ok(Reply {
            is_users: true,
            ..Reply::file("html", page.replacen("</head>", WITHOUT_LINKS, 1))
        }),
        None => visit.page("notices/no-preview", NoPreview { reasons: visit.objections() }),
    }
}

/// The month that is due often waits for its statistics, so the two before it may stand in.
pub fn recent_months(workspace: &Workspace) -> [Month; 3] {
    let due = workspace.opening_month();
    [due, due - 1, due - 2]
}

fn latest_draft(workspace: &Workspace, id: &str, wanted: Option<Month>) -> Result<String> {
    let notice = workspace.inputs.notice(id)?;
    if let Some(month) = wanted {
        return draft(workspace, notice, month);
    }
    let [due, earlier @ ..] =
        recent_months(workspace).map(|month| month.clamp(notice.period.first, notice.period.last));
    draft(workspace, notice, due).or_else(|error| {
        earlier.into_iter().find_map(|month| draft(workspace, notice, month).ok()).ok_or(error)
    })
}

pub fn draft(workspace: &Workspace, notice: &Notice, month: Month) -> Result<String> {
    if !notice.period.contains(month) {
        return Err(notice.not_issued_in(month).into());
    }
    let templates = Templates::load(&workspace.inputs.root)?;
    let history = workspace.archive.past_prices(notice, month)?;
    let notes = EditionNotes { history, ..EditionNotes::default() };
    let calculation = workspace.calculate(notice, month, workspace.inputs.today);
    let composed = calculation.compose(&templates, &notes)?;
    Ok(html::page(&composed.document, &notice.brand, &templates, html::Kind::Notice)?)
}
