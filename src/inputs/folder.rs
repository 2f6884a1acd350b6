//! The files of `inputs/`, and references between them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::changes::Changes;
use super::copies::{self, StrayCopy};
use super::fields::{Table, Value, read_toml};
use super::odd_day::OddDay;
use super::text::Text;
use crate::message::msg;
use crate::problem::{Place, Problem, suggest};

const TOP_LEVEL: [&str; 6] =
    ["fuel-prices", "levy", "settings", "spot-prices", "stated-prices", "table-words"];

/// Whether a file may be called so, before its `.toml`.
pub fn is_id(id: &str) -> bool {
    id.chars().all(|c| c.is_alphanumeric() || "-_".contains(c))
}

/// `inputs/` as it is being read, with `changes` laid over the files on disk.
pub struct Folder<'a> {
    pub root: &'a Path,
    pub changes: &'a Changes,
    pub problems: Vec<Problem>,
    pub odd_days: Vec<OddDay>,
    pub copies: Vec<StrayCopy>,
}

impl<'a> Folder<'a> {
    pub fn new(root: &'a Path, changes: &'a Changes) -> Self {
        Self { root, changes, problems: Vec::new(), odd_days: Vec::new(), copies: Vec::new() }
    }

    /// Reads one file; `None` if it is absent or has problems.
    pub fn file<T>(
        &mut self,
        name: &str,
        keys: &[impl AsRef<str>],
        read: impl FnOnce(&Table) -> Option<T>,
    ) -> Option<T> {
        let text = match self.changes.text(name) {
            _ if self.changes.deletes(name) => return None,
            Some(text) => text.clone(),
            None => Text::read(self.root, name)
                .map_err(|problem| self.problems.push(problem))
                .ok()??,
        };
        read_toml(name, &text.content, keys, &mut self.problems, |table| {
            let item = read(table);
            self.odd_days.extend(table.take_odd_days());
            item
        })
    }

    /// Reads every file of a subfolder. Its name without `.toml` is its id.
    pub fn each<T>(
        &mut self,
        kind: &'static str,
        keys: &[impl AsRef<str>],
        read: impl Fn(&str, &Table) -> Option<T>,
    ) -> Named<T> {
        let mut items = BTreeMap::new();
        for id in self.ids(&format!("inputs/{kind}")) {
            let name = format!("inputs/{kind}/{id}.toml");
            let item = self.file(&name, keys, |table| read(&id, table));
            items.insert(id, item);
        }
        Named { kind, items }
    }

    /// The names in a folder: those on disk that the changes leave, and those that they add.
    fn names(&mut self, folder: &str) -> BTreeSet<String> {
        let mut names = BTreeSet::new();
        match std::fs::read_dir(self.root.join(folder)) {
            Ok(entries) => {
                names.extend(
                    entries.flatten().map(|entry| entry.file_name().to_string_lossy().into()),
                );
            }
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
            Err(error) => {
                self.problems.push(Problem::io(msg!("list-folder"), Path::new(folder), &error));
            }
        }
        for (parent, name) in self.changes.names().filter_map(|path| path.rsplit_once('/')) {
            if parent == folder {
                names.insert(name.to_owned());
            }
        }
        names.retain(|name| !self.changes.deletes(&format!("{folder}/{name}")));
        names
    }

    /// The ids of a folder's TOML files.
    pub fn ids(&mut self, folder: &str) -> Vec<String> {
        let names = self.names(folder);
        let mut ids = Vec::new();
        for name in names.iter().filter(|name| !name.starts_with(['.', '~'])) {
            let lower = name.to_lowercase();
            let copy = stray_copy(folder, name, &names);
            match (name.strip_suffix(".toml"), copy) {
                // At the top, no name but the usual ones is read.
                (Some(stem), Some(copy)) if !is_id(stem) || folder == "inputs" => {
                    let message = msg!("stray-copy", original = copy.original);
                    self.problems.push(Place::file(copy.file).refuse(message));
                }
                (Some(id), copy) if is_id(id) => {
                    ids.push(id.to_owned());
                    self.copies.extend(copy);
                }
                // Notepad's `.txt` would otherwise go unnoticed.
                _ if lower.ends_with(".toml") || lower.ends_with(".toml.txt") => {
                    self.problems.push(
                        Place::file(format!("{folder}/{name}"))
                            .problem(msg!("bad-file-name"), msg!("file-name-hint")),
                    );
                }
                _ => {}
            }
        }
        ids
    }

    /// All the problems, with one for each file at the top that nothing reads.
    pub fn finish(mut self) -> Vec<Problem> {
        for id in self.ids("inputs").iter().filter(|id| !TOP_LEVEL.contains(&id.as_str())) {
            let place = Place::file(format!("inputs/{id}.toml"));
            self.problems.push(place.problem(msg!("stray-file"), suggest(id, TOP_LEVEL)));
        }
        self.problems
    }
}

/// Set if `name` looks like a copy of another of the folder's `names`.
fn stray_copy(folder: &str, name: &str, names: &BTreeSet<String>) -> Option<StrayCopy> {
    let stems = names.iter().filter_map(|name| name.strip_suffix(".toml"));
    let original = copies::original(name.strip_suffix(".toml")?, stems)?;
    Some(StrayCopy {
        file: format!("{folder}/{name}"),
        original: format!("{folder}/{original}.toml"),
    })
}

/// A subfolder's contents by id. A file with problems is known by name, without an item.
pub struct Named<T> {
    pub kind: &'static str,
    pub items: BTreeMap<String, Option<T>>,
}

impl<T> Named<T> {
    pub fn items(self) -> Vec<T> {
        self.items.into_values().flatten().collect()
    }

    /// A file with areas makes items whose ids start with its own, and a broken one makes none.
    fn may_be_of_a_broken_file(&self, id: &str) -> bool {
        self.items.iter().any(|(file, item)| item.is_none() && id.starts_with(&format!("{file}-")))
    }

    /// The item that `reference` names. A broken one has been reported already.
    pub fn resolve(&self, reference: Value) -> Option<&T> {
        let id = reference.text()?;
        match self.items.get(&id) {
            Some(item) => item.as_ref(),
            None if self.may_be_of_a_broken_file(&id) => None,
            None => reference.refuse(
                msg!("no-such-input", kind = self.kind, id),
                suggest(&id, self.items.keys().map(String::as_str)),
            ),
        }
    }
}
