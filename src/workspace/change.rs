//! Changing a workspace's tariffs, plans, notices and settings: all of the change, or none.

use std::path::Path;

use chrono::NaiveDate;

use super::open::Workspace;
use super::stamp;
use crate::archive::Archive;
use crate::disk;
use crate::inputs::edit::Edit;
use crate::inputs::{Changes, Inputs, picture_kind};
use crate::message::msg;
use crate::problem::{Problem, Result};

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

/// A picture that can be a logo.
pub struct NewLogo<'a> {
    /// Within `inputs`. It follows from the picture, so that no other file is replaced.
    pub name: String,
    bytes: &'a [u8],
}

impl<'a> NewLogo<'a> {
    const MAX_BYTES: usize = 1 << 20;

    pub fn of(bytes: &'a [u8]) -> Result<Self, Problem> {
        let ending = picture_kind(bytes).filter(|_| bytes.len() <= Self::MAX_BYTES);
        let ending = ending.ok_or_else(|| Problem::of(msg!("logo-is-no-picture")))?;
        Ok(Self { name: format!("logo-{}.{ending}", &disk::sha256(bytes)[..8]), bytes })
    }
}

/// The same as [`save`], for `edits` that name a new logo.
pub fn save_with_logo(
    root: &Path,
    today: NaiveDate,
    seen: &str,
    edits: &[Edit],
    logo: &NewLogo,
) -> Result<Inputs> {
    let _lock = Inputs::lock(root)?;
    stamp::expect_unchanged(root, today, seen)?;
    // A logo must be on disk to be validated, so a new one is taken away again if nothing is saved.
    let path = root.join("inputs").join(&logo.name);
    let is_new = !path.exists();
    disk::write(&path, logo.bytes.to_vec())?;
    let saved = write(root, today, edits);
    if saved.is_err() && is_new {
        let _ = std::fs::remove_file(path);
    }
    saved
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
