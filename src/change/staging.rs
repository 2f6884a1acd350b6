//! What a change is, and what it is carried out on.

use toml_edit::Item;

use crate::inputs::edit::Edit;
use crate::inputs::{Changes, Inputs};
use crate::message::Message;
use crate::problem::{Place, Result};
use crate::workspace::Workspace;

/// Something that a user does to the inputs. It names things by their ids.
pub trait Change {
    /// What its caller learns from it, such as the id of what it made.
    type Outcome;

    /// Makes its edits, or says why it cannot be made.
    fn make(&self, staging: &mut Staging) -> Result<Self::Outcome>;
}

/// A workspace with edits laid over it in memory.
pub struct Staging<'a> {
    pub before: &'a Workspace,
    pub files: Changes,
    pub(super) consequences: Vec<Message>,
}

impl<'a> Staging<'a> {
    pub(super) fn on(before: &'a Workspace) -> Self {
        Self { before, files: Changes::default(), consequences: Vec::new() }
    }

    pub fn apply(&mut self, edit: Edit) -> Result<()> {
        Ok(edit.apply(&self.before.inputs.root, &mut self.files)?)
    }

    pub fn apply_all(&mut self, edits: impl IntoIterator<Item = Edit>) -> Result<()> {
        edits.into_iter().try_for_each(|edit| self.apply(edit))
    }

    /// The TOML at a place, with the edits so far.
    pub fn item_at(&self, place: &Place) -> Result<Option<Item>> {
        Ok(self.files.item_at(&self.before.inputs.root, place)?)
    }

    /// The inputs with the edits so far.
    pub fn inputs(&self) -> Result<Inputs> {
        self.before.inputs.after(&self.files)
    }

    /// Notes something that the change does, which the user is to know before it is saved.
    pub fn tell(&mut self, consequence: Message) {
        self.consequences.push(consequence);
    }
}
