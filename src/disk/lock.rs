//! One run at a time, also on a share that has no file locks.
//!
//! A run takes the system's lock where there is one, and always a *claim*: a file that only one run
//! can create. So two computers exclude each other even if only one of them has locks.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::{At, patiently, sha256, work_folder};
use crate::message::msg;
use crate::problem::Problem;

const PAUSE: Duration = Duration::from_millis(20);
/// A shorter wait is not worth a message.
const QUIET_WAIT: Duration = Duration::from_secs(1);
/// A live claim grows at this interval.
const HEARTBEAT: Duration = Duration::from_secs(2);
/// A claim that has not grown for this long was left by a killed run.
const STALE_AFTER: Duration = Duration::from_secs(30);
/// Begins the claim of a run that holds the system's lock too.
const LOCKED: &str = "locked";

/// How the front end follows a wait for the lock.
pub struct Watcher {
    /// Called once in a wait that is long enough to notice.
    pub announce: fn(),
    /// An error gives up the wait.
    pub proceed: fn() -> Result<(), Problem>,
}

static WATCHER: OnceLock<Watcher> = OnceLock::new();

impl Watcher {
    /// Follows every wait of this process.
    pub fn install(self) {
        let _ = WATCHER.set(self);
    }
}

/// Held by whichever command changes the workspace.
pub struct Lock {
    // Fields drop in this order, so the claim is gone before the system lets the next run in.
    claim: Claim,
    _system_lock: Option<File>,
    /// An empty folder for the holder alone, removed with the lock.
    pub scratch: PathBuf,
}

impl Lock {
    pub fn acquire(root: &Path) -> Result<Self, Problem> {
        Self::acquire_with(root, File::try_lock, STALE_AFTER)
    }

    fn acquire_with(root: &Path, try_lock: TryLock, stale: Duration) -> Result<Self, Problem> {
        let folder = work_folder(root)?;
        let mut wait = Wait { began: Instant::now(), is_announced: false };
        let system_lock = system_lock(&folder.join("lock"), try_lock, &mut wait)?;
        let claim = Claim::take(&folder.join("claim"), system_lock.is_some(), stale, &mut wait)?;

        let leftovers = folder.join("scratch");
        if leftovers.exists() {
            fs::remove_dir_all(&leftovers).at(msg!("remove-leftovers"), &leftovers)?;
        }
        // Named after the run, so that one which wakes from sleep cannot write into another's.
        let scratch = leftovers.join(&claim.run);
        fs::create_dir_all(&scratch).at(msg!("create-folder"), &scratch)?;
        Ok(Self { claim, _system_lock: system_lock, scratch })
    }

    /// Fails if another run took this one for dead, as after the computer slept.
    pub fn expect_held(&self) -> Result<(), Problem> {
        if self.claim.is_own() { Ok(()) } else { Err(Problem::of(msg!("lock-was-lost"))) }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Whatever stays is removed by the next holder.
        let _ = fs::remove_dir_all(&self.scratch);
    }
}

type TryLock = fn(&File) -> Result<(), TryLockError>;

/// Waits for the system's lock, which ends with the process. `None` where there is none to be had.
fn system_lock(path: &Path, try_lock: TryLock, wait: &mut Wait) -> Result<Option<File>, Problem> {
    let Ok(file) = File::options().create(true).truncate(false).write(true).open(path) else {
        return Ok(None);
    };
    loop {
        match try_lock(&file) {
            Ok(()) => return Ok(Some(file)),
            Err(TryLockError::WouldBlock) => wait.pause()?,
            Err(TryLockError::Error(_)) => return Ok(None),
        }
    }
}

struct Wait {
    began: Instant,
    is_announced: bool,
}

impl Wait {
    fn pause(&mut self) -> Result<(), Problem> {
        thread::sleep(PAUSE);
        let Some(watcher) = WATCHER.get() else { return Ok(()) };
        if !self.is_announced && self.began.elapsed() >= QUIET_WAIT {
            self.is_announced = true;
            (watcher.announce)();
        }
        (watcher.proceed)()
    }
}

