//! `output/published`: its index, and where each edition lies.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::edition::{Edition, FORMAT, Summary};
use super::index::{INDEX_FILE, Index, IndexEntry, Withdrawal, fingerprint};
use super::swap::FOLDER;
use super::{edition, json, swap};
use crate::disk;
use crate::inputs::text::read_limited;
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::{Place, Problem};

pub fn restore_hint() -> Message {
    msg!("restore-published-file")
}
const FILE_LIMIT: u64 = 256;

/// A published file's name in messages.
pub fn place(path: &str) -> Place {
    Place::file(
        path.strip_prefix("../")
            .map_or(format!("{FOLDER}/{path}"), |beside| format!("output/{beside}")),
    )
}

#[derive(Clone)]
pub struct Archive {
    pub folder: PathBuf,
    pub index: Index,
    root: PathBuf,
    /// Records by their hash, for editions that a run has made or moved and not yet committed.
    held: HashMap<String, Arc<[u8]>>,
}

impl Archive {
    pub fn open(root: &Path) -> Result<Self, Problem> {
        let mut archive = Self::empty(root);
        if archive.folder.join(INDEX_FILE).exists() {
            archive.index = parse(&archive.read(INDEX_FILE)?, INDEX_FILE)?;
            archive.index.editions.sort_by(|one, other| one.key().cmp(&other.key()));

            let mut names = archive
                .index
                .editions
                .iter()
                .chain(archive.index.withdrawn.iter().map(|withdrawal| &withdrawal.entry))
                .map(|entry| &entry.notice)
                .chain(archive.index.site.keys());
            if let Some(name) = names.find(|name| !is_plain(name)) {
                return Err(
                    place(INDEX_FILE).problem(msg!("foreign-name-in-index", name), restore_hint())
                );
            }
        } else if !archive.unlisted().is_empty() {
            return Err(place(INDEX_FILE).refuse(msg!("index-is-missing")));
        }
        Ok(archive)
    }

    pub fn empty(root: &Path) -> Self {
        Self {
            folder: swap::live_folder(root),
            index: Index {
                format: FORMAT,
                editions: Vec::new(),
                withdrawn: Vec::new(),
                site: BTreeMap::new(),
            },
            root: root.to_owned(),
            held: HashMap::new(),
        }
    }

    /// Set if the index has a format that this version cannot read.
    pub fn newer_format(root: &Path) -> Option<Problem> {
        newer(&Self::empty(root).read(INDEX_FILE).ok()?, INDEX_FILE)
    }

    /// A month's editions of one notice, oldest first.
    pub fn editions(&self, notice: &str, month: Month) -> &[IndexEntry] {
        let all = &self.index.editions;
        let from = all.partition_point(|entry| entry.key() < (notice, month, 0));
        &all[from..all.partition_point(|entry| entry.key() <= (notice, month, u32::MAX))]
    }

    pub fn current(&self, notice: &str, month: Month) -> Option<&IndexEntry> {
        self.editions(notice, month).last()
    }

    pub fn is_current(&self, entry: &IndexEntry) -> bool {
        self.current(&entry.notice, entry.month)
            .is_some_and(|current| current.edition == entry.edition)
    }

    /// Each notice's editions.
    pub fn by_notice(&self) -> Vec<&[IndexEntry]> {
        self.index.editions.chunk_by(|one, other| one.notice == other.notice).collect()
    }

    /// Lists a new edition, whose files are still to be committed.
    pub fn add(&mut self, edition: &Edition, record: &[u8]) -> Result<(), Problem> {
        if let Some(earlier) = self.current(&edition.notice, edition.month) {
            let (sha256, bytes) = (
                earlier.sha256.clone(),
                self.read(&format!("{}/{}", earlier.address(), edition::FILE))?,
            );
            self.held.insert(sha256, bytes.into());
        }
        let entry = IndexEntry::of(edition, record);
        self.held.insert(entry.sha256.clone(), record.into());
        let at = self.index.editions.partition_point(|other| other.key() < entry.key());
        self.index.editions.insert(at, entry);
        Ok(())
    }

