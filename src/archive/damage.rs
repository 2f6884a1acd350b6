//! Published files that were lost or altered, and the reissues that make up for them.

use std::collections::BTreeMap;

use super::edition::{Edition, FILE};
use super::index::{IndexEntry, WITHDRAWN, fingerprint};
use super::store::{self, Archive};
use crate::message::msg;
use crate::problem::Problem;
use crate::render::NOTICE_FILES;

impl Archive {
    /// The files in an edition's folder that are not as it records, with the hash of each that is
    /// there. A file that cannot be read is left out, since it may be whole.
    pub fn damage(&self, edition: &Edition, folder: &str) -> BTreeMap<String, Option<String>> {
        let mut damage = BTreeMap::new();
        for name in NOTICE_FILES {
            if let Some(found) = self.damage_of(edition, folder, name) {
                damage.insert(name.to_owned(), found);
            }
        }
        damage
    }

    /// The files of a current edition that are gone, or are not as they were published.
    pub fn damaged_files(&self, current: &Edition) -> Vec<Problem> {
        let mut damage = Vec::new();
        for name in NOTICE_FILES {
            let Some(recorded) = current.files.get(name) else { continue };
            let path = format!("{}/{name}", current.address());
            let place = store::place(&path);
            let remedy = msg!("restore-or-reissue", month = current.month, id = current.notice);
            match self.read(&path) {
                Ok(bytes) if fingerprint(name, &bytes) == *recorded => {}
                Ok(_) => damage.push(place.problem(msg!("published-file-was-altered"), remedy)),
                Err(unreadable) if self.locate(&path).exists() => damage.push(unreadable),
                Err(_) => damage.push(place.problem(msg!("published-file-is-gone"), remedy)),
            }
        }
        damage
    }

    /// Whether a file is damaged just as the next edition records that it was.
    pub fn is_superseded_damage(&self, edition: &Edition, folder: &str, name: &str) -> bool {
        // A current edition has no next one.
        if folder == edition.address() {
            return false;
        }
        let Some(found) = self.damage_of(edition, folder, name) else { return false };
        self.successor(edition).is_some_and(|next| next.supersedes_damage.get(name) == Some(&found))
    }

    fn damage_of(&self, edition: &Edition, folder: &str, name: &str) -> Option<Option<String>> {
        let path = format!("{folder}/{name}");
        if !self.locate(&path).exists() {
            return Some(None);
        }
        let hash = fingerprint(name, &self.read(&path).ok()?);
        (edition.files.get(name) != Some(&hash)).then_some(Some(hash))
    }

    /// It is sought by its folder, since `rebuild` has no index to ask.
    fn successor(&self, edition: &Edition) -> Option<Edition> {
        let next = IndexEntry { edition: edition.edition + 1, ..IndexEntry::of(edition, &[]) };
        let withdrawn = format!("{WITHDRAWN}/{}", next.retired_path());
        [next.address(), next.retired_path(), withdrawn].iter().find_map(|folder| {
            let path = format!("{folder}/{FILE}");
            let found: Edition = store::parse(&self.read(&path).ok()?, &path).ok()?;
            (found.edition == next.edition).then_some(found)
        })
    }
}
