//! One run at a time, also on a share that has no file locks.
//!
//! A run takes the system's lock where there is one, and always a *claim*: a file that only one run
//! can create. Only the claim holds between computers, since a share may grant each of them the
//! system's lock by itself, as NFS with `nolock` and most FUSE drives do. The system's lock keeps out
//! releases 0.1 and 0.2, which know no claim.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::witness::Witness;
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
/// Stands before the run's name in a claim. Release 0.3 takes over one that starts with `locked`
/// as soon as it has the system's lock, and respects this one.
const CLAIMED_BY: &str = "claimed by ";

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
        let computer = Computer { try_lock: File::try_lock, own_folder: std::env::temp_dir() };
        Self::acquire_on(&computer, root, STALE_AFTER)
    }

    fn acquire_on(computer: &Computer, root: &Path, stale: Duration) -> Result<Self, Problem> {
        let folder = work_folder(root)?;
        let mut wait = Wait { began: Instant::now(), is_announced: false };
        let system_lock = system_lock(&folder.join("lock"), computer.try_lock, &mut wait)?;
        let claim = Claim::take(&folder.join("claim"), &computer.own_folder, stale, &mut wait)?;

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

/// Where a run takes place. Tests stand in for several computers.
struct Computer {
    /// How it locks a file of the workspace.
    try_lock: TryLock,
    /// A folder that no other computer sees.
    own_folder: PathBuf,
}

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
    /// Outlives the file, so that a run which ends is not taken for one that was killed.
    _witness: Option<Witness>,
}

impl Claim {
    fn take(
        path: &Path,
        own_folder: &Path,
        stale: Duration,
        wait: &mut Wait,
    ) -> Result<Self, Problem> {
        let run = new_name().at(msg!("lock-workspace"), path)?;
        let witness = Witness::of(&run, own_folder);
        let read = || fs::read_to_string(path).ok();
        let mut seen = None;
        // By this computer's own clock, since a file's time comes from another's.
        let mut seen_since = Instant::now();
        loop {
            match create(path, &run) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => {
                    let heartbeat = Some(heartbeat(created.at(msg!("lock-workspace"), path)?));
                    return Ok(Self { path: path.to_owned(), run, heartbeat, _witness: witness });
                }
            }
            let text = read();
            if text != seen {
                seen = text;
                seen_since = Instant::now();
            }
            let holder = seen.as_deref().and_then(holder_of);
            let was_killed_here = holder.is_some_and(|run| Witness::saw_it_die(run, own_folder));
            // It is read again, since its holder may have ended and another run begun meanwhile.
            if (was_killed_here || seen_since.elapsed() >= stale) && read() == seen {
                super::remove_file(path).at(msg!("lock-workspace"), path)?;
                seen_since = Instant::now();
            } else {
                wait.pause()?;
            }
        }
    }

    fn is_own(&self) -> bool {
        fs::read_to_string(&self.path).is_ok_and(|text| text.contains(&self.run))
    }
}

fn new_name() -> io::Result<String> {
    let mut random = [0; 8];
    getrandom::fill(&mut random).map_err(io::Error::other)?;
    Ok(sha256(&random)[..8].to_owned())
}

/// The run that a claim names.
fn holder_of(claim: &str) -> Option<&str> {
    let (run, _) = claim.strip_prefix(CLAIMED_BY)?.split_once('\n')?;
    run.bytes().all(|byte| byte.is_ascii_hexdigit()).then_some(run)
}

fn create(path: &Path, run: &str) -> io::Result<File> {
    let mut file = patiently(|| File::create_new(path))?;
    let written = file.write_all(format!("{CLAIMED_BY}{run}\n").as_bytes());
    written.inspect_err(|_| drop(fs::remove_file(path)))?;
    Ok(file)
}

