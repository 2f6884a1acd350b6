//! Who has approved the notices, or what has moved since, as 今月 and the review show it.

use std::slice;

use indexmap::IndexMap;
use serde::Serialize;

use crate::app::visit::Visit;
use crate::check::approvals::{Approval, Approvals};
use crate::inputs::Notice;
use crate::message::{Message, msg};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::approval::SignOff;
use crate::workspace::publish::Request;
use crate::workspace::status::Due;

#[derive(Default, Serialize)]
pub struct SignOffs {
    /// None if nothing is approved, and nothing has to be.
    groups: Vec<Group>,
    /// Whether publishing would be refused.
    is_blocking: bool,
    is_complete: bool,
}

/// The notices of which the same is to be said.
#[derive(Serialize)]
struct Group {
    sentence: String,
    holds: bool,
    notices: Vec<GroupedNotice>,
}

#[derive(Serialize)]
struct GroupedNotice {
    name: String,
    moved: Vec<String>,
}

impl SignOffs {
    /// Of what `request` would issue.
    pub fn under(visit: &Visit, workspace: &Workspace, request: &Request) -> Result<Self> {
        let all = workspace.sign_offs(&Templates::load(&visit.root)?, request)?;
        Ok(Self::of(visit, workspace, request.months.first, &all))
    }

    /// Of a month's priced notices. A correction is taken with the reason that was approved.
    pub fn of_month(
        visit: &Visit,
        workspace: &Workspace,
        month: Month,
        dues: &[Due],
    ) -> Result<Self> {
        let approvals = Approvals::load(&visit.root)?;
        let mut all = Vec::new();
        for due in dues.iter().filter(|due| due.is_priced) {
            let latest = approvals.latest(&due.id, month);
            if let Some(approval) = latest.filter(|it| !approvals.is_spent(it, &workspace.archive))
            {
                let notices = slice::from_ref(&due.id);
                let correct = approval.reason.as_deref();
                let request = Request { notices, correct, ..Request::plain(month) };
                all.extend(workspace.sign_offs(&Templates::load(&visit.root)?, &request)?);
            } else if due.edition.is_none() {
                let sign_off = latest.cloned().map_or(SignOff::Missing, SignOff::Spent);
                all.push((workspace.inputs.notice(&due.id)?, sign_off));
            }
        }
        Ok(Self::of(visit, workspace, month, &all))
    }

    fn of(visit: &Visit, workspace: &Workspace, month: Month, all: &[(&Notice, SignOff)]) -> Self {
        let is_required = workspace.inputs.brand.approval;
        if !is_required && all.iter().all(|(_, own)| matches!(own, SignOff::Missing)) {
            return Self::default();
        }
        let mut groups: IndexMap<String, Group> = IndexMap::new();
        for (notice, sign_off) in all {
            let sentence = visit.say(sentence(visit, sign_off, is_required));
            let holds = matches!(sign_off, SignOff::Holds(_));
            let empty = Group { sentence: sentence.clone(), holds, notices: Vec::new() };
            let notice = GroupedNotice::of(visit, notice.name_in(month), sign_off);
            groups.entry(sentence).or_insert(empty).notices.push(notice);
        }
        let mut objections =
            all.iter().map(|(notice, own)| own.objection(notice, month, is_required));
        Self {
            is_blocking: objections.any(|objection| objection.is_some()),
            is_complete: !groups.is_empty() && groups.values().all(|group| group.holds),
            groups: groups.into_values().collect(),
        }
    }
}

impl GroupedNotice {
    fn of(visit: &Visit, name: &str, sign_off: &SignOff) -> Self {
        let moved = match sign_off {
            SignOff::Outdated { moved, .. } => {
                moved.iter().map(|one| visit.say(one.clone())).collect()
            }
            SignOff::Missing | SignOff::Holds(_) | SignOff::Spent(_) => Vec::new(),
        };
        Self { name: name.into(), moved }
    }
}

fn sentence(visit: &Visit, sign_off: &SignOff, is_required: bool) -> Message {
    match sign_off {
        SignOff::Missing if is_required => msg!("sign-off-is-needed"),
        SignOff::Missing => msg!("sign-off-is-missing"),
        SignOff::Holds(approval) => who_approved(visit, approval),
        SignOff::Spent(Approval { by, .. }) => msg!("sign-off-is-spent", by),
        SignOff::Outdated { approval: Approval { by, date, .. }, .. } => {
            msg!("sign-off-is-outdated", by, date = visit.day_name(*date))
        }
    }
}

pub fn who_approved(visit: &Visit, approval: &Approval) -> Message {
    let Approval { by, date, code, .. } = approval;
    msg!("sign-off-holds", by, date = visit.day_name(*date), code)
}
