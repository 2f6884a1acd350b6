//! The page of what is published, and letting an edition or a withdrawal stand from there.

use serde::Serialize;

use super::decisions::{self, Correction, OpenWithdrawal, reason_name};
use super::editions::Editions;
use super::proof::Proof;
use crate::app::reply::Reply;
use crate::app::visit::Visit;
use crate::inputs::typed;
use crate::problem::Result;
use crate::workspace::{self, owed::Owed};

#[derive(Serialize)]
struct ArchivePage {
    corrections: Vec<Correction>,
    withdrawals: Vec<OpenWithdrawal>,
    /// Whether an edition is to be corrected or withdrawn, which 今月 leads to.
    owes_corrections: bool,
    /// Only when it is asked for, since it reads every record.
    proof: Option<Proof>,
    editions: Editions,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let owed = visit.owed_for_editions(&workspace)?;
    let page = ArchivePage {
        corrections: decisions::corrections(visit, &workspace, &owed)?,
        withdrawals: decisions::open_withdrawals(visit, &workspace)?,
        owes_corrections: owed.iter().any(|it| matches!(it, Owed::Correct(_) | Owed::Withdraw(_))),
        proof: visit.has("check").then(|| Proof::of(visit, &workspace)).transpose()?,
        editions: Editions::of(visit, &workspace)?,
    };
    visit.page("archive/index", page)
}

pub fn accept(visit: &Visit) -> Result<Reply> {
    let month = typed::month(visit.field("month"))?;
    let notice = visit.field("notice");
    let reason = visit.needed(&reason_name(month, notice), typed::text).unwrap_or_default();
    let accepted = visit.attempt(|| {
        workspace::accept::accept(&visit.root, visit.today, month, &[notice.into()], &reason)
    });
    if accepted.is_some() { visit.go("archive?done=saved") } else { show(visit) }
}