fn heartbeat(mut claim: File) -> (Sender<()>, JoinHandle<()>) {
    let (sender, stop) = mpsc::channel();
    let thread = thread::spawn(move || {
        while stop.recv_timeout(HEARTBEAT) == Err(RecvTimeoutError::Timeout) {
            let _ = claim.write_all(b".").and_then(|()| claim.sync_all());
        }
    });
    (sender, thread)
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
    use tempfile::TempDir;

    use super::*;

    const NEVER: Duration = Duration::MAX;

    fn unsupported(_: &File) -> Result<(), TryLockError> {
        Err(TryLockError::Error(io::ErrorKind::Unsupported.into()))
    }

    /// A lock that no other computer sees.
    fn always_granted(_: &File) -> Result<(), TryLockError> {
        Ok(())
    }

    fn computer(root: &Path, name: &str, try_lock: TryLock) -> Computer {
        let own_folder = root.join(name);
        fs::create_dir_all(&own_folder).unwrap();
        Computer { try_lock, own_folder }
    }

    fn count_under_lock(root: &Path, computer: &Computer) {
        let lock = Lock::acquire_on(computer, root, NEVER).unwrap();
        let before = fs::read_to_string(root.join("count")).unwrap_or_default();
        thread::sleep(PAUSE * 2);
        lock.expect_held().unwrap();
        fs::write(root.join("count"), before + "|").unwrap();
    }

    #[test]
    fn runs_take_turns_whatever_the_systems_locks_are_worth() {
        let folder = TempDir::new().unwrap();
        let root = folder.path();
        let computers = [
            computer(root, "a", unsupported),
            computer(root, "b", File::try_lock),
            computer(root, "c", always_granted),
            computer(root, "d", always_granted),
        ];
        thread::scope(|scope| {
            for computer in computers.iter().chain(&computers) {
                scope.spawn(move || count_under_lock(root, computer));
            }
        });
        assert_eq!(fs::read_to_string(root.join("count")).unwrap(), "||||||||");
        for computer in computers {
            assert_eq!(fs::read_dir(computer.own_folder).unwrap().count(), 0);
        }
    }

    #[test]
    fn the_claim_of_a_run_that_was_killed_on_this_computer_is_taken_over_at_once() {
        let folder = TempDir::new().unwrap();
        let root = folder.path();
        for try_lock in [unsupported, always_granted, File::try_lock] {
            let here = computer(root, "here", try_lock);
            fs::write(work_folder(root).unwrap().join("claim"), "claimed by 0123abcd\n..").unwrap();
            fs::write(here.own_folder.join("nencho-run-0123abcd"), "").unwrap();
            Lock::acquire_on(&here, root, NEVER).unwrap().expect_held().unwrap();
            assert_eq!(fs::read_dir(here.own_folder).unwrap().count(), 0);
        }
    }

    #[test]
    fn any_other_claim_is_taken_over_only_after_its_silence() {
        let folder = TempDir::new().unwrap();
        let here = computer(folder.path(), "here", always_granted);
        let claim = work_folder(folder.path()).unwrap().join("claim");
        let silence = PAUSE * 5;
        for left in ["locked by 0123abcd\n", "claimed by 0123abcd\n..", ""] {
            fs::write(&claim, left).unwrap();
            let began = Instant::now();
            Lock::acquire_on(&here, folder.path(), silence).unwrap().expect_held().unwrap();
            assert!(began.elapsed() >= silence && !claim.exists(), "{left}");
        }
    }

    #[test]
    fn earlier_releases_find_the_lock_taken_and_a_claim_that_they_wait_for() {
        let folder = TempDir::new().unwrap();
        let _lock = Lock::acquire(folder.path()).unwrap();
        let work = work_folder(folder.path()).unwrap();
        assert!(File::open(work.join("lock")).unwrap().try_lock().is_err());
        assert!(fs::read_to_string(work.join("claim")).unwrap().starts_with("claimed by "));
    }

    #[test]
    fn a_run_that_was_taken_for_dead_stops_and_leaves_its_successor_alone() {
        let folder = TempDir::new().unwrap();
        let root = folder.path();
        let sleeper = Lock::acquire_on(&computer(root, "a", unsupported), root, NEVER).unwrap();
        let successor = Lock::acquire_on(&computer(root, "b", unsupported), root, PAUSE).unwrap();
        assert!(sleeper.expect_held().is_err());
        drop(sleeper);
        assert!(successor.expect_held().is_ok() && successor.scratch.exists());
    }
}
