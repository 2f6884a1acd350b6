//! Drafts to pass round for approval. Each is made when it is asked for, and none is stored.

use super::page;
use super::selection::Selection;
use crate::app::files;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::typed;
use crate::notice::Templates;
use crate::problem::Result;
use crate::workspace::drafts::{REVIEW_FILE, REVIEW_PDF_FILE};
use crate::workspace::preview::Preview;

/// The sheet's first part, which the review shows.
const SUMMARY_FILE: &str = "summary.html";

/// `MONTH/NOTICE/FILE`, or `MONTH/FILE` for the sheet. Any other path is looked for in `output/draft`.
pub fn draft(visit: &Visit, path: &str) -> Result<Reply> {
    let steps: Vec<&str> = path.split('/').collect();
    let Ok(month) = typed::month(steps[0]) else { return Ok(files::stored(visit, "draft", path)) };
    let selection = Selection::in_month(visit, month);
    let workspace = visit.workspace()?;
    let templates = Templates::load(&visit.root)?;
    // A draft must not pass for that of a date or a reason that was refused.
    if !visit.is_sound() {
        return page::show(visit);
    }
    let request = selection.request();
    let bytes = match steps[1..] {
        [REVIEW_FILE] => Some(workspace.review_sheet(&templates, &request)?.into()),
        [REVIEW_PDF_FILE] => Some(workspace.review_pdf(&templates, &request)?),
        [SUMMARY_FILE] => Some(workspace.review_summary(&templates, &request)?.into()),
        [notice, file] => {
            let notice = workspace.inputs.issued_in(month, &[notice.into()])?[0];
            Preview::under(&workspace, &templates, notice, &request)?.marked_file(file)?
        }
        _ => None,
    };
    Ok(match bytes {
        Some(bytes) => files::served(visit, "draft", path, bytes),
        None => files::not_found(visit),
    })
}
