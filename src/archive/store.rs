//! `output/published`: its index, and where each edition lies.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use serde::Deserialize;
use serde::de::DeserializeOwned;
use walkdir::WalkDir;

use super::edition::{Edition, FORMAT, Summary};
use super::index::{INDEX_FILE, Index, IndexEntry, Withdrawal, fingerprint};
use super::swap::FOLDER;
use super::{edition, json, recovery};
use crate::disk;
use crate::inputs::text::read_limited;
use crate::message::{Message, msg};
use crate::pricing::Month;
use crate::problem::{Place, Problem};
use crate::render::{CSV_FILE, HTML_FILE, readback};

/// The largest file that is read, in MiB.
const FILE_LIMIT: u64 = 256;

pub fn restore_hint() -> Message {
    msg!("restore-published-file")
}

/// A published file's name in messages.
pub fn place(path: &str) -> Place {
    match path.strip_prefix("../") {
        Some(beside) => Place::file(format!("output/{beside}")),
        None => Place::file(format!("{FOLDER}/{path}")),
    }
}

/// All the editions. Paths are from the published folder; one that starts with `../` lies beside it.
#[derive(Clone)]
pub struct Archive {
    pub folder: PathBuf,
    pub index: Index,
    root: PathBuf,
    /// Records by their hash, for editions that a run has made or moved and not yet committed.
    held: HashMap<String, Arc<[u8]>>,
    /// Whether a record is of a 見本, by its hash, once this run has read it.
    samples: Arc<Mutex<HashMap<String, bool>>>,
}

impl Archive {
    pub fn open(root: &Path) -> Result<Self, Problem> {
        let mut archive = Self::empty(root);
        if archive.folder.join(INDEX_FILE).exists() {
            archive.index = archive.read_index()?;
        } else if !archive.unlisted().is_empty() {
            return Err(place(INDEX_FILE).refuse(msg!("index-is-missing")));
        }
        Ok(archive)
    }

    fn read_index(&self) -> Result<Index, Problem> {
        let bytes = self.read(INDEX_FILE)?;
        let mut index: Index = parse(&bytes, INDEX_FILE)?;
        if index.format > FORMAT {
            return Err(too_new(index.format, INDEX_FILE));
        }
        index.editions.sort_by(|one, other| one.key().cmp(&other.key()));
        let notices = index.all_entries().map(|entry| &entry.notice);
        if let Some(name) = notices.chain(index.site.keys()).find(|name| !is_plain(name)) {
            let cause = msg!("foreign-name-in-index", name);
            return Err(place(INDEX_FILE).problem(cause, restore_hint()));
        }
        Ok(index)
    }

