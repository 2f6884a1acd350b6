//! A change that has been validated and compared with the editions, and is not yet written.

use super::glyphs;
use super::scrutiny::Scrutiny;
use super::staging::{Change, Staging};
use super::trials::Written;
use crate::disk::Lock;
use crate::inputs::Changes;
use crate::message::Message;
use crate::problem::{Problem, Result};
use crate::workspace::{Effect, Workspace};

pub struct Proposal<T> {
    pub outcome: T,
    /// The workspace as it would be.
    pub after: Workspace,
    /// What the change does besides the obvious, in its own words.
    pub consequences: Vec<Message>,
    /// The values that it brings and that a guard would question.
    pub doubts: Vec<Problem>,
    /// What it does to the notices, published or not.
    pub effects: Vec<Effect>,
    files: Changes,
}

impl Workspace {
    /// Fails if the change breaks a rule, or leaves inputs that could not be published.
    pub fn propose<C: Change>(&self, change: &C) -> Result<Proposal<C::Outcome>> {
        let mut proposal = self.suppose(change)?;
        proposal.files.settle(&self.inputs.root)?;
        glyphs::expect_printable(&self.inputs.root, &proposal.files)?;
        proposal.effects = self.effects_of(&proposal.after);
        let written = Written {
            before: &self.inputs,
            after: &proposal.after.inputs,
            files: proposal.files().collect(),
            effects: &proposal.effects,
        };
        proposal.doubts = Scrutiny { before: self, after: &proposal.after, written }.doubts()?;
        Ok(proposal)
    }

    /// As [`Self::propose`], without doubts and effects: quick enough for each keystroke.
    pub fn suppose<C: Change>(&self, change: &C) -> Result<Proposal<C::Outcome>> {
        let mut staging = Staging::on(self);
        let outcome = change.make(&mut staging)?;
        Ok(Proposal {
            outcome,
            after: Workspace { inputs: staging.inputs()?, archive: self.archive.clone() },
            consequences: staging.consequences,
            doubts: Vec::new(),
            effects: Vec::new(),
            files: staging.files,
        })
    }
}

impl<T> Proposal<T> {
    /// The effects that take the inputs away from a published month.
    pub fn touched_editions(&self) -> impl Iterator<Item = &Effect> {
        self.effects.iter().filter(|effect| effect.departs_from_an_edition())
    }

    /// The files that it writes or deletes, from the workspace's root.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.files.names().chain(self.files.deleted())
    }

    /// Writes all of its files, or none. The workspace must have been read under `lock`.
    pub fn commit(&self, lock: &Lock) -> Result<()> {
        lock.expect_held()?;
        self.files.save(&self.after.inputs.root)
    }
}
