//! Saving from any form. A change that has consequences says them first, and waits for a yes.

use super::effects;
use super::question::Question;
use super::visit::Visit;
use crate::change::{Change, Proposal};
use crate::disk;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::problem::{Problem, Result};
use crate::workspace::stamp;

/// The field by which a form says yes.
const ANSWER: &str = "agreed";

impl Visit<'_> {
    /// The change as it was saved. Without one, the page that follows says what is wrong, or asks.
    pub fn submit<C: Change>(&self, change: &C) -> Option<Proposal<C::Outcome>> {
        self.attempt(|| self.propose_and_commit(change, Some(self.field("stamp"))))?
    }

    /// The same for a change that overwrites nothing, and so suits whatever the files hold by now.
    pub fn submit_addition<C: Change>(&self, change: &C) -> Option<Proposal<C::Outcome>> {
        self.attempt(|| self.propose_and_commit(change, None))?
    }

    /// What a change would make of the workspace, for a preview.
    pub fn suppose<C: Change>(&self, change: &C) -> Option<Proposal<C::Outcome>> {
        self.attempt(|| self.shared_workspace()?.suppose(change))
    }

    /// `seen` is the stamp of the files that the form was made from, if they must be the same still.
    fn propose_and_commit<C: Change>(
        &self,
        change: &C,
        seen: Option<&str>,
    ) -> Result<Option<Proposal<C::Outcome>>> {
        let lock = Inputs::lock(&self.root)?;
        let now = stamp::stamp(&self.root, self.today);
        if seen.is_some_and(|seen| seen != now) {
            return Err(Problem::of(msg!("changed-meanwhile")).into());
        }
        let proposal = self.workspace_stamped(&now)?.propose(change)?;
        if !self.is_agreed(self.questions(&proposal)) {
            return Ok(None);
        }
        proposal.commit(&lock)?;
        self.session.announce(effects::done(self, &proposal.after.inputs, &proposal.effects));
        Ok(Some(proposal))
    }

    fn questions<T>(&self, proposal: &Proposal<T>) -> Vec<String> {
        let consequences = proposal.consequences.iter().map(|one| self.say(one.clone()));
        let doubts = self.problems(&proposal.doubts).into_iter().map(|doubt| doubt.message);
        let touched = effects::foreseen(self, &proposal.after.inputs, proposal.touched_editions());
        consequences.chain(doubts).chain(touched).collect()
    }

    /// Whether there is nothing to ask, or the form has said yes to it. If not, the page asks.
    fn is_agreed(&self, sentences: Vec<String>) -> bool {
        let token = disk::sha256(sentences.concat().as_bytes());
        if sentences.is_empty() || self.field(ANSWER) == token {
            return true;
        }
        let mut fields = self.form.fields.clone();
        fields.retain(|(name, _)| name != ANSWER);
        self.ask(Question { sentences, address: self.form.address.clone(), fields, token });
        false
    }
}