    pub fn empty(root: &Path) -> Self {
        Self {
            folder: recovery::live_folder(root),
            index: Index {
                format: FORMAT,
                editions: Vec::new(),
                withdrawn: Vec::new(),
                site: BTreeMap::new(),
            },
            root: root.to_owned(),
            held: HashMap::new(),
            samples: Arc::default(),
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
        let to = all.partition_point(|entry| entry.key() <= (notice, month, u32::MAX));
        &all[from..to]
    }

    /// The months for which a notice has an edition, in order. A withdrawn one does not count.
    pub fn published_months(&self, notice: &str) -> Vec<Month> {
        let entries = self.index.editions.iter().filter(|entry| entry.notice == notice);
        let mut months = Vec::from_iter(entries.map(|entry| entry.month));
        months.dedup();
        months
    }

    /// The same with the withdrawn months, which customers may have seen.
    pub fn months_ever_published(&self, notice: &str) -> BTreeSet<Month> {
        let entries = self.index.all_entries().filter(|entry| entry.notice == notice);
        entries.map(|entry| entry.month).collect()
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
            let bytes = self.read(&format!("{}/{}", earlier.address(), edition::FILE))?;
            self.held.insert(earlier.sha256.clone(), bytes.into());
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

    /// A month's last withdrawal, unless the month has been published again.
    pub fn standing_withdrawal(&self, notice: &str, month: Month) -> Option<&Withdrawal> {
        self.withdrawals(notice, month).last().filter(|_| self.current(notice, month).is_none())
    }

    /// Where a file of the archive is, withdrawn or not.
    pub fn locate(&self, path: &str) -> PathBuf {
        match path.strip_prefix("../") {
            Some(beside) => self.root.join("output").join(beside),
            None => self.folder.join(path),
        }
    }

    /// The folder of an edition that is not withdrawn.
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

    /// The sentences of a current edition's page, less those that speak only of the edition.
    pub fn wording(&self, current: &Edition) -> Result<Vec<String>, Problem> {
        Ok(self.reading(current)?.wording)
    }

    /// What the page of a current edition shows.
    pub fn reading(&self, current: &Edition) -> Result<readback::Reading, Problem> {
        let page = self.read(&format!("{}/{HTML_FILE}", current.address()))?;
        Ok(readback::html::read(&page))
    }

    pub fn withdrawn_edition(&self, withdrawal: &Withdrawal) -> Result<Edition, Problem> {
        let path = format!("{}/{}", withdrawal.path(), edition::FILE);
        parse(&self.read(&path)?, &path)
    }

    pub fn summary(&self, entry: &IndexEntry) -> Result<Summary, Problem> {
        self.record(entry)
    }

    /// One that cannot be read counts as real.
    pub(super) fn is_sample(&self, entry: &IndexEntry) -> bool {
        let samples = || self.samples.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = samples().get(&entry.sha256) {
            return *known;
        }
        let Ok(summary) = self.summary(entry) else { return false };
        samples().insert(entry.sha256.clone(), summary.listing.sample);
        summary.listing.sample
    }

    pub fn withdrawn_summary(&self, withdrawal: &Withdrawal) -> Result<Summary, Problem> {
        let path = format!("{}/{}", withdrawal.path(), edition::FILE);
        parse(&self.read(&path)?, &path)
    }

    fn record<T: DeserializeOwned>(&self, entry: &IndexEntry) -> Result<T, Problem> {
        let path = format!("{}/{}", self.path(entry), edition::FILE);
        let bytes = match self.held.get(&entry.sha256) {
            Some(held) => Arc::clone(held),
            None => self.read(&path)?.into(),
        };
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
        let listed: HashSet<String> =
            self.index.editions.iter().map(|entry| self.path(entry)).collect();
        // `MONTH/NOTICE` and `MONTH/NOTICE/edition-N`.
        let walk = WalkDir::new(&self.folder).min_depth(2).max_depth(3).sort_by_file_name();
        let mut unlisted = Vec::new();
        for folder in walk.into_iter().flatten().filter(|found| found.file_type().is_dir()) {
            let Some(path) = disk::name_within(&self.folder, folder.path()) else { continue };
            if !listed.contains(&path) && holds_an_edition(folder.path()) {
                unlisted.push(path);
            }
        }
        unlisted
    }
}

fn holds_an_edition(folder: &Path) -> bool {
    folder.join(edition::FILE).exists() || folder.join(CSV_FILE).exists()
}

/// Whether a name of the index, which becomes a path, stays inside the folder.
pub fn is_plain(name: &str) -> bool {
    name.split('/')
        .all(|part| !part.starts_with('.') && !part.is_empty() && !part.contains(['\\', ':']))
}

/// Reads the index or a record.
pub fn parse<T: DeserializeOwned>(bytes: &[u8], path: &str) -> Result<T, Problem> {
    serde_json::from_slice(bytes).map_err(|error| why_unreadable(bytes, path, error))
}

fn why_unreadable(bytes: &[u8], path: &str, error: serde_json::Error) -> Problem {
    if path == INDEX_FILE && String::from_utf8_lossy(bytes).contains("\n<<<<<<<") {
        return place(path).refuse(msg!("index-in-conflict"));
    }
    if let Some(too_new) = newer(bytes, path) {
        return too_new;
    }
    let place = Place { line: error.line(), ..place(path) };
    place.problem(msg!("record-is-damaged", error), restore_hint())
}

/// Set if the file has a format that this version cannot read.
fn newer(bytes: &[u8], path: &str) -> Option<Problem> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u32,
    }
    let format = serde_json::from_slice::<Versioned>(bytes).ok()?.format;
    (format > FORMAT).then(|| too_new(format, path))
}

fn too_new(format: u32, path: &str) -> Problem {
    place(path).problem(msg!("format-too-new", format, newest = FORMAT), msg!("upgrade-nencho"))
}
