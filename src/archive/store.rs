//! `output/published`: its index, and where each edition lies.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::edition::{Edition, FORMAT, Summary};
use super::swap::FOLDER;
use super::{edition, json, swap};
use crate::disk;
use crate::inputs::text::read_limited;
use crate::message::Said;
use crate::pricing::Month;
use crate::problem::{Place, Problem};

pub const INDEX_FILE: &str = "archive.json";
pub const RESTORE: &str =
    "restore the published file from git; to change an edition, use `publish --correct`";
const FILE_LIMIT: u64 = 256;

/// `archive.json`. It lists every edition, so that a deleted one is missed.
#[derive(Clone, Serialize, Deserialize)]
pub struct Index {
    pub format: u32,
    /// By notice, month and edition.
    pub editions: Vec<IndexEntry>,
    pub site: BTreeMap<String, SiteFile>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct IndexEntry {
    pub notice: String,
    pub month: Month,
    pub edition: u32,
    pub date: NaiveDate,
    /// The hash of its `edition.json`.
    pub sha256: String,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SiteFile {
    pub sha256: String,
    /// For a page, the hash of its figure ids in reading order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<String>,
}

/// A file's hash. Text is hashed with `\n` line ends, which a Windows checkout changes.
pub fn fingerprint(name: &str, bytes: &[u8]) -> String {
    if name.ends_with(".pdf") || !bytes.contains(&b'\r') {
        return disk::sha256(bytes);
    }
    let kept = bytes
        .iter()
        .enumerate()
        .filter(|(at, byte)| **byte != b'\r' || bytes.get(at + 1) != Some(&b'\n'));
    disk::sha256(&kept.map(|(_, byte)| *byte).collect::<Vec<u8>>())
}

/// A published file's name in messages.
pub fn place(path: &str) -> Place {
    Place::file(format!("{FOLDER}/{path}"))
}

impl IndexEntry {
    /// The notice's address, where its latest edition lies.
    pub fn address(&self) -> String {
        format!("{}/{}", self.month, self.notice)
    }

    /// Where it lies once it has been reissued.
    pub fn retired_path(&self) -> String {
        format!("{}/edition-{}", self.address(), self.edition)
    }

    fn key(&self) -> (&str, Month, u32) {
        (&self.notice, self.month, self.edition)
    }
}

#[derive(Clone)]
pub struct Archive {
    pub folder: PathBuf,
    pub index: Index,
}

impl Archive {
    pub fn open(root: &Path) -> Result<Self, Problem> {
        let mut archive = Self::empty(root);
        if archive.folder.join(INDEX_FILE).exists() {
            archive.index = parse(&archive.read(INDEX_FILE)?, INDEX_FILE)?;
            archive.index.editions.sort_by(|one, other| one.key().cmp(&other.key()));
            // Its names become paths, which must stay inside the folder.
            let plain = |name: &str| {
                name.split('/').all(|part| {
                    !part.starts_with('.') && !part.is_empty() && !part.contains(['\\', ':'])
                })
            };
            let mut names = archive
                .index
                .editions
                .iter()
                .map(|entry| &entry.notice)
                .chain(archive.index.site.keys());
            if let Some(name) = names.find(|name| !plain(name)) {
                return Err(place(INDEX_FILE)
                    .problem(format!("`{name}` is not a name that nencho writes"), RESTORE));
            }
        } else if !archive.unlisted().is_empty() {
            return Err(place(INDEX_FILE).problem("the index of the archive is missing", RESTORE));
        }
        Ok(archive)
    }

    pub fn empty(root: &Path) -> Self {
        Self {
            folder: swap::live_folder(root),
            index: Index { format: FORMAT, editions: Vec::new(), site: BTreeMap::new() },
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

    pub fn add(&mut self, entry: IndexEntry) {
        let at = self.index.editions.partition_point(|other| other.key() < entry.key());
        self.index.editions.insert(at, entry);
    }

    pub fn path(&self, entry: &IndexEntry) -> String {
        if self.is_current(entry) { entry.address() } else { entry.retired_path() }
    }

    pub fn read(&self, path: &str) -> Result<Vec<u8>, Problem> {
        read_limited(&self.folder.join(path), &place(path).file, FILE_LIMIT)
            .map_err(|problem| Problem { hint: RESTORE.said(), ..problem })
    }

    pub fn edition(&self, entry: &IndexEntry) -> Result<Edition, Problem> {
        self.record(entry)
    }

    pub fn summary(&self, entry: &IndexEntry) -> Result<Summary, Problem> {
        self.record(entry)
    }

    fn record<T: DeserializeOwned>(&self, entry: &IndexEntry) -> Result<T, Problem> {
        let path = format!("{}/{}", self.path(entry), edition::FILE);
        let bytes = self.read(&path)?;
        // What is read here is repeated on the site and in new notices.
        if fingerprint(&path, &bytes) != entry.sha256 {
            return Err(
                place(&path).problem("the record was altered after it was published", RESTORE)
            );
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

pub fn parse<T: DeserializeOwned>(bytes: &[u8], path: &str) -> Result<T, Problem> {
    if let Some(problem) = (path == INDEX_FILE).then(|| newer(bytes, path)).flatten() {
        return Err(problem);
    }
    serde_json::from_slice(bytes).map_err(|error| {
        let damaged = || {
            Place { line: error.line(), ..place(path) }
                .problem(format!("the record is damaged: {error}"), RESTORE)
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
        place(path).problem(
            format!("this is format {format}, and this nencho reads up to {FORMAT}"),
            "upgrade nencho",
        )
    })
}
