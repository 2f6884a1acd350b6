//! The lists of blocks that hold what is recorded, however a file writes them.

use std::cmp::Reverse;
use std::path::Path;

use toml_edit::{Array, ArrayOfTables, Item, Table, Value};

use super::keyed::Edit;
use super::lists;
use crate::inputs::changes::Changes;
use crate::inputs::keys::Key;
use crate::problem::{Place, Problem};

/// Lets `change` edit the blocks under `key`, be they `[[blocks]]` or a list of inline tables.
pub fn change_blocks(
    root: &Path,
    changes: &mut Changes,
    file: &str,
    key: Key,
    change: impl FnOnce(&mut ArrayOfTables),
) -> Result<(), Problem> {
    let mut change = Some(change);
    changes.document(root, file, |document| {
        if let Some(list) = document.get_mut(key.name).and_then(Item::as_array_mut)
            && let Some(change) = change.take()
        {
            change_inline(list, change);
        }
        Ok(())
    })?;
    change.map_or(Ok(()), |change| changes.blocks(root, file, key.name, change))
}

/// A block's position leads back to its item, whose comments it keeps.
fn change_inline(list: &mut Array, change: impl FnOnce(&mut ArrayOfTables)) {
    let mut blocks = ArrayOfTables::new();
    for (at, item) in list.iter().enumerate() {
        let mut block = item.as_inline_table().cloned().unwrap_or_default().into_table();
        block.set_position(Some(at as isize));
        blocks.push(block);
    }
    change(&mut blocks);

    let mut changed = Array::new();
    for block in blocks {
        let origin = block.position();
        let item = Value::from(block.into_inline_table());
        if let Some(at) = origin {
            list.replace(at.unsigned_abs(), item.clone());
        }
        changed.push(item);
    }
    lists::lay_out_like(&mut changed, list);
    *changed.decor_mut() = list.decor().clone();
    *list = changed;
}

/// Removes blocks of one list, and their file too if nothing is left in it.
pub fn remove_blocks(
    root: &Path,
    changes: &mut Changes,
    mut blocks: Vec<Place>,
) -> Result<(), Problem> {
    // The last goes first, so that the others keep their places.
    blocks.sort_by_key(|block| Reverse(position(block)));
    for block in blocks {
        Edit::Remove(block.clone()).apply(root, changes)?;
        if changes.text(&block.file).is_some_and(|text| text.content.trim().is_empty()) {
            changes.delete(&block.file);
        }
    }
    Ok(())
}

/// Where a block stands in its list, from 0.
pub fn position(block: &Place) -> Option<usize> {
    block.key.steps().last()?.parse().ok()
}

/// The comments beside the old value stay.
pub fn set_value(block: &mut Table, key: impl AsRef<str>, mut value: Value) {
    match block.get_mut(key.as_ref()).and_then(Item::as_value_mut) {
        Some(old) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        None => block[key.as_ref()] = value.into(),
    }
}

/// What a block says, without its comments or its place in a file.
pub fn bare_copy(block: &Table) -> Table {
    let mut copy: Table = block.iter().map(|(key, item)| (key, item.clone())).collect();
    copy.fmt();
    copy
}
