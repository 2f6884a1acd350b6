//! Writing files so that none is ever seen half-written, on Windows too.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use backon::{BlockingRetryable, ExponentialBuilder};
use sha2::{Digest, Sha256};
use tempfile::TempPath;

use super::permissions;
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
    let path = PathBuf::from_iter(path.strip_prefix(".").unwrap_or(path));
    if path.as_os_str().is_empty() { ".".into() } else { path.display().to_string() }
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

/// Renames a file or folder.
pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    patiently(|| fs::rename(from, to))
}

/// Removes a file, if it exists.
pub fn remove_file(path: &Path) -> io::Result<()> {
    match patiently(|| fs::remove_file(path)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed,
    }
}

/// On Windows a virus scanner or the search indexer holds new files for a moment, so a refusal is
/// tried again for about 2.5 seconds.
pub(super) fn patiently<T>(attempt: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    let pauses =
        ExponentialBuilder::new().with_min_delay(Duration::from_millis(10)).with_max_times(8);
    attempt.retry(pauses).when(is_held_by_another_program).call()
}

fn is_held_by_another_program(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    let is_denied = error.kind() == io::ErrorKind::PermissionDenied;
    cfg!(windows) && (is_denied || error.raw_os_error() == Some(SHARING_VIOLATION))
}

/// Writes every file beside its target first, and puts them in place only once all are on disk.
/// A file keeps its permissions, and a link stays a link.
pub fn write_all(files: impl IntoIterator<Item = (PathBuf, Vec<u8>)>) -> Result<()> {
    let mut staged = Vec::new();
    for (path, bytes) in files {
        expect_replaceable(&path)?;
        let path = behind_links(path);
        create_parent(&path)?;
        staged.push((write_beside(&path, &bytes).at(msg!("write-file"), &path)?, path));
    }
    for (mut file, path) in staged {
        if has_other_names(&path) {
            overwrite(&file, &path).at(msg!("replace-file"), &path)?;
        } else {
            rename(&file, &path).at(msg!("replace-file"), &path)?;
            file.disable_cleanup(true);
        }
    }
    Ok(())
}

/// The file that a chain of symbolic links ends at.
fn behind_links(mut path: PathBuf) -> PathBuf {
    const LONGEST_CHAIN: usize = 40;
    for _ in 0..LONGEST_CHAIN {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

fn write_beside(path: &Path, bytes: &[u8]) -> io::Result<TempPath> {
    // Opened by hand: a plain temporary file is private to its owner.
    let create = |name: &Path| File::create_new(name);
    let mut file = tempfile::Builder::new().make_in(path.parent().unwrap_or(path), create)?;
    permissions::copy(path, file.path());
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

/// Whether the file has hard links, which a rename would cut off.
#[cfg(unix)]
fn has_other_names(path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).is_ok_and(|file| file.nlink() > 1)
}

#[cfg(windows)]
fn has_other_names(path: &Path) -> bool {
    let file = File::open(path).and_then(winapi_util::file::information);
    file.is_ok_and(|file| file.number_of_links() > 1)
}

/// Copies `new` into the file at `path`, and puts the old bytes back if that fails.
fn overwrite(new: &Path, path: &Path) -> io::Result<()> {
    let old = fs::read(path)?;
    let new = fs::read(new)?;
    let mut file = File::options().write(true).open(path)?;
    fill(&mut file, &new).inspect_err(|_| drop(fill(&mut file, &old)))
}

/// The file is not emptied first, so the old bytes keep their room on a full disk.
fn fill(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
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
