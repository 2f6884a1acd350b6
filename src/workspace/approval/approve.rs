//! Recording that someone has approved a month as it stands.

use std::path::Path;

use chrono::NaiveDate;

use super::code::Code;
use super::pending::{Pending, PendingNotice};
use crate::archive::swap;
use crate::check::approvals::{Approval, Approvals};
use crate::inputs::Inputs;
use crate::message::{msg, named};
use crate::notice::Templates;
use crate::problem::{Error, Problem, Result};
use crate::workspace::open::Workspace;
use crate::workspace::publish_request::Request;

pub enum Outcome {
    /// One for each notice.
    Recorded(Vec<Approval>),
    /// The code is not the present one, or there is none. Nothing was recorded.
    WrongCode(Problem),
}

/// Approves what `request` would issue in its first month, if `typed` is its code.
pub fn approve(
    root: &Path,
    today: NaiveDate,
    request: &Request,
    typed: &str,
    by: &str,
) -> Result<Outcome> {
    request.expect_sound(today)?;
    let lock = Inputs::lock(root)?;
    swap::recover(root, &lock)?;
    let workspace = Workspace::open(root, today)?;
    let templates = Templates::load(root)?;
    let approvals = Approvals::load(root)?;
    let pending = workspace.pending(&templates, request)?;
    let month = pending.month;
    if pending.notices.is_empty() {
        return Ok(Outcome::WrongCode(Problem::of(msg!("nothing-to-approve", month))));
    }
    let Some(code) = workspace.code_meant(typed, &pending, &templates, request) else {
        return Ok(Outcome::WrongCode(Problem::of(msg!("wrong-code", typed, month))));
    };
    expect_reasons(&pending, request)?;

    let approval_of = |own: PendingNotice| Approval {
        month,
        notice: own.notice.id.clone(),
        by: by.to_owned(),
        date: today,
        code: code.to_string(),
        reason: request.correct.filter(|_| own.is_correction).map(String::from),
        content: own.proof.content,
    };
    let approved = Vec::from_iter(pending.notices.into_iter().map(approval_of));
    // A second click, or a command that is run twice, adds nothing.
    let mut new = approved.clone();
    new.retain(|approval| approvals.latest(&approval.notice, month) != Some(approval));
    if !new.is_empty() {
        lock.expect_held()?;
        approvals.append(root, &new)?;
    }
    Ok(Outcome::Recorded(approved))
}

impl Workspace {
    /// The code of `pending`, or that of the whole month's sheet if some of its notices are approved.
    fn code_meant(
        &self,
        typed: &str,
        pending: &Pending,
        templates: &Templates,
        request: &Request,
    ) -> Option<Code> {
        let if_typed = |code: Code| code.is_typed_as(typed).then_some(code);
        if_typed(pending.code()).or_else(|| {
            let whole = self.pending(templates, &Request { notices: &[], ..*request }).ok()?;
            if_typed(whole.code()).filter(|_| whole.covers(pending))
        })
    }
}

/// Fails if a correction lacks the reason that it would print.
fn expect_reasons(pending: &Pending, request: &Request) -> Result<()> {
    let month = pending.month;
    let corrections = pending.notices.iter().filter(|own| own.is_correction);
    let unexplained = corrections.filter(|_| request.correct.is_none());
    Error::unless_empty(unexplained.map(|PendingNotice { notice, .. }| {
        let notice = named(&notice.id, notice.name_in(month));
        Problem::of(msg!("correction-lacks-reason", notice, month))
    }))
}
