//! Where the whole archive lies while a swap takes several steps, and putting it back after a kill.
//!
//! It lies beside the published folder, and never in `output/.work` alone, which users may delete.
//! Users keep copies there too, so only what nencho is known to have made is moved or removed: what
//! bears its name, what lies in `.work`, and a backup that has its mark.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::index::INDEX_FILE;
use super::mirror::{INCOMING, entries, link, mirror};
use crate::disk::{self, At, Lock};
use crate::message::msg;
use crate::pricing::spelling;
use crate::problem::{Place, Problem};

/// Where the old archive waits on a system that needs two renames.
const SET_ASIDE: &str = "output/published.nencho-previous";
/// A copy of the old archive, while the files of a folder that cannot be renamed are replaced.
const BACKUP: &str = "output/published.nencho-backup";
/// While this file exists, the backup is whole and the published folder may not be.
const MARK: &str = "output/published.nencho-backup.txt";
/// The mark's first line. The others name the files that the swap puts in.
const NOTE: &str = "A run was interrupted. Keep published.nencho-backup, and run `nencho rebuild`.";

/// The same of release 0.3. Users give their own copies these names too.
const SET_ASIDE_BY_0_3: &str = "output/published.previous";
const BACKUP_OF_0_3: &str = "output/published.backup";
const MARK_OF_0_3: &str = "output/published.backup.txt";
const NOTE_OF_0_3: &str =
    "A run was interrupted. Keep published.backup, and run `nencho rebuild`.\n";

/// The same of releases 0.1 and 0.2, whose backup is whole if it exists.
const SET_ASIDE_BY_0_2: &str = "output/.work/previous";
const BACKUP_OF_0_2: &str = "output/.work/backup";
/// A second set of links to the archive, which nothing reads.
const SPARE_OF_0_2: &str = "output/.work/spare";

/// The places that a swap needs for itself.
pub const RESERVED: [&str; 3] = [SET_ASIDE, BACKUP, MARK];

pub(super) fn published(root: &Path) -> PathBuf {
    root.join("output").join("published")
}

pub(super) fn set_aside(root: &Path) -> PathBuf {
    root.join(SET_ASIDE)
}

pub(super) fn backup(root: &Path) -> PathBuf {
    root.join(BACKUP)
}

/// Says that the backup is whole, before the files at these paths are put into the published folder.
pub(super) fn mark_backup(root: &Path, paths: impl Iterator<Item = String>) -> Result<(), Problem> {
    let text = Vec::from_iter([NOTE.to_owned()].into_iter().chain(paths)).join("\n");
    let mark = root.join(MARK);
    File::create(&mark)
        .and_then(|mut file| file.write_all(text.as_bytes()).and_then(|()| file.sync_all()))
        .at(msg!("write-file"), &mark)
}

pub(super) fn unmark_backup(root: &Path) -> Result<(), Problem> {
    remove(&root.join(MARK))
}

/// The whole old archive that an unfinished swap has put outside the published folder.
enum Displaced {
    /// The published folder is a mix. `mark` lists the new files in it, or else is release 0.3's.
    BackedUp { backup: PathBuf, mark: PathBuf },
    /// The published folder is to make way for it.
    SetAside(PathBuf),
    /// The same, but nothing tells it from a user's own copy.
    PerhapsSetAside(PathBuf),
}

impl Displaced {
    fn find(root: &Path) -> Option<Self> {
        let existing = |name| Some(root.join(name)).filter(|path| path.exists());
        if let (Some(backup), Some(mark)) = (existing(BACKUP), existing(MARK)) {
            return Some(Self::BackedUp { backup, mark });
        }
        if let (Some(backup), Some(mark)) = (existing(BACKUP_OF_0_3), existing(MARK_OF_0_3))
            && fs::read_to_string(&mark).is_ok_and(|text| text == NOTE_OF_0_3)
        {
            return Some(Self::BackedUp { backup, mark });
        }
        if let Some(backup) = existing(BACKUP_OF_0_2) {
            return Some(Self::SetAside(backup));
        }
        let own = existing(SET_ASIDE).or_else(|| existing(SET_ASIDE_BY_0_2)).map(Self::SetAside);
        let doubtful = existing(SET_ASIDE_BY_0_3).filter(|aside| aside.join(INDEX_FILE).exists());
        own.or(doubtful.map(Self::PerhapsSetAside)).filter(|_| is_vacant(&published(root)))
    }

