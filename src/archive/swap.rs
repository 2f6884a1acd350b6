//! Replaces the published folder in one step.
//!
//! The new archive is built beside the old one, from new files and hard links to unchanged ones,
//! and the two folders then trade places. Until that moment the old archive is not touched.
//! Where folders cannot trade places, [`recovery`] keeps a whole old archive until the new one is whole.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rayon::prelude::*;

use super::mirror::{entries, is_folder, link, mirror};
pub use super::recovery::recover;
use super::recovery::{self, backup, published, set_aside};
use crate::disk::{self, At, Lock, permissions};
use crate::message::msg;
use crate::problem::{Place, Problem};
use crate::progress::Progress;

pub const FOLDER: &str = "output/published";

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

    /// Fails if the old archive has a file there that the new one would carry over, unless it has these bytes.
    pub fn expect_free(&self, path: &str, bytes: &[u8]) -> Result<(), Problem> {
        let is_other = fs::read(published(self.root).join(path)).is_ok_and(|old| old != bytes);
        if is_other && !self.placed().contains(&self.stage.join(path)) {
            return Err(Place::file(format!("{FOLDER}/{path}")).refuse(msg!("file-is-in-the-way")));
        }
        Ok(())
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
            let placed = self.placed().clone();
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
        fs::create_dir_all(live).at(msg!("create-folder"), live)?;
        self.carry_over(live, &backup(self.root), &HashSet::new())?;
        let placed = self.placed().clone();
        let incoming = placed.iter().filter_map(|path| disk::name_within(&self.stage, path));
        recovery::mark_backup(self.root, incoming)?;
        mirror(&self.stage, live, &|| self.proceed())?;
        recovery::unmark_backup(self.root)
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

/// The exchange where the system has none. [`recovery`] covers a kill in between.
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
    use crate::archive::recovery::live_folder;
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

    fn put(folder: &Path, files: &[&str]) {
        for (name, text) in files.iter().filter_map(|file| file.split_once('=')) {
            disk::write(&folder.join(name), text).unwrap();
        }
    }

    #[test]
    fn a_users_own_copies_beside_the_archive_are_left_alone_on_every_kind_of_drive() {
        let own = [
            "published.backup/archive.json=mine",
            "published.backup.txt=my memo",
            "published.previous/archive.json=mine",
        ];
        let two_renames = Moves { exchange: refuse, rename: disk::rename };
        for moves in [Moves { exchange, rename: disk::rename }, two_renames, NO_RENAMES] {
            let workspace = with_old_archive();
            let root = workspace.path();
            put(&published(root), &["archive.json=live"]);
            put(&root.join("output"), &own);
            recover(root, &Lock::acquire(root).unwrap()).unwrap();
            change(root, &moves, &never()).unwrap();
            recover(root, &Lock::acquire(root).unwrap()).unwrap();
            assert_eq!(contents(&published(root))[1..], NEW);
            let mut beside = contents(&root.join("output"));
            beside.retain(|file| file.starts_with("published."));
            assert_eq!(beside, own);
        }
    }

    #[test]
    fn a_backup_that_release_0_3_marked_as_whole_is_put_back() {
        let workspace = TempDir::new().unwrap();
        let root = workspace.path();
        put(&root.join("output/published.backup"), &OLD);
        put(&published(root), &["month/page=old", "next/page=new"]);
        let mark = "A run was interrupted. Keep published.backup, and run `nencho rebuild`.\n";
        fs::write(root.join("output/published.backup.txt"), mark).unwrap();
        assert_recovers(root, OLD);
    }

    #[test]
    fn what_release_0_3_may_have_set_aside_is_copied_back_and_kept() {
        let workspace = TempDir::new().unwrap();
        let root = workspace.path();
        let files = ["2026-04/page=old", "archive.json=old"];
        let aside = root.join("output/published.previous");
        put(&aside, &files);
        assert_eq!(live_folder(root), aside);
        recover(root, &Lock::acquire(root).unwrap()).unwrap();
        assert_eq!(contents(&published(root)), files);
        assert_eq!(contents(&aside), files);
    }

    #[test]
    fn a_file_that_was_added_after_a_kill_outlasts_the_recovery() {
        let workspace = with_old_archive();
        let root = workspace.path();
        put(&backup(root), &OLD);
        recovery::mark_backup(root, ["next/page".to_owned()].into_iter()).unwrap();
        put(&published(root), &["next/page=new", "scans/memo=own"]);
        recover(root, &Lock::acquire(root).unwrap()).unwrap();
        assert_eq!(contents(&published(root)), [&OLD[..], &["scans/memo=own"]].concat());
    }

    #[test]
    fn an_archive_set_aside_is_kept_if_another_was_begun_in_its_place() {
        let workspace = TempDir::new().unwrap();
        let root = workspace.path();
        put(&set_aside(root), &["2026-03/page=old"]);
        put(&published(root), &["2026-04/page=new"]);
        assert!(recover(root, &Lock::acquire(root).unwrap()).is_err());
        assert_eq!(contents(&set_aside(root)), ["2026-03/page=old"]);

        put(&published(root), &["2026-03/page=old"]);
        recover(root, &Lock::acquire(root).unwrap()).unwrap();
        assert!(!set_aside(root).exists());
    }
}
