//! Taking a month's notice down, after saying what that does.

use serde::Serialize;

use super::issue::Issue;
use crate::app::field::{Control, Field};
use crate::app::reply::Reply;
use crate::app::review::printed_reason;
use crate::app::visit::{Unwatched, Visit};
use crate::inputs::typed;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::workspace::withdraw::Request;
use crate::workspace::{self, Workspace, stamp};

#[derive(Serialize)]
struct WithdrawPage {
    issue: Issue,
    published_on: String,
    /// How many editions go: the current one, and those that it corrected.
    count: usize,
    why: Field,
}

/// The field `edition` holds `MONTH/NOTICE`.
fn chosen<'a>(visit: &'a Visit) -> Result<(Month, &'a str), Problem> {
    let (month, notice) = visit.field("edition").split_once('/').unwrap_or_default();
    Ok((typed::month(month)?, notice))
}

pub fn ask(visit: &Visit) -> Result<Reply> {
    let Workspace { inputs, archive } = &visit.workspace()?;
    let current = chosen(visit).ok().and_then(|(month, notice)| archive.current(notice, month));
    let Some(entry) = current else { return visit.go("archive") };
    let page = WithdrawPage {
        issue: Issue::new(visit, inputs, &entry.notice, entry.month),
        published_on: visit.day_name(entry.date),
        count: archive.editions(&entry.notice, entry.month).len(),
        why: visit.form_field("why", msg!("label-withdrawal"), Control::Text, ""),
    };
    visit.page("archive/withdraw", page)
}

pub fn withdraw(visit: &Visit) -> Result<Reply> {
    let (month, notice) = chosen(visit)?;
    let reason = visit.needed("why", printed_reason).unwrap_or_default();
    let request = Request { month, notices: &[notice.into()], reason: &reason };
    let withdrawn = visit.attempt(|| {
        stamp::expect_unchanged(&visit.root, visit.today, visit.field("stamp"))?;
        workspace::withdraw::withdraw(&visit.root, visit.today, &request, &Unwatched)
    });
    if withdrawn.is_some() { visit.go("archive?done=withdrawn") } else { ask(visit) }
}