    /// A month's withdrawn editions of one notice, oldest first.
    pub fn withdrawals(&self, notice: &str, month: Month) -> impl Iterator<Item = &Withdrawal> {
        self.index.withdrawn.iter().filter(move |withdrawal| {
            withdrawal.entry.notice == notice && withdrawal.entry.month == month
        })
    }

    /// Where a file of the archive is, withdrawn or not.
    pub fn locate(&self, path: &str) -> PathBuf {
        path.strip_prefix("../")
            .map_or_else(|| self.folder.join(path), |beside| self.root.join("output").join(beside))
    }

    pub fn path(&self, entry: &IndexEntry) -> String {
        if self.is_current(entry) { entry.address() } else { entry.retired_path() }
    }

    pub fn read(&self, path: &str) -> Result<Vec<u8>, Problem> {
        read_limited(&self.locate(path), &place(path).file, FILE_LIMIT)
            .map_err(|problem| problem.with_remedy(restore_hint()))
    }

    pub fn edition(&self, entry: &IndexEntry) -> Result<Edition, Problem> {
        self.record(entry)
    }

    pub fn summary(&self, entry: &IndexEntry) -> Result<Summary, Problem> {
        self.record(entry)
    }

    fn record<T: DeserializeOwned>(&self, entry: &IndexEntry) -> Result<T, Problem> {
        let path = format!("{}/{}", self.path(entry), edition::FILE);
        let bytes = self
            .held
            .get(&entry.sha256)
            .map_or_else(|| self.read(&path).map(Arc::from), |held| Ok(held.clone()))?;
        // What is read here is repeated on the site and in new notices.
        if fingerprint(&path, &bytes) != entry.sha256 {
            return Err(place(&path).problem(msg!("record-was-altered"), restore_hint()));
        }
        parse(&bytes, &path)
    }

    pub fn index_bytes(&self) -> Vec<u8> {
        json::to_lines(&self.index)
    }

    /// The folders that hold an edition which the index lacks.
    pub fn unlisted(&self) -> Vec<String> {
        let listed: std::collections::HashSet<String> =
            self.index.editions.iter().map(|entry| self.path(entry)).collect();
        let folders = walkdir::WalkDir::new(&self.folder)
            .min_depth(2)
            .max_depth(3)
            .sort_by_file_name()
            .into_iter()
            .flatten();
        let paths = folders.filter(|folder| folder.file_type().is_dir()).filter_map(|folder| {
            let path = disk::name_within(&self.folder, folder.path())?;
            let holds_one = || {
                [edition::FILE, crate::render::CSV_FILE]
                    .iter()
                    .any(|name| folder.path().join(name).exists())
            };
            (!listed.contains(&path) && holds_one()).then_some(path)
        });
        paths.collect()
    }
}

/// Whether a name of the index, which becomes a path, stays inside the folder.
pub fn is_plain(name: &str) -> bool {
    name.split('/')
        .all(|part| !part.starts_with('.') && !part.is_empty() && !part.contains(['\\', ':']))
}

pub fn parse<T: DeserializeOwned>(bytes: &[u8], path: &str) -> Result<T, Problem> {
    if let Some(problem) = (path == INDEX_FILE).then(|| newer(bytes, path)).flatten() {
        return Err(problem);
    }
    serde_json::from_slice(bytes).map_err(|error| {
        if path == INDEX_FILE && String::from_utf8_lossy(bytes).contains("\n<<<<<<<") {
            return place(path).refuse(msg!("index-in-conflict"));
        }
        let damaged = || {
            Place { line: error.line(), ..place(path) }
                .problem(msg!("record-is-damaged", error), restore_hint())
        };
        newer(bytes, path).unwrap_or_else(damaged)
    })
}

fn newer(bytes: &[u8], path: &str) -> Option<Problem> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u32,
    }
    let format = serde_json::from_slice::<Versioned>(bytes).ok()?.format;
    (format > FORMAT).then(|| {
        place(path).problem(msg!("format-too-new", format, newest = FORMAT), msg!("upgrade-nencho"))
    })
}
