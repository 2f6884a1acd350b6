//! Replaces the published folder in one step.
//!
//! The new archive is built beside the old one, from new files and hard links to unchanged ones,
//! and the two folders then trade places. Until that moment the old archive is not touched.
//! Where folders cannot trade places, a whole old archive lies beside the published folder until the
//! new one is whole. It never lies in `output/.work` alone, which users may delete.

use std::collections::HashSet;
use std::fs::{self, DirEntry, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rayon::prelude::*;

use super::index::INDEX_FILE;
use super::mirror::{entries, is_folder, link, mirror};
use crate::disk::{self, At, Lock, permissions};
use crate::message::msg;
use crate::pricing::spelling;
use crate::problem::{Place, Problem};
use crate::progress::Progress;

pub const FOLDER: &str = "output/published";

fn published(root: &Path) -> PathBuf {
    root.join("output").join("published")
}

/// Where the old archive waits on a system that needs two renames.
fn set_aside(root: &Path) -> PathBuf {
    root.join("output").join("published.previous")
}

/// A copy of the old archive, while the files of a folder that cannot be renamed are replaced.
fn backup(root: &Path) -> PathBuf {
    root.join("output").join("published.backup")
}

/// While this file exists, the backup is whole and the published folder may not be.
fn backup_mark(root: &Path) -> PathBuf {
    root.join("output").join("published.backup.txt")
}

/// Where release 0.2 leaves an archive: `previous` when set aside, and `backup` when copied.
fn left_by_release(root: &Path, name: &str) -> PathBuf {
    root.join("output").join(".work").join(name)
}

fn set_aside_by_any_release(root: &Path) -> [PathBuf; 2] {
    [set_aside(root), left_by_release(root, "previous")]
}

/// Whether the folder holds nothing of an archive. A sync tool or a script may have made it again,
/// and put a file such as `desktop.ini` into it.
fn is_vacant(folder: &Path) -> bool {
    let is_archived = |name: &str| name == INDEX_FILE || spelling::month(name).is_ok();
    let holds_no_archive = |entries: Vec<DirEntry>| {
        !entries.iter().any(|entry| entry.file_name().to_str().is_some_and(is_archived))
    };
    !folder.exists() || entries(folder).is_ok_and(holds_no_archive)
}

/// Links into `to` the files that only `from` has.
fn keep_strays(from: &Path, to: &Path) -> Result<(), Problem> {
    fs::create_dir_all(to).at(msg!("create-folder"), to)?;
    for entry in entries(from)? {
        let target = to.join(entry.file_name());
        if is_folder(&entry) {
            keep_strays(&entry.path(), &target)?;
        } else if !target.exists() {
            link(&entry.path(), &target)?;
        }
    }
    Ok(())
}

/// The archive's folder. After a kill during a swap that takes several steps, that is the old one.
pub fn live_folder(root: &Path) -> PathBuf {
    let live = published(root);
    if backup_mark(root).exists() && backup(root).exists() {
        return backup(root);
    }
    if left_by_release(root, "backup").exists() {
        return left_by_release(root, "backup");
    }
    let aside = set_aside_by_any_release(root).into_iter().find(|aside| aside.exists());
    aside.filter(|_| is_vacant(&live)).unwrap_or(live)
}

/// Undoes or finishes what a killed run left of a swap.
pub fn recover(root: &Path, lock: &Lock) -> Result<(), Problem> {
    let live = published(root);
    let whole = live_folder(root);
    if whole == backup(root) {
        mirror(&whole, &live, &|| lock.expect_held())?;
    } else if whole != live {
        if live.exists() && is_vacant(&live) {
            keep_strays(&live, &whole)?;
        }
        let _ = fs::remove_dir_all(&live);
        disk::rename(&whole, &live).at(msg!("restore-archive-from"), &whole)?;
    }
    // The mark first, so that a half-removed backup is never taken for the archive.
    disk::remove_file(&backup_mark(root)).at(msg!("remove-leftovers"), &backup_mark(root))?;
    for leftover in set_aside_by_any_release(root).into_iter().chain([backup(root)]) {
        if leftover.exists() {
            fs::remove_dir_all(&leftover).at(msg!("remove-leftovers"), &leftover)?;
        }
    }
    // Release 0.2 leaves a second set of links to the archive here, which nothing reads.
    let _ = fs::remove_dir_all(left_by_release(root, "spare"));
    Ok(())
}

/// How folders are moved. Tests stand in for a drive that refuses.
struct Moves {
    exchange: fn(&Path, &Path) -> io::Result<()>,
    rename: fn(&Path, &Path) -> io::Result<()>,
}

/// A new archive in the making. Dropping it without [`Swap::commit`] leaves the old one as it was.
pub struct Swap<'a> {
    root: &'a Path,
    lock: &'a Lock,
    /// Where the new archive is built, and where the old one lies after the swap.
    stage: PathBuf,
    /// Files of the new archive that the old one must not supply.
    placed: Mutex<HashSet<PathBuf>>,
    progress: &'a dyn Progress,
}

