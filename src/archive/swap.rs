//! Replaces the published folder in one step.
//!
//! The new archive is built beside the old one, from new files and hard links to unchanged ones,
//! and the two folders then trade places. Until that moment the old archive is not touched.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::permissions;
use crate::disk::{self, At, Lock};
use crate::message::msg;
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

/// A whole copy of the old archive, while a folder that cannot be renamed is emptied.
fn backup(root: &Path) -> PathBuf {
    root.join("output").join(".work").join("backup")
}

/// The archive's folder. After a kill during a swap that takes several steps, that is the old one.
pub fn live_folder(root: &Path) -> PathBuf {
    if backup(root).exists() {
        backup(root)
    } else if !published(root).exists() && set_aside(root).exists() {
        set_aside(root)
    } else {
        published(root)
    }
}

/// Undoes or finishes what a killed run left of a swap.
pub fn recover(root: &Path, _: &Lock) -> Result<(), Problem> {
    // Release 0.2 leaves a second set of links to the archive here, which nothing reads.
    let _ = fs::remove_dir_all(root.join("output").join(".work").join("spare"));
    if backup(root).exists() {
        let _ = fs::remove_dir_all(published(root));
        disk::rename(&backup(root), &published(root))
            .at(msg!("restore-archive-from"), &backup(root))?;
    }
    let live = published(root);
    let aside = set_aside(root);
    match (aside.exists(), live.exists()) {
        (false, _) => Ok(()),
        (true, false) => disk::rename(&aside, &live).at(msg!("restore-archive-from"), &aside),
        (true, true) => fs::remove_dir_all(&aside).at(msg!("remove-leftovers"), &aside),
    }
}

/// A new archive in the making. Dropping it without [`Swap::commit`] leaves the old one as it was.
pub struct Swap<'a> {
    root: &'a Path,
    /// Where the new archive is built, and where the old one lies after the swap.
    stage: PathBuf,
    /// Files of the new archive that the old one must not supply.
    placed: Mutex<HashSet<PathBuf>>,
    progress: &'a dyn Progress,
}

impl<'a> Swap<'a> {
    pub fn begin(root: &'a Path, lock: &Lock, progress: &'a dyn Progress) -> Result<Self, Problem> {
        if published(root).is_symlink() {
            let hint = msg!("use-real-folder");
            return Err(Place::file(FOLDER).problem(msg!("archive-is-link"), hint));
        }
        let stage = lock.scratch.join("published");
        fs::create_dir_all(&stage).at(msg!("create-folder"), &stage)?;
        // Now, so that what is written below inherits a shared group.
        permissions::copy(&published(root), &stage);
        Ok(Self { root, stage, placed: Mutex::default(), progress })
    }

    fn placed(&self) -> MutexGuard<'_, HashSet<PathBuf>> {
        self.placed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes room for a file in the new archive, and returns where it goes.
    fn claim(&self, path: &str) -> Result<PathBuf, Problem> {
        self.progress.proceed()?;
        let target = self.stage.join(path);
        disk::create_parent(&target)?;
        self.leave_out(path);
        Ok(target)
    }

    /// Keeps a file or folder of the old archive out of the new one.
    pub fn leave_out(&self, path: &str) {
        self.placed().insert(self.stage.join(path));
    }

    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<(), Problem> {
        let target = self.claim(path)?;
        File::create_new(&target)
            .and_then(|mut file| file.write_all(bytes).and_then(|()| file.sync_all()))
            .at(msg!("write-file"), &target)?;
        permissions::copy(&published(self.root).join(path), &target);
        Ok(())
    }

    /// Keeps a file of the old archive under a new path.
    pub fn keep_as(&self, old: &str, new: &str) -> Result<(), Problem> {
        link(&published(self.root).join(old), &self.claim(new)?)
    }

    /// Carries over everything else, users' own files too, and makes the new archive the live one.
    pub fn commit(self) -> Result<(), Problem> {
        let live = published(self.root);
        let failed = msg!("replace-folder");
        if !live.exists() {
            self.progress.proceed()?;
            return disk::rename(&self.stage, &live).at(failed, &live);
        }
        let placed = std::mem::take(&mut *self.placed());
        self.carry_over(&live, &self.stage, &placed)?;
        self.progress.proceed()?;
        let swapped = exchange(&self.stage, &live)
            .or_else(|_| rename_twice(&self.stage, &live, &set_aside(self.root)));
        match swapped {
            Err(error) if error.kind() == io::ErrorKind::CrossesDevices => {
                self.replace_in_place(&live)?
            }
            swapped => swapped.at(failed, &live)?,
        }
        discard(&self.stage);
        Ok(())
    }

    /// For a folder that cannot be renamed, as on the lower layer of an overlay.
    pub fn replace_in_place(&self, live: &Path) -> Result<(), Problem> {
        let copy = self.stage.with_file_name("old");
        let backup = backup(self.root);
        self.carry_over(live, &copy, &HashSet::new())?;
        disk::rename(&copy, &backup).at(msg!("replace-folder"), live)?;
        fs::remove_dir_all(live).at(msg!("replace-folder"), live)?;
        self.progress.proceed()?;
        disk::rename(&self.stage, live)
            .and_then(|()| disk::rename(&backup, &self.stage))
            .at(msg!("replace-folder"), live)
    }

    /// Links all that lies in `from` into `to`, except where `placed` has the new path.
    fn carry_over(&self, from: &Path, to: &Path, placed: &HashSet<PathBuf>) -> Result<(), Problem> {
        self.progress.proceed()?;
        fs::create_dir_all(to).at(msg!("create-folder"), to)?;
        let entries: Vec<fs::DirEntry> =
            fs::read_dir(from).and_then(Iterator::collect).at(msg!("list-folder"), from)?;
        let mut folders = Vec::new();
        for entry in entries {
            let target = to.join(entry.file_name());
            if placed.contains(&target) {
                continue;
            }
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(entry.file_name());
            } else {
                link(&entry.path(), &target)?;
            }
        }
        folders
            .par_iter()
            .try_for_each(|name| self.carry_over(&from.join(name), &to.join(name), placed))?;
        permissions::copy(from, to);
        Ok(())
    }
}

/// A hard link, or a copy on a drive that has none.
fn link(from: &Path, to: &Path) -> Result<(), Problem> {
    fs::hard_link(from, to).or_else(|_| copy_and_sync(from, to)).at(msg!("keep-file"), from)
}

fn copy_and_sync(from: &Path, to: &Path) -> io::Result<()> {
    fs::copy(from, to)?;
    File::options().append(true).open(to)?.sync_all()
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
