//! Making the index anew from the editions on disk, when it is in conflict, one-sided or lost.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use super::edition::Edition;
use super::index::{
    INDEX_FILE, Index, IndexEntry, SiteFile, WITHDRAWAL_FILE, WITHDRAWN, Withdrawal, fingerprint,
};
use super::store::Archive;
use super::{edition, store};
use crate::disk;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Error, Problem, Result};
use crate::render::{HTML_FILE, NOTICE_FILES};

/// The archive as its folders hold it.
pub struct Salvaged {
    pub archive: Archive,
    /// The editions that no side of the old index vouches for, and that must prove themselves.
    pub unlisted: Vec<IndexEntry>,
}

/// An edition on disk whose files are as its record says.
struct Found {
    folder: String,
    entry: IndexEntry,
}

/// Fails if an edition was altered or deleted.
pub fn salvage(root: &Path) -> Result<Salvaged> {
    if let Some(too_new) = Archive::newer_format(root) {
        return Err(too_new.into());
    }
    let mut archive = Archive::empty(root);
    let old_bytes = archive.read(INDEX_FILE).unwrap_or_default();
    let old_index = String::from_utf8_lossy(&old_bytes);
    let listed = listed_entries(&old_index);

    let mut problems = Vec::new();
    let found = find_editions(&archive, &mut problems);
    archive.index.editions = found.iter().map(|found| found.entry.clone()).collect();
    archive.index.withdrawn = find_withdrawals(&archive, &mut problems)?;
    // Each kind of evidence would repeat the findings of the one before, so the first is enough.
    Error::unless_empty(problems)?;
    Error::unless_empty(gaps_in_numbering(&archive, &found))?;
    Error::unless_empty(differences_from_old_index(&archive, &listed))?;
    Error::unless_empty(linked_but_gone(&archive))?;

    archive.index.site = listed_site_files(&old_index);
    let mut unlisted = archive.index.editions.clone();
    unlisted.retain(|entry| !listed.contains(entry));
    Ok(Salvaged { archive, unlisted })
}

/// In the order of the index.
fn find_editions(archive: &Archive, problems: &mut Vec<Problem>) -> Vec<Found> {
    let mut found = Vec::new();
    for folder in archive.unlisted() {
        match whole(archive, &folder) {
            Ok(entry) => found.push(Found { folder, entry }),
            Err(problem) => problems.push(problem),
        }
    }
    found.sort_by(|one, other| one.entry.key().cmp(&other.entry.key()));
    found
}

fn find_withdrawals(archive: &Archive, problems: &mut Vec<Problem>) -> Result<Vec<Withdrawal>> {
    let folder = archive.locate(WITHDRAWN);
    // `MONTH/NOTICE/edition-N/FILE`.
    let walk = WalkDir::new(&folder).min_depth(4).max_depth(4).sort_by_file_name();
    let mut withdrawals = Vec::new();
    for file in walk.into_iter().flatten().filter(|file| file.file_name() == WITHDRAWAL_FILE) {
        let name = disk::name_within(&folder, file.path()).unwrap_or_default();
        let path = format!("{WITHDRAWN}/{name}");
        let withdrawal: Withdrawal = store::parse(&archive.read(&path)?, &path)?;
        // A withdrawal that was killed before it took effect leaves its edition in place.
        let is_still_published = archive.index.editions.contains(&withdrawal.entry);
        if is_still_published || !store::is_plain(&withdrawal.entry.notice) {
            continue;
        }
        match whole(archive, &withdrawal.path()) {
            Ok(entry) => withdrawals.push(Withdrawal { entry, ..withdrawal }),
            Err(problem) => problems.push(problem),
        }
    }
    withdrawals.sort_by(|one, other| one.entry.key().cmp(&other.entry.key()));
    Ok(withdrawals)
}

/// The editions that must have existed, to judge by the numbers and folders of the others.
fn gaps_in_numbering(archive: &Archive, found: &[Found]) -> Vec<Problem> {
    let mut problems = Vec::new();
    for Found { folder, entry } in found {
        // Such as a month's last edition, in the folder of one that was reissued.
        if *folder != archive.path(entry) {
            problems.push(deleted(&entry.address()));
        }
    }
    for entry in archive.index.all_entries().filter(|entry| entry.edition > 1) {
        let predecessor = IndexEntry { edition: entry.edition - 1, ..entry.clone() };
        if counterpart(archive, &predecessor).is_none() {
            problems.push(deleted(&predecessor.retired_path()));
        }
    }
    problems
}

