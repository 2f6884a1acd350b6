//! Telling at once that a run on this computer was killed.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

/// A file on the computer's own disk, which a run keeps locked for as long as it lives. A run on
/// another computer has none here, so it is never taken for dead.
pub struct Witness {
    path: PathBuf,
    file: File,
}

impl Witness {
    /// `None` where `folder` has no locks to trust. The run's end is then known only by its silence.
    pub fn of(run: &str, folder: &Path) -> Option<Self> {
        let path = path_of(run, folder);
        let witness = Self { file: File::create_new(&path).ok()?, path };
        witness.file.try_lock().ok()?;
        let second_try = File::open(&witness.path).ok()?.try_lock();
        matches!(second_try, Err(TryLockError::WouldBlock)).then_some(witness)
    }

    /// Whether the run left its witness unlocked. It tells so once.
    pub fn saw_it_die(run: &str, folder: &Path) -> bool {
        let path = path_of(run, folder);
        let is_dead = File::open(&path).is_ok_and(|file| file.try_lock().is_ok());
        if is_dead {
            let _ = fs::remove_file(path);
        }
        is_dead
    }
}

impl Drop for Witness {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

fn path_of(run: &str, folder: &Path) -> PathBuf {
    folder.join(format!("nencho-run-{run}"))
}
