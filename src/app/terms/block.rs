//! Blocks as they stand in a tariff's file, and blocks that are about to be added to one.

use std::path::Path;

use toml_edit::{ArrayOfTables, DocumentMut, Item, Table, Value};

use crate::inputs::changes;
use crate::inputs::edit::{Edit, item_at};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Error, KeyPath, Place, Problem};

/// The block of a version, however the file writes it.
pub fn read(root: &Path, block: &Place) -> Result<Table, Problem> {
    let table = item_at(root, block)?.and_then(|item| item.into_table().ok());
    table.ok_or_else(|| block.refuse(msg!("block-is-gone")))
}

/// `fuel` for the block `fuel.0`.
pub fn kind_of(block: &Place) -> &str {
    block.key.steps().first().copied().unwrap_or_default()
}

/// A block as TOML, under its heading.
pub fn text(kind: &str, block: &Table) -> String {
    let mut document = DocumentMut::new();
    document.insert(kind, Item::ArrayOfTables(ArrayOfTables::from_iter([block.clone()])));
    document.to_string().trim().into()
}

/// Adds to `list` the block that says that a term does not apply after `last`.
pub fn ending(list: Place, id: Option<&str>, last: Month) -> Edit {
    let id = id.map(|id| ("id", Value::from(id)));
    let rest = [("from", (last + 1).to_string().into()), ("none", true.into())];
    Edit::AddBlock(list, changes::block(id.into_iter().chain(rest)))
}

/// A block that will be the last of its kind in a file. The form's fields are named after `model`.
pub struct NewBlock {
    model: Place,
    list: Place,
    pub place: Place,
}

impl NewBlock {
    pub fn new(root: &Path, file: &str, model: &Place) -> Result<Self, Problem> {
        let list = Place::file(file).under(kind_of(model));
        let count = match item_at(root, &list)? {
            None => 0,
            Some(Item::ArrayOfTables(blocks)) => blocks.len(),
            Some(other) => other.as_array().map_or(1, |blocks| blocks.len()),
        };
        Ok(Self { model: model.clone(), place: list.under(count), list })
    }

    /// Adds `block`, and makes in it the edits that the form gave for the model.
    pub fn edits(&self, block: Table, typed: Vec<Edit>) -> Vec<Edit> {
        let in_new_block = |place: Place| moved(&place, &self.model, &self.place).unwrap_or(place);
        let typed = typed.into_iter().map(|edit| match edit {
            Edit::Set(place, value) => Edit::Set(in_new_block(place), value),
            Edit::Remove(place) => Edit::Remove(in_new_block(place)),
            Edit::AddBlock(list, item) => Edit::AddBlock(in_new_block(list), item),
            other => other,
        });
        [Edit::AddBlock(self.list.clone(), block)].into_iter().chain(typed).collect()
    }

    /// Lets each problem in the new block find its field.
    pub fn on_the_form(&self, mut error: Error) -> Error {
        for place in error.problems.iter_mut().filter_map(|problem| problem.place.as_mut()) {
            if let Some(in_model) = moved(place, &self.place, &self.model) {
                place.key = in_model.key;
            }
        }
        error
    }
}

/// The place that is to `to` as `place` is to `from`; `None` if it lies elsewhere.
fn moved(place: &Place, from: &Place, to: &Place) -> Option<Place> {
    let rest = place.key.as_str().strip_prefix(from.key.as_str())?;
    let key = KeyPath::new(&format!("{}{rest}", to.key.as_str()));
    (place.file == from.file && rest.starts_with('.')).then(|| Place { key, ..to.clone() })
}
