//! Making one folder like another, file by file, without renaming a folder.

use std::fs::{self, DirEntry, File};
use std::io;
use std::path::Path;

use crate::disk::{self, At, permissions};
use crate::message::msg;
use crate::problem::Problem;

/// A file on its way into place. Mirroring again removes one that a killed run left.
pub const INCOMING: &str = ".nencho-incoming";

pub fn entries(folder: &Path) -> Result<Vec<DirEntry>, Problem> {
    fs::read_dir(folder).and_then(Iterator::collect).at(msg!("list-folder"), folder)
}

pub fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_ok_and(|kind| kind.is_dir())
}

/// Replaces each file of `to` that differs in one step, and removes what `from` lacks.
/// An error from `proceed` stops it between two files.
pub fn mirror(
    from: &Path,
    to: &Path,
    proceed: &dyn Fn() -> Result<(), Problem>,
) -> Result<(), Problem> {
    if !to.exists() {
        fs::create_dir_all(to).at(msg!("create-folder"), to)?;
        permissions::copy(from, to);
    }
    let mut wanted = entries(from)?;
    // Folders first, so that no page links to an edition that is still to come.
    wanted.sort_by_key(|entry| !is_folder(entry));
    for entry in &wanted {
        let target = to.join(entry.file_name());
        if is_folder(entry) {
            mirror(&entry.path(), &target, proceed)?;
        } else if !is_same(&entry.path(), &target) {
            proceed()?;
            replace(&entry.path(), &target)?;
        }
    }
    for entry in entries(to)? {
        if wanted.iter().all(|kept| kept.file_name() != entry.file_name()) {
            proceed()?;
            let path = entry.path();
            let removed = if is_folder(&entry) {
                fs::remove_dir_all(&path)
            } else {
                disk::remove_file(&path)
            };
            removed.at(msg!("replace-file"), &path)?;
        }
    }
    Ok(())
}

fn is_same(one: &Path, other: &Path) -> bool {
    match fs::read_link(one) {
        Ok(target) => fs::read_link(other).is_ok_and(|others| others == target),
        Err(_) => fs::read(other).is_ok_and(|bytes| fs::read(one).is_ok_and(|own| own == bytes)),
    }
}

fn replace(from: &Path, to: &Path) -> Result<(), Problem> {
    let incoming = to.with_file_name(INCOMING);
    disk::remove_file(&incoming).at(msg!("remove-leftovers"), &incoming)?;
    link(from, &incoming)?;
    disk::rename(&incoming, to).at(msg!("replace-file"), to)
}

/// A hard link, or a copy on a drive that has none.
pub fn link(from: &Path, to: &Path) -> Result<(), Problem> {
    fs::hard_link(from, to).or_else(|_| copy_with_time(from, to)).at(msg!("keep-file"), from)
}

fn copy_with_time(from: &Path, to: &Path) -> io::Result<()> {
    let mut original = File::open(from)?;
    let mut copy = File::create_new(to)?;
    io::copy(&mut original, &mut copy)?;
    // Some shares let no time be set.
    let _ = copy.set_modified(original.metadata()?.modified()?);
    permissions::copy(from, to);
    copy.sync_all()
}
