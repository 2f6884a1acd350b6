//! What the commands that change the inputs share.

use std::path::Path;

use super::terminal::{self, say};
use crate::change::{Change, Proposal};
use crate::clock::today;
use crate::disk::Lock;
use crate::inputs::Inputs;
use crate::message::{Said, msg};
use crate::problem::Result;
use crate::workspace::{Standing, Workspace};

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

    /// Says what is doubted, what became of the notices, and what was written.
    pub fn report<T>(&self, proposal: &Proposal<T>) {
        proposal.doubts.iter().for_each(terminal::warn);
        for effect in &proposal.effects {
            say(effect.said());
            match effect.standing {
                Standing::NeedsCorrection => say(msg!("correct-with", months = effect.months)),
                Standing::NeedsDecision => say(msg!("check-shows-the-choice")),
                Standing::DiffersUnlisted => say(msg!("correct-by-name", months = effect.months)),
                Standing::Unpublished | Standing::AgreesAgain | Standing::KeepsItsWording => {}
            }
        }
        let names = Vec::from_iter(proposal.files());
        say(match self.lock {
            None => msg!("dry-run"),
            Some(_) if names.is_empty() => msg!("nothing-changed"),
            Some(_) => msg!("wrote-files", names = names.join(", ")),
        });
    }
}
