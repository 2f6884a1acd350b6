//! Which published months an edit of the tariffs, plans or notices would change.

use rayon::prelude::*;
use rust_decimal::Decimal;

use super::open::Workspace;
use crate::inputs::edit::Edit;
use crate::inputs::{Notice, SETTINGS_FILE};
use crate::pricing::{Month, Period};

/// A run of a notice's published months.
pub struct Moved<'a> {
    pub notice: &'a Notice,
    pub months: Period,
}

/// What a notice tells its customers in one month, less the wording that holds for all its months.
#[derive(PartialEq)]
struct Announced<'a> {
    paragraphs: Vec<&'a String>,
    /// Each by the ids of its tariff and its own.
    rows: Vec<(&'a str, &'a str)>,
    figures: Vec<(String, Option<Decimal>)>,
}

/// The published months that `after`, which is `before` with `edits`, announces differently.
pub fn published_months<'a>(
    before: &'a Workspace,
    after: &Workspace,
    edits: &[Edit],
) -> Vec<Moved<'a>> {
    let mut moved = Vec::new();
    for notice in &before.inputs.notices {
        if !edits.iter().any(|edit| may_reach(edit, notice)) {
            continue;
        }
        let months: Vec<Month> = months_with_editions(before, notice)
            .into_par_iter()
            .filter(|month| announced(before, notice, *month) != announced(after, notice, *month))
            .collect();
        for run in months.chunk_by(|one, next| *one + 1 == *next) {
            let months = Period { first: run[0], last: run[run.len() - 1] };
            moved.push(Moved { notice, months });
        }
    }
    moved
}

/// Spares the computing of every edition where the file alone shows that none can change.
fn may_reach(edit: &Edit, notice: &Notice) -> bool {
    let file = edit.file();
    if file.starts_with("inputs/notices/") {
        return *file == *notice.place.file;
    }
    file != SETTINGS_FILE
}

fn months_with_editions(workspace: &Workspace, notice: &Notice) -> Vec<Month> {
    let mut months = workspace.archive.published_months(&notice.id);
    months.retain(|month| notice.period.contains(*month));
    months
}

/// `None` if that workspace does not issue the notice in that month.
fn announced<'a>(workspace: &'a Workspace, like: &Notice, month: Month) -> Option<Announced<'a>> {
    let notice = workspace.inputs.notice(&like.id).ok()?;
    if !notice.period.contains(month) {
        return None;
    }
    let mut rows = Vec::new();
    for (tariff, printed) in notice.printed_rows(month) {
        rows.extend(printed.iter().map(|row| (tariff.id.as_str(), row.id.as_str())));
    }
    let sheet = workspace.calculate(notice, month, workspace.inputs.today).sheet;
    Some(Announced {
        paragraphs: notice.wording.messages_in(month).collect(),
        rows,
        figures: sheet.iter().map(|(id, _)| (id.to_string(), sheet.named_value(id))).collect(),
    })
}
