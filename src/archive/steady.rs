//! Reading the archive without the lock, which needs write access, while another run may replace it.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::index::INDEX_FILE;
use super::recovery::live_folder;
use super::store::Archive;
use crate::message::msg;
use crate::problem::{Problem, Result};

const MOST_ATTEMPTS: usize = 50;

/// What any swap changes.
#[derive(PartialEq)]
struct State {
    folder: PathBuf,
    /// It has the hash of every record and of every page of the site.
    index: Option<Vec<u8>>,
    /// Of the folder that holds the archive. It tells of a swap that began and was undone.
    changed: Option<SystemTime>,
}

impl State {
    fn of(root: &Path) -> Self {
        let changed = fs::metadata(root.join("output")).and_then(|output| output.modified()).ok();
        let folder = live_folder(root);
        Self { index: fs::read(folder.join(INDEX_FILE)).ok(), folder, changed }
    }
}

impl Archive {
    /// What `read` makes of one whole archive. It reads again if that was replaced meanwhile.
    pub fn read_steadily<T>(root: &Path, read: impl Fn(&Self) -> Result<T>) -> Result<T> {
        for _ in 0..MOST_ATTEMPTS {
            let before = State::of(root);
            let result = Self::open(root).map_err(Into::into).and_then(|archive| read(&archive));
            if State::of(root) == before {
                return result;
            }
        }
        Err(Problem::of(msg!("archive-keeps-changing")).into())
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::disk;

    #[test]
    fn a_reading_that_straddles_a_swap_is_made_again() {
        let workspace = tempfile::tempdir().unwrap();
        let root = workspace.path();
        let publish = |version: usize| {
            let mut index = Archive::empty(root).index_bytes();
            index.extend(b"\n".repeat(version));
            let page = version.to_string().into_bytes();
            let files = [(INDEX_FILE, index), ("one", page.clone()), ("other", page)];
            disk::write_all(files.map(|(name, bytes)| (live_folder(root).join(name), bytes)))
        };
        publish(1).unwrap();
        let is_first = Cell::new(true);
        let pages = Archive::read_steadily(root, |archive| {
            let one = archive.read("one")?;
            if is_first.replace(false) {
                publish(2)?;
            }
            Ok([one, archive.read("other")?])
        });
        assert_eq!(pages.unwrap(), [b"2", b"2"]);
    }
}
