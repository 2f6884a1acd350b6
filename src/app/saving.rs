//! Saving from any form. A save that has consequences says them first, and waits for a yes.

use super::names::months_name;
use super::question::Question;
use super::visit::Visit;
use crate::disk;
use crate::inputs::edit::Edit;
use crate::message::{Message, msg};
use crate::workspace::{change, moved, stamp};

/// The field by which a form says yes.
const ANSWER: &str = "agreed";

impl Visit<'_> {
    /// Whether the edits were saved. If not, the page that follows says what is wrong, or asks
    /// whether a published month is meant to change.
    pub fn save(&self, edits: &[Edit]) -> bool {
        self.save_saying(edits, Vec::new())
    }

    /// The same, for edits that have other `consequences` to agree to.
    pub fn save_saying(&self, edits: &[Edit], mut consequences: Vec<Message>) -> bool {
        let seen = self.field("stamp");
        // There is no use in asking about a form that is out of date.
        if self.attempt(|| stamp::expect_unchanged(&self.root, self.today, seen)).is_none() {
            return false;
        }
        let Some(published) = self.changes_to_published(edits) else { return false };
        consequences.extend(published);
        self.agrees_to(consequences)
            && self.attempt(|| change::save(&self.root, self.today, seen, edits)).is_some()
    }

    /// Whether there is nothing to ask, or the form has said yes to it. If not, the page asks.
    pub fn agrees_to(&self, consequences: Vec<Message>) -> bool {
        let sentences: Vec<String> = consequences.into_iter().map(|one| self.say(one)).collect();
        let token = disk::sha256(sentences.concat().as_bytes());
        if sentences.is_empty() || self.field(ANSWER) == token {
            return true;
        }
        let mut fields = self.form.fields.clone();
        fields.retain(|(name, _)| name != ANSWER);
        self.ask(Question { sentences, address: self.form.address.clone(), fields, token });
        false
    }

    /// `None` if the form or the inputs with these edits are wrong.
    fn changes_to_published(&self, edits: &[Edit]) -> Option<Vec<Message>> {
        let after = self.preview(edits)?;
        let before = self.attempt(|| self.shared_workspace())?;
        let sentences = moved::published_months(&before, &after, edits).into_iter().map(|moved| {
            let months = months_name(moved.months, moved.notice.month_kind());
            msg!("saving-changes-published", name = moved.notice.name, months)
        });
        Some(sentences.collect())
    }
}
