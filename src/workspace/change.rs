//! Changing a workspace's tariffs, plans, notices and settings: all of the change, or none.

use std::path::Path;

use chrono::NaiveDate;

use super::open::Workspace;
use super::stamp;
use crate::archive::Archive;
use crate::inputs::edit::Edit;
use crate::inputs::{Changes, Inputs};
use crate::problem::Result;

/// The workspace as it would be after `edits`. Nothing is written, and nothing is locked.
pub fn preview(root: &Path, today: NaiveDate, edits: &[Edit]) -> Result<Workspace> {
    let inputs = Inputs::load_with(root, today, &applied(root, edits)?)?;
    Ok(Workspace { inputs, archive: Archive::open(root)? })
}

/// Saves `edits` if the inputs are sound with them. `seen` is the [`stamp`](stamp::stamp) of the
/// workspace that the user was looking at, and must still hold.
pub fn save(root: &Path, today: NaiveDate, seen: &str, edits: &[Edit]) -> Result<Inputs> {
    let _lock = Inputs::lock(root)?;
    stamp::expect_unchanged(root, today, seen)?;
    write(root, today, edits)
}

fn write(root: &Path, today: NaiveDate, edits: &[Edit]) -> Result<Inputs> {
    let changes = applied(root, edits)?;
    let inputs = Inputs::load_with(root, today, &changes)?;
    changes.save(root)?;
    Ok(inputs)
}

fn applied(root: &Path, edits: &[Edit]) -> Result<Changes> {
    let mut changes = Changes::default();
    for edit in edits {
        edit.apply(root, &mut changes)?;
    }
    Ok(changes)
}
