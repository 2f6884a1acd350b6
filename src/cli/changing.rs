//! What the commands that change the inputs share.

use std::path::Path;

use crate::change::{Change, Proposal};
use crate::clock::today;
use crate::disk::Lock;
use crate::inputs::Inputs;
use crate::problem::Result;
use crate::workspace::Workspace;

/// A workspace that is locked against other runs, unless nothing will be written.
pub struct Changing {
    pub workspace: Workspace,
    lock: Option<Lock>,
}

impl Changing {
    pub fn open(root: &Path, is_dry_run: bool) -> Result<Self> {
        let lock = if is_dry_run { None } else { Some(Inputs::lock(root)?) };
        Ok(Self { workspace: Workspace::open(root, today())?, lock })
    }

    pub fn make<C: Change>(&self, change: &C) -> Result<Proposal<C::Outcome>> {
        let proposal = self.workspace.propose(change)?;
        if let Some(lock) = &self.lock {
            proposal.commit(lock)?;
        }
        Ok(proposal)
    }
}
