//! How a notice stands with its approval. `publish`, `status` and the app all ask here.

use super::proof::Proof;
use crate::archive::edition::Seal;
use crate::check::approvals::{Approval, Approvals};
use crate::inputs::Notice;
use crate::message::{Message, msg, named};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;
use crate::workspace::new_edition::EditionMaker;
use crate::workspace::open::Workspace;
use crate::workspace::publish_request::Request;

pub enum SignOff {
    Missing,
    Holds(Approval),
    /// The notice has changed since. Each message says one thing that moved.
    Outdated {
        approval: Approval,
        moved: Vec<Message>,
    },
}

impl SignOff {
    fn of(approval: Option<&Approval>, proof: impl FnOnce() -> Result<Proof>) -> Result<Self> {
        let Some(approval) = approval.cloned() else { return Ok(Self::Missing) };
        let moved = proof()?.moved_since(&approval.content);
        Ok(if moved.is_empty() {
            Self::Holds(approval)
        } else {
            Self::Outdated { approval, moved }
        })
    }

    /// Why `publish` would stop at it. `is_required` is the setting `approval`.
    pub fn objection(&self, notice: &Notice, month: Month, is_required: bool) -> Option<Problem> {
        let notice = named(&notice.id, notice.name_in(month));
        let message = match self {
            Self::Holds(_) => return None,
            Self::Missing if !is_required => return None,
            Self::Missing => msg!("not-approved", notice, month),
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
        Error::gather(pending.notices.into_iter().map(|own| {
            let approval = approvals.latest(&own.notice.id, pending.month);
            Ok((own.notice, SignOff::of(approval, || Ok(own.proof))?))
        }))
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
        let proof = || self.proof(&self.calculate(notice, month));
        SignOff::of(approvals.latest(&notice.id, month), proof)
    }

    /// The seal for a notice's next edition. It fails unless that may be published.
    pub(in crate::workspace) fn seal(
        &self,
        notice: &'a Notice,
        month: Month,
        approvals: &Approvals,
    ) -> Result<Option<Seal>> {
        let sign_off = self.sign_off(notice, month, approvals)?;
        Error::unless_empty(sign_off.objection(notice, month, self.inputs.brand.approval))?;
        Ok(match sign_off {
            SignOff::Holds(approval) => Some(approval.seal()),
            _ => None,
        })
    }
}
