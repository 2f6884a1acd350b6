//! Saying what a save will do, and waiting for the user to agree.

use serde::Serialize;

use super::names;
use crate::app::visit::Visit;
use crate::disk;
use crate::inputs::Notice;
use crate::inputs::edit::Edit;
use crate::message::{Message, msg};
use crate::pricing::{Month, Period};
use crate::workspace::{Workspace, stamp};

#[derive(Serialize)]
pub struct Question {
    sentences: Vec<String>,
    /// The answer sends it back, so that it agrees to these sentences and no others.
    token: String,
}

pub enum Outcome {
    Saved,
    /// The form is shown again: with a question, or else with its problems, if it has any.
    Unsaved(Option<Question>),
}

/// Saves `edits`. It asks first if there is anything in `said`, or a published month would change.
pub fn save(visit: &Visit, before: &Workspace, edits: &[Edit], mut said: Vec<Message>) -> Outcome {
    // The question comes with a new stamp, which must not vouch for a stale form.
    visit.attempt(|| stamp::expect_unchanged(&visit.root, visit.today, visit.field("stamp")));
    let Some(after) = visit.preview(edits) else { return Outcome::Unsaved(None) };
    said.extend(changes_to_editions(visit, before, &after, edits));
    let sentences: Vec<String> = said.into_iter().map(|message| visit.say(message)).collect();
    let token = disk::sha256(sentences.concat().as_bytes());
    if !sentences.is_empty() && visit.field("agreed") != token {
        return Outcome::Unsaved(Some(Question { sentences, token }));
    }
    match visit.save(edits) {
        Some(_) => Outcome::Saved,
        None => Outcome::Unsaved(None),
    }
}

fn changes_to_editions(
    visit: &Visit,
    before: &Workspace,
    after: &Workspace,
    edits: &[Edit],
) -> Vec<Message> {
    let mut said = Vec::new();
    for old in before.inputs.notices.iter().filter(|notice| may_touch(edits, notice)) {
        let Ok(new) = after.inputs.notice(&old.id) else { continue };
        let mut months = names::published_months(before, &old.id);
        months.retain(|month| {
            old.period.contains(*month)
                && announced(before, old, *month) != announced(after, new, *month)
        });
        for run in months.chunk_by(|one, next| *one + 1 == *next) {
            let months = names::period(visit, Period { first: run[0], last: run[run.len() - 1] });
            said.push(msg!("notices-changes-published", name = old.name, months));
        }
    }
    said
}

fn may_touch(edits: &[Edit], notice: &Notice) -> bool {
    edits.iter().any(|edit| match edit {
        Edit::Set(place, _) | Edit::Remove(place) | Edit::AddBlock(place, _) => {
            place.file == notice.place.file || place.file.starts_with("inputs/plans/")
        }
        _ => false,
    })
}

/// The rows, the figures and the paragraphs of a month, in a form that can be compared.
fn announced(workspace: &Workspace, notice: &Notice, month: Month) -> Vec<String> {
    if !notice.period.contains(month) {
        return Vec::new();
    }
    let mut all: Vec<String> = notice.wording.messages_in(month).cloned().collect();
    for (tariff, rows) in notice.printed_rows(month) {
        all.extend(rows.iter().map(|row| format!("{}.{}", tariff.id, row.id)));
    }
    let sheet = workspace.calculate(notice, month, workspace.inputs.today).sheet;
    all.extend(sheet.iter().map(|(id, _)| format!("{id}={:?}", sheet.named_value(id))));
    all
}
