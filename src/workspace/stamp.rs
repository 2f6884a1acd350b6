//! Telling whether a workspace has changed since someone looked at it.

use std::path::Path;

use chrono::NaiveDate;

use crate::archive::index::INDEX_FILE;
use crate::archive::swap;
use crate::disk;
use crate::inputs::text::read_limited;
use crate::message::msg;
use crate::problem::{Problem, Result};

/// A hash of all that decides what `publish` would issue today.
pub fn stamp(root: &Path, today: NaiveDate) -> String {
    let files = ["inputs", "templates"].into_iter().flat_map(|folder| {
        walkdir::WalkDir::new(root.join(folder)).follow_links(true).sort_by_file_name()
    });
    let paths = files
        .flatten()
        .map(walkdir::DirEntry::into_path)
        .chain([root.join(swap::FOLDER).join(INDEX_FILE)]);
    let hashes = paths.filter_map(|path| {
        Some(format!("{}{}", path.display(), disk::sha256(&read_limited(&path, "", 64).ok()?)))
    });
    disk::sha256(String::from_iter(hashes.chain([today.to_string()])).as_bytes())
}

pub fn expect_unchanged(root: &Path, today: NaiveDate, seen: &str) -> Result<()> {
    if stamp(root, today) == seen {
        return Ok(());
    }
    Err(Problem::of(msg!("changed-meanwhile")).into())
}