    fn folder(self) -> PathBuf {
        match self {
            Self::BackedUp { backup, .. } => backup,
            Self::SetAside(aside) | Self::PerhapsSetAside(aside) => aside,
        }
    }

    fn put_back(self, live: &Path, lock: &Lock) -> Result<(), Problem> {
        let is_held = || lock.expect_held();
        match self {
            Self::BackedUp { backup, mark } => {
                if let Some(incoming) = listed_in(&mark) {
                    keep_strays(live, &backup, &incoming)?;
                }
                mirror(&backup, live, &is_held)?;
                // The mark first, so that a half-removed backup is never taken for the archive.
                remove(&mark)?;
                remove(&backup)
            }
            Self::SetAside(aside) => move_into_place(&aside, live),
            Self::PerhapsSetAside(aside) => {
                let copy = lock.scratch.join("previous");
                mirror(&aside, &copy, &is_held)?;
                move_into_place(&copy, live)
            }
        }
    }
}

/// The archive's folder. After a kill during a swap that takes several steps, that is the old one.
pub fn live_folder(root: &Path) -> PathBuf {
    Displaced::find(root).map_or_else(|| published(root), Displaced::folder)
}

/// Undoes or finishes what a killed run left of a swap.
pub fn recover(root: &Path, lock: &Lock) -> Result<(), Problem> {
    let live = published(root);
    if let Some(displaced) = Displaced::find(root) {
        displaced.put_back(&live, lock)?;
    }
    // A release that does not know this place has begun another archive.
    if months_in(&set_aside(root)).iter().any(|month| !live.join(month).exists()) {
        return Err(Place::file(SET_ASIDE).refuse(msg!("two-archives")));
    }
    for leftover in [MARK, BACKUP, SET_ASIDE, SET_ASIDE_BY_0_2] {
        remove(&root.join(leftover))?;
    }
    let _ = remove(&root.join(SPARE_OF_0_2));
    Ok(())
}

/// The paths that a mark lists. `None` for release 0.3's, which does not tell them.
fn listed_in(mark: &Path) -> Option<HashSet<String>> {
    let text = fs::read_to_string(mark).ok()?;
    Some(text.strip_prefix(NOTE)?.lines().map(str::to_owned).collect())
}

fn move_into_place(whole: &Path, live: &Path) -> Result<(), Problem> {
    if is_vacant(live) {
        keep_strays(live, whole, &HashSet::new())?;
    }
    remove(live)?;
    disk::rename(whole, live).at(msg!("restore-archive-from"), whole)
}

/// Whether the folder holds nothing of an archive. A sync tool or a script may have made it again,
/// and put a file such as `desktop.ini` into it.
fn is_vacant(folder: &Path) -> bool {
    let holds_no_archive = || !folder.join(INDEX_FILE).exists() && months_in(folder).is_empty();
    !folder.exists() || (entries(folder).is_ok() && holds_no_archive())
}

/// The names of an archive's folders of months.
fn months_in(folder: &Path) -> Vec<String> {
    let entries = entries(folder).unwrap_or_default().into_iter();
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    names.filter(|name| spelling::month(name).is_ok()).collect()
}

/// Links into `to` the files that only `from` has, but for those that nencho put there.
fn keep_strays(from: &Path, to: &Path, nenchos: &HashSet<String>) -> Result<(), Problem> {
    let found = WalkDir::new(from).min_depth(1).into_iter().flatten();
    for file in found.filter(|file| !file.file_type().is_dir() && file.file_name() != INCOMING) {
        let Ok(within) = file.path().strip_prefix(from) else { continue };
        let name = disk::name_within(from, file.path());
        let target = to.join(within);
        if name.is_none_or(|name| !nenchos.contains(&name)) && target.symlink_metadata().is_err() {
            disk::create_parent(&target)?;
            link(file.path(), &target)?;
        }
    }
    Ok(())
}

/// Removes a file or a folder, if it exists.
fn remove(path: &Path) -> Result<(), Problem> {
    let removed = if path.is_dir() { fs::remove_dir_all(path) } else { disk::remove_file(path) };
    removed.at(msg!("remove-leftovers"), path)
}