/// A file that names the run which holds the lock, and grows for as long as that run lives.
struct Claim {
    path: PathBuf,
    run: String,
    /// The thread ends when the sender is dropped.
    heartbeat: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Claim {
    fn take(
        path: &Path,
        has_system_lock: bool,
        stale: Duration,
        wait: &mut Wait,
    ) -> Result<Self, Problem> {
        let mut seen = None;
        // By this computer's own clock, since a file's time comes from another's.
        let mut seen_since = Instant::now();
        loop {
            match Self::create(path, has_system_lock) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => return created.at(msg!("lock-workspace"), path),
            }
            let text = fs::read_to_string(path).ok();
            let holder_died =
                has_system_lock && text.as_ref().is_some_and(|text| text.starts_with(LOCKED));
            if text != seen {
                seen = text;
                seen_since = Instant::now();
            }
            if holder_died || seen_since.elapsed() >= stale {
                super::remove_file(path).at(msg!("lock-workspace"), path)?;
                seen_since = Instant::now();
            } else {
                wait.pause()?;
            }
        }
    }

    fn create(path: &Path, has_system_lock: bool) -> io::Result<Self> {
        let mut random = [0; 8];
        getrandom::fill(&mut random).map_err(io::Error::other)?;
        let run = sha256(&random)[..8].to_owned();
        let kind = if has_system_lock { LOCKED } else { "claimed" };

        let mut file = patiently(|| File::create_new(path))?;
        if let Err(error) = file.write_all(format!("{kind} by {run}\n").as_bytes()) {
            let _ = fs::remove_file(path);
            return Err(error);
        }
        let (sender, stop) = mpsc::channel();
        let thread = thread::spawn(move || {
            while stop.recv_timeout(HEARTBEAT) == Err(RecvTimeoutError::Timeout) {
                let _ = file.write_all(b".").and_then(|()| file.sync_all());
            }
        });
        Ok(Self { path: path.to_owned(), run, heartbeat: Some((sender, thread)) })
    }

    fn is_own(&self) -> bool {
        fs::read_to_string(&self.path).is_ok_and(|text| text.contains(&self.run))
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.heartbeat.take() {
            drop(sender);
            let _ = thread.join();
        }
        if self.is_own() {
            let _ = super::remove_file(&self.path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NEVER: Duration = Duration::MAX;

    fn unsupported(_: &File) -> Result<(), TryLockError> {
        Err(TryLockError::Error(io::ErrorKind::Unsupported.into()))
    }

    fn count_under_lock(root: &Path, try_lock: TryLock) {
        let _lock = Lock::acquire_with(root, try_lock, NEVER).unwrap();
        let before = fs::read_to_string(root.join("count")).unwrap_or_default();
        thread::sleep(Duration::from_millis(5));
        fs::write(root.join("count"), before + "|").unwrap();
    }

    #[test]
    fn runs_with_and_without_file_locks_take_turns() {
        let folder = tempfile::tempdir().unwrap();
        let root = folder.path();
        let kinds: [TryLock; 2] = [unsupported, File::try_lock];
        thread::scope(|scope| {
            for try_lock in kinds.repeat(4) {
                scope.spawn(move || count_under_lock(root, try_lock));
            }
        });
        assert_eq!(fs::read_to_string(root.join("count")).unwrap(), "||||||||");
    }

    #[test]
    fn the_claim_of_a_killed_run_is_taken_over() {
        let folder = tempfile::tempdir().unwrap();
        let claim = work_folder(folder.path()).unwrap().join("claim");
        let cases: [(&str, TryLock, Duration); 3] = [
            ("locked by 0123abcd\n", File::try_lock, NEVER),
            ("claimed by 0123abcd\n..", unsupported, PAUSE),
            ("", File::try_lock, PAUSE),
        ];
        for (left, try_lock, stale) in cases {
            fs::write(&claim, left).unwrap();
            Lock::acquire_with(folder.path(), try_lock, stale).unwrap().expect_held().unwrap();
            assert!(!claim.exists());
        }
    }

    #[test]
    fn a_run_that_was_taken_for_dead_stops_and_leaves_its_successor_alone() {
        let folder = tempfile::tempdir().unwrap();
        let sleeper = Lock::acquire_with(folder.path(), unsupported, NEVER).unwrap();
        let successor = Lock::acquire_with(folder.path(), unsupported, PAUSE).unwrap();
        assert!(sleeper.expect_held().is_err());
        drop(sleeper);
        assert!(successor.expect_held().is_ok() && successor.scratch.exists());
    }
}