fn differences_from_old_index(archive: &Archive, listed: &[IndexEntry]) -> Vec<Problem> {
    let mut problems = Vec::new();
    for entry in listed {
        match counterpart(archive, entry) {
            None => problems.push(deleted(&entry.address())),
            // Two branches may each list their own; one of the two was kept.
            Some(found) if listed.contains(found) => {}
            Some(found) => {
                problems.push(altered(&format!("{}/{}", archive.path(found), edition::FILE)));
            }
        }
    }
    problems
}

fn linked_but_gone(archive: &Archive) -> Vec<Problem> {
    let found: BTreeSet<String> = archive.index.all_entries().map(IndexEntry::address).collect();
    linked_addresses(archive).difference(&found).map(|address| deleted(address)).collect()
}

/// The archive's edition of the same notice, month and number.
fn counterpart<'a>(archive: &'a Archive, entry: &IndexEntry) -> Option<&'a IndexEntry> {
    archive.index.all_entries().find(|other| other.key() == entry.key())
}

fn deleted(path: &str) -> Problem {
    store::place(path).refuse(msg!("edition-was-deleted"))
}

fn altered(path: &str) -> Problem {
    store::place(path).refuse(msg!("file-was-altered"))
}

/// The entry of the edition in a folder, if each of its files is as its record says.
fn whole(archive: &Archive, folder: &str) -> Result<IndexEntry, Problem> {
    let path = format!("{folder}/{}", edition::FILE);
    let record = archive.read(&path)?;
    let edition: Edition = store::parse(&record, &path).map_err(|_| altered(&path))?;
    for name in NOTICE_FILES {
        if archive.is_superseded_damage(&edition, folder, name) {
            continue;
        }
        let path = format!("{folder}/{name}");
        if edition.files.get(name) != Some(&fingerprint(name, &archive.read(&path)?)) {
            return Err(altered(&path));
        }
    }
    Ok(IndexEntry::of(&edition, &record))
}

/// The entries on either side of a conflict. Each stands on a line of its own.
fn listed_entries(text: &str) -> Vec<IndexEntry> {
    match serde_json::from_str::<Index>(text) {
        Ok(index) => index.all_entries().cloned().collect(),
        Err(_) => items(text).filter_map(|item| serde_json::from_str(item).ok()).collect(),
    }
}

/// The site's files on either side of a conflict.
fn listed_site_files(text: &str) -> BTreeMap<String, SiteFile> {
    let mut files = BTreeMap::new();
    for item in items(text) {
        let object = format!("{{{item}}}");
        if let Ok(file) = serde_json::from_str::<BTreeMap<String, SiteFile>>(&object) {
            files.extend(file);
        }
    }
    files.retain(|name, _| store::is_plain(name));
    files
}

/// The lines of an index, without their indentation and commas.
fn items(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(|line| line.trim().trim_end_matches(','))
}

/// Each `MONTH/NOTICE` that the old site links to, which tells of an edition even without an index.
fn linked_addresses(archive: &Archive) -> BTreeSet<String> {
    let mut pages = vec![archive.locate(HTML_FILE)];
    if let Ok(histories) = fs::read_dir(archive.locate("history")) {
        pages.extend(histories.flatten().map(|file| file.path()));
    }
    let mut addresses = BTreeSet::new();
    for page in pages {
        let html = fs::read_to_string(page).unwrap_or_default();
        addresses.extend(html.split('"').filter_map(address_of_pdf));
    }
    addresses
}

/// `2026-04/low` for `../2026-04/low/notice.pdf`.
fn address_of_pdf(link: &str) -> Option<String> {
    let address = link.trim_start_matches("../").strip_suffix("/notice.pdf")?;
    let (month, _) = address.split_once('/')?;
    month.parse::<Month>().is_ok().then(|| address.to_owned())
}
