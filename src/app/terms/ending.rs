//! Ending a term, and deleting a version or an end. Both pages say what they will do.

use super::chosen::{Chosen, go_back, query};
use crate::app::field::Field;
use crate::app::form::{Section, month_field};
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::change::terms::{CancelVersion, EndTerm};
use crate::inputs::typed;
use crate::message::msg;
use crate::problem::Result;

/// The field for the last month in which a term applies.
const LAST: &str = "last";

pub fn end(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = Chosen::of(visit, inputs) else { return go_back(visit, inputs, None) };
    if visit.form.is_post
        && let Some(last) = visit.needed(LAST, typed::month)
        && visit.submit(&EndTerm { of: chosen.of.clone(), last }).is_some()
    {
        return go_back(visit, inputs, Some("saved"));
    }
    let last = month_field(visit, LAST, msg!("term-last-month"), None);
    let last = Field { help: Some(visit.say(msg!("term-month-help"))), ..last };
    let section = Section::new(visit, msg!("term-end-title"), vec![vec![last]]);
    let address = format!("end-term?{}", query(&chosen.of, None));
    let mut page = chosen.editor(visit, chosen.name(), address, &chosen.history.list);
    page.parts.push(section.note(visit, msg!("term-end-consequence")).into());
    page.button = visit.say(msg!("term-end-button"));
    page.show(visit)
}

pub fn cancel(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let inputs = &workspace.inputs;
    let Some(chosen) = Chosen::of(visit, inputs) else { return go_back(visit, inputs, None) };
    let Some(version) = chosen.version(visit) else { return go_back(visit, inputs, None) };
    let change = CancelVersion { of: chosen.of.clone(), from: version.period.first };
    if visit.form.is_post && visit.submit(&change).is_some() {
        return go_back(visit, inputs, Some("saved"));
    }
    let months = chosen.months_name(version.period);
    let (title, button) = match version.terms {
        Some(()) => (msg!("term-cancel-title", months), msg!("term-cancel-button")),
        None => (msg!("term-cancel-end-title", months), msg!("term-cancel-end-button")),
    };
    let mut section = Section::new(visit, title, Vec::new());
    section.note = visit.suppose(&change).map(|proposal| visit.say(proposal.outcome));
    let address = format!("cancel-version?{}", query(&chosen.of, Some(change.from)));
    let mut page = chosen.editor(visit, chosen.name(), address, &version.place);
    page.parts.push(section.into());
    page.button = visit.say(button);
    page.show(visit)
}
