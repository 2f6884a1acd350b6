//! Telling whether a workspace has changed since someone looked at it.

use std::path::Path;

use chrono::NaiveDate;
use walkdir::{DirEntry, WalkDir};

use crate::archive::index::INDEX_FILE;
use crate::archive::swap;
use crate::disk;
use crate::inputs::text::read_limited;
use crate::message::msg;
use crate::problem::{Problem, Result};

/// A hash of all that decides what `publish` would issue today.
pub fn stamp(root: &Path, today: NaiveDate) -> String {
    let mut paths = Vec::new();
    for folder in ["inputs", "templates"] {
        let entries = WalkDir::new(root.join(folder)).follow_links(true).sort_by_file_name();
        paths.extend(entries.into_iter().flatten().map(DirEntry::into_path));
    }
    paths.push(root.join(swap::FOLDER).join(INDEX_FILE));

    let mut listing = String::new();
    for path in paths {
        let Ok(bytes) = read_limited(&path, "", 64) else { continue };
        listing += &path.to_string_lossy();
        listing += &disk::sha256(&bytes);
    }
    listing += &today.to_string();
    disk::sha256(listing.as_bytes())
}

pub fn expect_unchanged(root: &Path, today: NaiveDate, seen: &str) -> Result<()> {
    if stamp(root, today) == seen {
        return Ok(());
    }
    Err(Problem::of(msg!("changed-meanwhile")).into())
}
