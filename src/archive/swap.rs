//! Replaces the published folder in one step.
//!
//! The new archive is built beside the old one, from new files and hard links to unchanged ones,
//! and the two folders then trade places. Until that moment the old archive is not touched.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use rayon::prelude::*;

use crate::disk::{self, At, Lock};
use crate::problem::{Place, Problem};
use crate::progress::Progress;

pub const FOLDER: &str = "output/published";

fn published(root: &Path) -> PathBuf {
    root.join("output").join("published")
}

/// Where the old archive waits on a system that needs two renames.
fn set_aside(root: &Path) -> PathBuf {
    root.join("output").join(".work").join("previous")
}

/// The archive's folder. After a kill between the two renames, that is the one set aside.
pub fn live_folder(root: &Path) -> PathBuf {
    if !published(root).exists() && set_aside(root).exists() {
        set_aside(root)
    } else {
        published(root)
    }
}

/// Finishes what a killed run left of its two renames.
pub fn recover(root: &Path, _: &Lock) -> Result<(), Problem> {
    let (live, aside) = (published(root), set_aside(root));
    match (aside.exists(), live.exists()) {
        (false, _) => Ok(()),
        (true, false) => disk::rename(&aside, &live).at("restore the archive from", &aside),
        (true, true) => {
            fs::remove_dir_all(&aside).at("remove what an interrupted run left", &aside)
        }
    }
}

pub struct Swap<'a> {
    root: &'a Path,
    stage: PathBuf,
    /// Files of the new archive that the old one must not supply.
    placed: Mutex<HashSet<PathBuf>>,
    progress: &'a dyn Progress,
}

impl<'a> Swap<'a> {
    pub fn begin(root: &'a Path, lock: &Lock, progress: &'a dyn Progress) -> Result<Self, Problem> {
        if published(root).is_symlink() {
            let hint = "make it a real folder, and copy it to the web server after publishing";
            return Err(Place::file(FOLDER)
                .problem("the archive is a link, which cannot be replaced in one step", hint));
        }
        Ok(Self { root, stage: lock.scratch.join("published"), placed: Mutex::default(), progress })
    }

    fn claim(&self, path: &str) -> Result<PathBuf, Problem> {
        self.progress.proceed()?;
        let target = self.stage.join(path);
        disk::create_parent(&target)?;
        self.placed.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).insert(target.clone());
        Ok(target)
    }

    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<(), Problem> {
        let target = self.claim(path)?;
        File::create_new(&target)
            .and_then(|mut file| file.write_all(bytes).and_then(|()| file.sync_all()))
            .at("write the file", &target)
    }

    /// Keeps a file of the old archive under a new path.
    pub fn keep_as(&self, old: &str, new: &str) -> Result<(), Problem> {
        link(&published(self.root).join(old), &self.claim(new)?)
    }

    /// Carries over everything else, users' own files too, and makes the new archive the live one.
    pub fn commit(self) -> Result<(), Problem> {
        let (live, aside) = (published(self.root), set_aside(self.root));
        let failed = "replace the folder";
        if !live.exists() {
            self.progress.proceed()?;
            return disk::rename(&self.stage, &live).at(failed, &live);
        }
        let placed = std::mem::take(
            &mut *self.placed.lock().unwrap_or_else(|poisoned| poisoned.into_inner()),
        );
        self.carry_over(&live, &self.stage, &placed)?;
        self.progress.proceed()?;
        if exchange(&self.stage, &live).is_err() {
            rename_twice(&self.stage, &live, &aside).at(failed, &live)?;
        }
        discard(&self.stage);
        Ok(())
    }

    fn carry_over(&self, from: &Path, to: &Path, placed: &HashSet<PathBuf>) -> Result<(), Problem> {
        self.progress.proceed()?;
        fs::create_dir_all(to).at("create the folder", to)?;
        let entries: Vec<fs::DirEntry> =
            fs::read_dir(from).and_then(Iterator::collect).at("list the folder", from)?;
        let (folders, files): (Vec<_>, Vec<_>) =
            entries.iter().partition(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
        for file in files.into_iter().filter(|file| !placed.contains(&to.join(file.file_name()))) {
            link(&file.path(), &to.join(file.file_name()))?;
        }
        folders.into_par_iter().try_for_each(|folder| {
            self.carry_over(&folder.path(), &to.join(folder.file_name()), placed)
        })
    }
}

/// A hard link, or a copy on a drive that has none.
fn link(from: &Path, to: &Path) -> Result<(), Problem> {
    let copy =
        |_| fs::copy(from, to).and_then(|_| File::options().append(true).open(to)?.sync_all());
    fs::hard_link(from, to).or_else(copy).at("keep the file", from)
}

/// Removes the old archive's links on all cores. The lock's owner removes whatever stays.
fn discard(folder: &Path) {
    let entries: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().collect();
    entries.par_iter().for_each(|entry| drop(fs::remove_dir_all(entry.path())));
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, one, CWD, other, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// The exchange where the system has none. [`live_folder`] and [`recover`] cover a kill in between.
pub fn rename_twice(stage: &Path, live: &Path, aside: &Path) -> io::Result<()> {
    disk::rename(live, aside)?;
    disk::rename(stage, live).inspect_err(|_| drop(disk::rename(aside, live)))?;
    // The new archive is live. If this last step fails, `recover` removes the old one.
    let _ = disk::rename(aside, stage);
    Ok(())
}
