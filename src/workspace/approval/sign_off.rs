//! How a notice stands with its approval. `publish`, `status` and the app all ask here.

use super::pending::PendingNotice;
use super::proof::Proof;
use crate::archive::Archive;
use crate::check::approvals::{Approval, Approvals};
use crate::inputs::Notice;
use crate::message::{Message, msg, named};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;
use crate::workspace::new_edition::{EditionMaker, NewEdition};
use crate::workspace::open::Workspace;
use crate::workspace::publish_request::Request;

pub enum SignOff {
    Missing,
    Holds(Approval),
    /// It was for an edition that has been published, and this is the next.
    Spent(Approval),
    /// The notice has changed since. Each message says one thing that moved.
    Outdated {
        approval: Approval,
        moved: Vec<Message>,
    },
}

impl SignOff {
    fn of(approval: &Approval, proof: &Proof, approvals: &Approvals, archive: &Archive) -> Self {
        let moved = proof.moved_since(&approval.content);
        let approval = approval.clone();
        if moved.is_empty() {
            Self::Holds(approval)
        } else if approvals.is_spent(&approval, archive) {
            Self::Spent(approval)
        } else {
            Self::Outdated { approval, moved }
        }
    }

    /// Why `publish` would stop at it. `is_required` is the setting `approval`.
    pub fn objection(&self, notice: &Notice, month: Month, is_required: bool) -> Option<Problem> {
        let notice = named(&notice.id, notice.name_in(month));
        let message = match self {
            Self::Holds(_) => return None,
            Self::Missing if !is_required => return None,
            Self::Missing => msg!("not-approved", notice, month),
            Self::Spent(Approval { by, .. }) => msg!("approval-is-spent", notice, month, by),
            Self::Outdated { approval: Approval { by, date, .. }, moved } => {
                let changed = msg!("changed-since-approval", notice, month, by, date);
                Message::joined([changed].into_iter().chain(moved.iter().cloned()), "\n    ")
            }
        };
        Some(Problem::new(message, Remedy::Approve { month }))
    }
}

impl Workspace {
    /// For each notice that `request` would issue in its first month.
    pub fn sign_offs(
        &self,
        templates: &Templates,
        request: &Request,
    ) -> Result<Vec<(&Notice, SignOff)>> {
        let approvals = Approvals::load(&self.inputs.root)?;
        let pending = self.pending(templates, request)?;
        let sign_offs = pending.notices.iter().map(|PendingNotice { notice, proof, .. }| {
            let approval = approvals.latest(&notice.id, pending.month);
            let sign_off = approval.map(|it| SignOff::of(it, proof, &approvals, &self.archive));
            (*notice, sign_off.unwrap_or(SignOff::Missing))
        });
        Ok(sign_offs.collect())
    }
}

impl<'a> EditionMaker<'a> {
    /// Of a notice's next edition. It is composed only if there is an approval to hold it against.
    pub(in crate::workspace) fn sign_off(
        &self,
        notice: &'a Notice,
        month: Month,
        approvals: &Approvals,
    ) -> Result<SignOff> {
        let Some(approval) = approvals.latest(&notice.id, month) else {
            return Ok(SignOff::Missing);
        };
        let proof = self.proof(&self.calculate(notice, month))?;
        Ok(SignOff::of(approval, &proof, approvals, self.archive))
    }

    /// Gives a new edition the seal of its approval. It fails unless the edition may be published.
    pub(in crate::workspace) fn seal(
        &self,
        new: &mut NewEdition,
        notice: &'a Notice,
        approvals: &Approvals,
    ) -> Result<()> {
        let month = new.edition.month;
        let sign_off = self.sign_off(notice, month, approvals)?;
        Error::unless_empty(sign_off.objection(notice, month, self.inputs.brand.approval))?;
        if let SignOff::Holds(approval) = sign_off {
            new.edition.approval = Some(approval.seal());
        } else if approvals.has_any_in(month) {
            let notice = named(&notice.id, notice.name_in(month));
            new.warnings.problems.extend([Problem::of(msg!(
                "published-unapproved",
                notice,
                month
            ))]);
        }
        Ok(())
    }
}
