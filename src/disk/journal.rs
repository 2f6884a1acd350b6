//! Changing several files as one: all of them, or none.
//!
//! The journal keeps what each file held until the last has been replaced. A write that fails takes
//! the others back at once. After a kill, the next run to lock the workspace does that.

use std::path::{Path, PathBuf};
use std::{fs, io};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};

use super::files::{self, At, sha256};
use crate::message::msg;
use crate::problem::{Problem, Result};

/// A file from the workspace's root, with its new bytes or with none to delete it.
pub type Replacement = (String, Option<Vec<u8>>);

/// How to take one replacement back.
#[derive(Serialize, Deserialize)]
struct Undo {
    file: String,
    /// In Base64. `None` if there was no such file.
    old: Option<String>,
    /// The hash of what the file gets. One that holds something else is not touched again.
    new: Option<String>,
}

fn path(root: &Path) -> PathBuf {
    root.join("output").join(".work").join("unfinished-change.json")
}

/// Whether another run is in the middle of a change, or was killed there.
pub fn is_open(root: &Path) -> bool {
    path(root).exists()
}

/// The caller holds the workspace's lock.
pub fn replace_all(root: &Path, replacements: &[Replacement]) -> Result<()> {
    if replacements.len() <= 1 {
        return replace(root, replacements);
    }
    under_journal(root, replacements, || replace(root, replacements))
}

fn under_journal(
    root: &Path,
    replacements: &[Replacement],
    work: impl FnOnce() -> Result<()>,
) -> Result<()> {
    open(root, replacements)?;
    let done = work().and_then(|()| close(root));
    if done.is_err() {
        // Should this fail too, the journal stays for the next run.
        let _ = take_back(root);
    }
    done
}

fn open(root: &Path, replacements: &[Replacement]) -> Result<()> {
    let mut undos = Vec::new();
    for (file, new) in replacements {
        undos.push(Undo {
            file: file.clone(),
            old: present(&root.join(file))?.map(|bytes| BASE64_STANDARD.encode(bytes)),
            new: new.as_deref().map(sha256),
        });
    }
    files::write(&path(root), serde_json::to_vec(&undos).expect("texts are valid JSON"))
}

fn close(root: &Path) -> Result<()> {
    let journal = path(root);
    Ok(files::remove_file(&journal).at(msg!("remove-leftovers"), &journal)?)
}

/// Undoes a change that was left unfinished, if there is one. The caller holds the lock.
pub fn take_back(root: &Path) -> Result<()> {
    let journal = path(root);
    let Some(text) = present(&journal)? else { return Ok(()) };
    let undos: Vec<Undo> = serde_json::from_slice(&text).map_err(|error| damaged(root, error))?;
    let mut restored = Vec::new();
    for Undo { file, old, new } in undos {
        if present(&root.join(&file))?.as_deref().map(sha256) == new {
            let old = old.map(|text| BASE64_STANDARD.decode(text)).transpose();
            restored.push((file, old.map_err(|error| damaged(root, error))?));
        }
    }
    replace(root, &restored)?;
    close(root)
}

fn damaged(root: &Path, error: impl std::error::Error + Send + Sync + 'static) -> Problem {
    let problem = Problem::io(msg!("read-file"), &path(root), &io::Error::other(error));
    problem.with_remedy(msg!("delete-damaged-journal"))
}

/// `None` if there is no such file.
fn present(path: &Path) -> Result<Option<Vec<u8>>, Problem> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        read => read.map(Some).at(msg!("read-file"), path),
    }
}

/// A file that another program holds stops it before it starts.
fn replace(root: &Path, replacements: &[Replacement]) -> Result<()> {
    let mut written = Vec::new();
    let mut deleted = Vec::new();
    for (file, new) in replacements {
        let path = root.join(file);
        files::expect_replaceable(&path)?;
        match new {
            Some(bytes) => written.push((path, bytes.clone())),
            None => deleted.push(path),
        }
    }
    files::write_all(written)?;
    for path in deleted {
        files::remove_file(&path).at(msg!("delete-input"), &path)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const BEFORE: [Option<&str>; 3] = [Some("old"), None, Some("old")];

    /// One file is changed, one made and one deleted.
    fn prepared() -> (tempfile::TempDir, Vec<Replacement>) {
        let folder = tempfile::tempdir().unwrap();
        for name in ["changed", "deleted"] {
            fs::write(folder.path().join(name), "old").unwrap();
        }
        let new = [("changed", Some("new")), ("made", Some("new")), ("deleted", None)];
        (folder, new.map(|(name, text)| (name.into(), text.map(Into::into))).into())
    }

    #[track_caller]
    fn assert_holds(root: &Path, expected: [Option<&str>; 3]) {
        let texts = ["changed", "made", "deleted"].map(|it| fs::read_to_string(root.join(it)).ok());
        assert_eq!(texts.each_ref().map(Option::as_deref), expected);
        assert!(!is_open(root));
    }

    #[test]
    fn a_change_that_succeeds_leaves_every_file_new() {
        let (folder, replacements) = prepared();
        replace_all(folder.path(), &replacements).unwrap();
        assert_holds(folder.path(), [Some("new"), Some("new"), None]);
    }

    #[test]
    fn a_failure_after_any_file_takes_the_others_back() {
        for done in 0..=3 {
            let (folder, replacements) = prepared();
            let failed = under_journal(folder.path(), &replacements, || {
                replace(folder.path(), &replacements[..done])?;
                Err(Problem::of(msg!("lock-was-lost")).into())
            });
            assert!(failed.is_err());
            assert_holds(folder.path(), BEFORE);
        }
    }

    #[test]
    fn a_kill_after_any_file_is_taken_back_by_the_next_run() {
        for done in 0..=3 {
            let (folder, replacements) = prepared();
            open(folder.path(), &replacements).unwrap();
            replace(folder.path(), &replacements[..done]).unwrap();
            take_back(folder.path()).unwrap();
            assert_holds(folder.path(), BEFORE);
        }
    }

    #[test]
    fn what_was_edited_by_hand_after_a_kill_is_kept() {
        let (folder, replacements) = prepared();
        open(folder.path(), &replacements).unwrap();
        replace(folder.path(), &replacements[..2]).unwrap();
        fs::write(folder.path().join("changed"), "mended").unwrap();
        take_back(folder.path()).unwrap();
        assert_holds(folder.path(), [Some("mended"), None, Some("old")]);
    }
}
