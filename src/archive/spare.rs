//! A second set of hard links to the folders that a run left alone, kept for the next run.
//!
//! Linking every old file into a new archive, and unlinking it from the old, would be most of a
//! `publish` onto many years. A spare folder is used only if it holds the very files of the live
//! one, so a stale, damaged or missing one costs time and nothing else.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

pub struct Spare {
    folder: PathBuf,
    /// The archive's top-level names that this run changes.
    touched: HashSet<OsString>,
}

impl Spare {
    pub fn new(root: &Path, touched: HashSet<OsString>) -> Self {
        Self { folder: root.join("output").join(".work").join("spare"), touched }
    }

    /// Moves the folders that equal those of `live` into `stage`, and returns their paths there.
    pub fn lend(&self, live: &Path, stage: &Path) -> Vec<PathBuf> {
        let lend = |name: OsString| {
            let (own, target) = (self.folder.join(&name), stage.join(&name));
            (mirrors(&own, &live.join(&name)) && fs::rename(own, &target).is_ok()).then_some(target)
        };
        self.untouched_in(live).into_par_iter().filter_map(lend).collect()
    }

    /// Takes the unchanged folders out of the archive that has just been replaced.
    pub fn refill(&self, old: &Path) {
        let _ = fs::remove_dir_all(&self.folder);
        for name in self.untouched_in(old) {
            let _ = fs::create_dir_all(&self.folder)
                .and_then(|()| fs::rename(old.join(&name), self.folder.join(name)));
        }
    }

    fn untouched_in(&self, archive: &Path) -> Vec<OsString> {
        let entries = entries(archive).into_iter().flatten();
        let kept = entries.filter(|(name, own)| {
            own.is_dir() && identity(own).is_some() && !self.touched.contains(name)
        });
        kept.map(|(name, _)| name).collect()
    }
}

fn entries(folder: &Path) -> Option<BTreeMap<OsString, Metadata>> {
    let entry = |entry: fs::DirEntry| Some((entry.file_name(), entry.metadata().ok()?));
    fs::read_dir(folder).ok()?.map(|own| entry(own.ok()?)).collect()
}

fn mirrors(spare: &Path, live: &Path) -> bool {
    let both = spare.symlink_metadata().ok().zip(live.symlink_metadata().ok());
    both.is_some_and(|(one, other)| identity(&one) == identity(&other))
        && hold_the_same(spare, live)
}

fn hold_the_same(spare: &Path, live: &Path) -> bool {
    entries(spare).zip(entries(live)).is_some_and(|(ours, theirs)| {
        ours.keys().eq(theirs.keys())
            && ours.iter().zip(theirs.values()).all(|((name, one), other)| {
                identity(one) == identity(other)
                    && (!one.is_dir() || hold_the_same(&spare.join(name), &live.join(name)))
            })
    })
}

/// What two links to one file share, or a folder and its twin.
#[cfg(unix)]
fn identity(entry: &Metadata) -> Option<impl PartialEq> {
    use std::os::unix::fs::MetadataExt;
    // With size and time, since some network drives make inode numbers up.
    let file = (entry.dev(), entry.ino(), entry.len(), entry.modified().ok());
    Some((entry.mode(), entry.uid(), entry.gid(), (!entry.is_dir()).then_some(file)))
}

/// Rust cannot tell two links to one file there, so nothing is kept.
#[cfg(not(unix))]
fn identity(_: &Metadata) -> Option<bool> {
    None
}
