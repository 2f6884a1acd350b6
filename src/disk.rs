//! Writing files so that none is ever seen half-written, on Windows too.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use backon::{BlockingRetryable, ExponentialBuilder};
use sha2::{Digest, Sha256};

use crate::message::{Message, msg};
use crate::problem::{Problem, Result};

pub fn sha256(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    Sha256::digest(bytes)
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .map(|half| HEX[half as usize] as char)
        .collect()
}

/// Names the path and the attempt in an I/O error.
pub trait At<T> {
    fn at(self, action: Message, path: &Path) -> Result<T, Problem>;
}

impl<T> At<T> for io::Result<T> {
    fn at(self, action: Message, path: &Path) -> Result<T, Problem> {
        self.map_err(|error| Problem::io(action, path, &error))
    }
}

/// A path from `folder`, with `/` on every system.
pub fn name_within(folder: &Path, path: &Path) -> Option<String> {
    Some(path.strip_prefix(folder).ok()?.to_str()?.replace('\\', "/"))
}

/// A path as the user would type it from here, with this system's separator throughout.
pub fn shown(path: &Path) -> String {
    PathBuf::from_iter(path.strip_prefix(".").unwrap_or(path)).display().to_string()
}

/// The top of the git repository that an absolute path lies in.
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

pub fn create_parent(path: &Path) -> Result<&Path, Problem> {
    let parent = path.parent().unwrap_or(path);
    fs::create_dir_all(parent).at(msg!("create-folder"), parent)?;
    Ok(parent)
}

/// Fails if the file exists and cannot be replaced, as when Excel has it open.
pub fn expect_replaceable(path: &Path) -> Result<(), Problem> {
    match File::options().append(true).open(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(error).at(msg!("replace-file"), path)
        }
        _ => Ok(()),
    }
}

/// Renames a file or folder. On Windows a virus scanner or the search indexer holds new files for
/// a moment, so a refusal is tried again for about 2.5 seconds.
pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let pauses =
        ExponentialBuilder::new().with_min_delay(Duration::from_millis(10)).with_max_times(8);
    let attempt = || fs::rename(from, to);
    attempt.retry(pauses).when(is_held_by_another_program).call()
}

fn is_held_by_another_program(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    let is_denied = error.kind() == io::ErrorKind::PermissionDenied;
    cfg!(windows) && (is_denied || error.raw_os_error() == Some(SHARING_VIOLATION))
}

/// Writes every file beside its target first, and renames them only once all are on disk.
pub fn write_all(files: impl IntoIterator<Item = (PathBuf, Vec<u8>)>) -> Result<()> {
    let mut staged = Vec::new();
    for (path, bytes) in files {
        expect_replaceable(&path)?;
        // Opened by hand: a plain temporary file is private to its owner.
        let create = |name: &Path| File::create_new(name);
        let mut file = tempfile::Builder::new()
            .make_in(create_parent(&path)?, create)
            .at(msg!("write-file"), &path)?;
        file.write_all(&bytes)
            .and_then(|()| file.as_file().sync_all())
            .at(msg!("write-file"), &path)?;
        staged.push((file.into_temp_path(), path));
    }
    for (mut file, path) in staged {
        rename(&file, &path).at(msg!("replace-file"), &path)?;
        file.disable_cleanup(true);
    }
    Ok(())
}

pub fn write(path: &Path, bytes: impl Into<Vec<u8>>) -> Result<()> {
    write_all([(path.to_owned(), bytes.into())])
}

/// `output/.work`: scratch space on the same disk as the output, which git ignores.
pub fn work_folder(root: &Path) -> Result<PathBuf, Problem> {
    let folder = root.join("output").join(".work");
    let ignore = folder.join(".gitignore");
    if !ignore.exists() {
        create_parent(&ignore)?;
        fs::write(&ignore, "*\n").at(msg!("write-file"), &ignore)?;
    }
    Ok(folder)
}

/// Held by whichever command changes the workspace. The system releases it if the process dies.
pub struct Lock {
    _file: File,
    /// An empty folder for the holder alone, removed with the lock.
    pub scratch: PathBuf,
}

impl Lock {
    pub fn acquire(root: &Path) -> Result<Self, Problem> {
        let folder = work_folder(root)?;
        let path = folder.join("lock");
        let file = File::options()
            .create(true)
            .truncate(false)
            .write(true)
            .open(&path)
            .at(msg!("lock-workspace"), &path)?;
        file.lock().at(msg!("lock-workspace"), &path)?;
        let scratch = folder.join("scratch");
        if scratch.exists() {
            fs::remove_dir_all(&scratch).at(msg!("remove-leftovers"), &scratch)?;
        }
        fs::create_dir(&scratch).at(msg!("create-folder"), &scratch)?;
        Ok(Self { _file: file, scratch })
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Whatever stays is removed by the next holder.
        let _ = fs::remove_dir_all(&self.scratch);
    }
}

#[cfg(all(test, windows))]
mod tests {
    use std::os::windows::fs::OpenOptionsExt;

    use super::*;

    #[test]
    fn a_rename_waits_for_a_file_that_is_held_for_a_moment() {
        let folder = tempfile::tempdir().unwrap();
        let [from, to] = ["new", "live"].map(|name| folder.path().join(name));
        fs::write(&from, "new").unwrap();
        let scanner = File::options().read(true).share_mode(0).open(&from).unwrap();
        assert!(rename(&from, &to).is_err());
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(50));
            drop(scanner);
        });
        rename(&from, &to).unwrap();
        assert_eq!(fs::read_to_string(to).unwrap(), "new");
    }
}