impl<'a> Swap<'a> {
    pub fn begin(
        root: &'a Path,
        lock: &'a Lock,
        progress: &'a dyn Progress,
    ) -> Result<Self, Problem> {
        if published(root).is_symlink() {
            let hint = msg!("use-real-folder");
            return Err(Place::file(FOLDER).problem(msg!("archive-is-link"), hint));
        }
        let stage = lock.scratch.join("published");
        fs::create_dir_all(&stage).at(msg!("create-folder"), &stage)?;
        // Now, so that what is written below inherits a shared group.
        permissions::copy(&published(root), &stage);
        Ok(Self { root, lock, stage, placed: Mutex::default(), progress })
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

    /// Keeps a file of the old archive out of the new one.
    pub fn leave_out(&self, path: &str) {
        self.placed().insert(self.stage.join(path));
    }

    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<(), Problem> {
        let target = self.claim(path)?;
        let old = published(self.root).join(path);
        write_successor(&old, &target, bytes).at(msg!("write-file"), &target)
    }

    /// Keeps a file of the old archive under a new path.
    pub fn keep_as(&self, old: &str, new: &str) -> Result<(), Problem> {
        link(&published(self.root).join(old), &self.claim(new)?)
    }

    /// Carries over everything else, users' own files too, and makes the new archive the live one.
    pub fn commit(self) -> Result<(), Problem> {
        self.commit_with(&Moves { exchange, rename: disk::rename })
    }

    fn commit_with(self, moves: &Moves) -> Result<(), Problem> {
        let live = published(self.root);
        if live.exists() {
            let placed = std::mem::take(&mut *self.placed());
            self.carry_over(&live, &self.stage, &placed)?;
        }
        self.proceed()?;
        let aside = set_aside(self.root);
        let moved = if live.exists() {
            (moves.exchange)(&self.stage, &live)
                .or_else(|_| rename_twice(moves, &self.stage, &live, &aside))
        } else {
            (moves.rename)(&self.stage, &live)
        };
        match moved {
            Ok(()) => {}
            Err(error) if aside.exists() => return Err(error).at(msg!("replace-folder"), &live),
            Err(_) => self.replace_in_place(&live)?,
        }
        discard(&self.stage);
        Ok(())
    }

    fn proceed(&self) -> Result<(), Problem> {
        self.progress.proceed()?;
        self.lock.expect_held()
    }

    /// For a folder that may not be renamed, as on a share where somebody has it open.
    fn replace_in_place(&self, live: &Path) -> Result<(), Problem> {
        let replaced = self.back_up_and_mirror(live);
        if self.lock.expect_held().is_ok() {
            // Puts the old files back after a failure. What this leaves undone, the next run does.
            let _ = recover(self.root, self.lock);
        }
        replaced
    }

    fn back_up_and_mirror(&self, live: &Path) -> Result<(), Problem> {
        const MARK: &str =
            "A run was interrupted. Keep published.backup, and run `nencho rebuild`.\n";
        let mark = backup_mark(self.root);
        fs::create_dir_all(live).at(msg!("create-folder"), live)?;
        self.carry_over(live, &backup(self.root), &HashSet::new())?;
        File::create(&mark)
            .and_then(|mut file| file.write_all(MARK.as_bytes()).and_then(|()| file.sync_all()))
            .at(msg!("write-file"), &mark)?;
        mirror(&self.stage, live, &|| self.proceed())?;
        disk::remove_file(&mark).at(msg!("replace-folder"), live)
    }

    /// Links all that lies in `from` into `to`, except where `placed` has the new path.
    fn carry_over(&self, from: &Path, to: &Path, placed: &HashSet<PathBuf>) -> Result<(), Problem> {
        self.progress.proceed()?;
        let (left_out, kept): (Vec<_>, Vec<_>) = entries(from)?
            .into_iter()
            .partition(|entry| placed.contains(&to.join(entry.file_name())));
        // A folder goes with its last file.
        if kept.is_empty() && !left_out.is_empty() && !to.exists() {
            return Ok(());
        }
        fs::create_dir_all(to).at(msg!("create-folder"), to)?;
        let (folders, files): (Vec<_>, Vec<_>) = kept.into_iter().partition(is_folder);
        for file in files {
            link(&file.path(), &to.join(file.file_name()))?;
        }
        folders.par_iter().try_for_each(|folder| {
            self.carry_over(&folder.path(), &to.join(folder.file_name()), placed)
        })?;
        permissions::copy(from, to);
        Ok(())
    }
}

/// Writes the file that will replace `old`, with its permissions and a later time.
///
/// Browsers and `rsync` go by the time, and a corrected price often leaves the size as it was.
fn write_successor(old: &Path, new: &Path, bytes: &[u8]) -> io::Result<()> {
    /// The smallest difference that a zip file or a FAT drive records.
    const TICK: Duration = Duration::from_secs(2);
    let mut file = File::create_new(new)?;
    file.write_all(bytes)?;
    if let Ok(old_time) = fs::metadata(old).and_then(|old| old.modified())
        && file.metadata()?.modified()? < old_time + TICK
    {
        // Some shares let no time be set.
        let _ = file.set_modified(old_time + TICK);
    }
    permissions::copy(old, new);
    file.sync_all()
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
fn rename_twice(moves: &Moves, stage: &Path, live: &Path, aside: &Path) -> io::Result<()> {
    let rename = moves.rename;
    rename(live, aside)?;
    rename(stage, live).inspect_err(|_| drop(rename(aside, live)))?;
    // The new archive is live. If this last step fails, `recover` removes the old one.
    let _ = rename(aside, stage);
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use tempfile::TempDir;

    use super::*;
    use crate::message::Message;

    const OLD: [&str; 3] = ["gone/page=old", "month/own=own", "month/page=old"];
    const NEW: [&str; 3] = ["month/own=own", "month/page=new", "next/page=new"];
    const NO_RENAMES: Moves = Moves { exchange: refuse, rename: refuse };

    fn refuse(_: &Path, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::PermissionDenied.into())
    }

    /// Stops the run before the given step. A panic stands for a kill, since it undoes nothing.
    struct Stop {
        steps_left: AtomicUsize,
        is_kill: bool,
    }

    impl Progress for Stop {
        fn proceed(&self) -> Result<(), Problem> {
            if self.steps_left.fetch_sub(1, Ordering::SeqCst) != 0 {
                return Ok(());
            }
            assert!(!self.is_kill, "killed");
            Err(Problem::of(Message::Plain("failed".into())))
        }
    }

    fn never() -> Stop {
        Stop { steps_left: usize::MAX.into(), is_kill: false }
    }

    fn with_old_archive() -> TempDir {
        let workspace = TempDir::new().unwrap();
        for (name, text) in OLD.iter().filter_map(|file| file.split_once('=')) {
            disk::write(&published(workspace.path()).join(name), text).unwrap();
        }
        workspace
    }

    fn contents(folder: &Path) -> Vec<String> {
        let walk = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().flatten();
        let files = walk.filter_map(|file| {
            let text = fs::read_to_string(file.path()).ok()?;
            Some(format!("{}={text}", disk::name_within(folder, file.path())?))
        });
        files.collect()
    }

    fn change(root: &Path, moves: &Moves, stop: &Stop) -> Result<(), Problem> {
        let lock = Lock::acquire(root)?;
        let swap = Swap::begin(root, &lock, stop)?;
        swap.write("month/page", b"new")?;
        swap.write("next/page", b"new")?;
        swap.leave_out("gone/page");
        swap.commit_with(moves)
    }

    fn assert_recovers(root: &Path, expected: [&str; 3]) {
        assert_eq!(contents(&live_folder(root)), expected);
        recover(root, &Lock::acquire(root).unwrap()).unwrap();
        assert_eq!(contents(&published(root)), expected);
        assert_eq!(entries(&root.join("output")).unwrap().len(), 2, "published and .work");
    }

    #[test]
    fn a_folder_that_may_not_be_renamed_is_replaced_in_place_or_put_back() {
        for step in 0.. {
            let workspace = with_old_archive();
            let root = workspace.path();
            if change(root, &NO_RENAMES, &Stop { steps_left: step.into(), is_kill: false }).is_ok()
            {
                assert!(step > 10 && !published(root).join("gone").exists());
                return assert_recovers(root, NEW);
            }
            assert_eq!(contents(&published(root)), OLD, "failed at step {step}");

            let kill = Stop { steps_left: step.into(), is_kill: true };
            assert!(catch_unwind(|| change(root, &NO_RENAMES, &kill)).is_err());
            fs::remove_dir_all(root.join("output/.work")).unwrap();
            assert_recovers(root, OLD);
        }
    }

    #[test]
    fn the_first_archive_needs_no_rename() {
        let workspace = TempDir::new().unwrap();
        change(workspace.path(), &NO_RENAMES, &never()).unwrap();
        assert_eq!(contents(&published(workspace.path())), ["month/page=new", "next/page=new"]);
    }

    fn rename_only_the_live_folder(from: &Path, to: &Path) -> io::Result<()> {
        if from.ends_with(FOLDER) { fs::rename(from, to) } else { refuse(from, to) }
    }

    #[test]
    fn a_stop_between_two_renames_loses_nothing_even_if_the_work_folder_is_deleted() {
        let workspace = with_old_archive();
        let root = workspace.path();
        let halfway = Moves { exchange: refuse, rename: rename_only_the_live_folder };
        assert!(change(root, &halfway, &never()).is_err() && !published(root).exists());
        fs::remove_dir_all(root.join("output/.work")).unwrap();
        fs::create_dir(published(root)).unwrap();
        assert_recovers(root, OLD);

        change(root, &Moves { exchange: refuse, rename: disk::rename }, &never()).unwrap();
        assert_recovers(root, NEW);
    }

    #[test]
    fn an_archive_that_release_0_2_left_in_the_work_folder_is_put_back() {
        for name in ["previous", "backup"] {
            let workspace = with_old_archive();
            let root = workspace.path();
            fs::rename(published(root), disk::work_folder(root).unwrap().join(name)).unwrap();
            assert_recovers(root, OLD);
        }
    }
}
