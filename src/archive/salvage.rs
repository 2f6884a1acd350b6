//! Making the index anew from the editions on disk, when it is in conflict, one-sided or lost.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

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

/// Fails if an edition was altered or deleted.
pub fn salvage(root: &Path) -> Result<Salvaged> {
    Archive::newer_format(root).map_or(Ok(()), Err)?;
    let mut archive = Archive::empty(root);
    let text = String::from_utf8_lossy(&archive.read(INDEX_FILE).unwrap_or_default()).into_owned();
    let (listed, mut problems) = (listed_entries(&text), Vec::new());
    let mut found =
        |path: &str| whole(&archive, path).map_err(|problem| problems.push(problem)).ok();
    let mut editions: Vec<(String, IndexEntry)> = archive
        .unlisted()
        .into_iter()
        .filter_map(|path| Some((path.clone(), found(&path)?)))
        .collect();
    editions.sort_by(|(_, one), (_, other)| one.key().cmp(&other.key()));
    let mut withdrawn = Vec::new();
    let kept = walkdir::WalkDir::new(archive.locate(WITHDRAWN))
        .min_depth(4)
        .max_depth(4)
        .sort_by_file_name();
    for file in kept.into_iter().flatten().filter(|file| file.file_name() == WITHDRAWAL_FILE) {
        let path = format!(
            "{WITHDRAWN}/{}",
            disk::name_within(&archive.locate(WITHDRAWN), file.path()).unwrap_or_default()
        );
        let withdrawal: Withdrawal = store::parse(&archive.read(&path)?, &path)?;
        // A withdrawal that was killed before it took effect leaves its edition in place.
        if editions.iter().all(|(_, entry)| *entry != withdrawal.entry)
            && store::is_plain(&withdrawal.entry.notice)
        {
            withdrawn
                .extend(found(&withdrawal.path()).map(|entry| Withdrawal { entry, ..withdrawal }));
        }
    }
    withdrawn.sort_by(|one, other| one.entry.key().cmp(&other.entry.key()));
    archive.index.editions = editions.iter().map(|(_, entry)| entry.clone()).collect();
    archive.index.withdrawn = withdrawn;
    let all = || {
        archive
            .index
            .editions
            .iter()
            .chain(archive.index.withdrawn.iter().map(|withdrawal| &withdrawal.entry))
    };
    let deleted = |path: &str| store::place(path).refuse(msg!("edition-was-deleted"));
    let misplaced = editions.iter().filter(|(path, entry)| *path != archive.path(entry));
    problems.extend(misplaced.map(|(_, entry)| deleted(&entry.address())));
    let lost_predecessor = |entry: &&IndexEntry| {
        entry.edition > 1
            && all().all(|other| other.key() != (&entry.notice, entry.month, entry.edition - 1))
    };
    problems.extend(
        all()
            .filter(lost_predecessor)
            .map(|entry| deleted(&format!("{}/edition-{}", entry.address(), entry.edition - 1))),
    );
    for entry in listed.iter().filter(|_| problems.is_empty()).collect::<Vec<_>>() {
        match all().find(|found| found.key() == entry.key()) {
            None => problems.push(deleted(&entry.address())),
            // Two branches may each list their own; one of the two was kept.
            Some(found) if !listed.contains(found) => {
                problems.push(altered(&format!("{}/{}", archive.path(found), edition::FILE)))
            }
            Some(_) => {}
        }
    }
    let linked = linked_addresses(&archive)
        .into_iter()
        .filter(|address| problems.is_empty() && all().all(|entry| entry.address() != *address));
    problems.extend(Vec::from_iter(linked.map(|address| deleted(&address))));
    Error::unless_empty(problems)?;
    let site = text.lines().filter_map(|line| {
        serde_json::from_str::<BTreeMap<String, SiteFile>>(&format!(
            "{{{}}}",
            line.trim().trim_end_matches(',')
        ))
        .ok()
    });
    archive.index.site = site.flatten().filter(|(name, _)| store::is_plain(name)).collect();
    let unlisted =
        archive.index.editions.iter().filter(|entry| !listed.contains(entry)).cloned().collect();
    Ok(Salvaged { archive, unlisted })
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
        Ok(index) => index
            .editions
            .into_iter()
            .chain(index.withdrawn.into_iter().map(|withdrawal| withdrawal.entry))
            .collect(),
        Err(_) => text
            .lines()
            .filter_map(|line| serde_json::from_str(line.trim().trim_end_matches(',')).ok())
            .collect(),
    }
}

/// Each `MONTH/NOTICE` that the old site links to, which tells of an edition even without an index.
fn linked_addresses(archive: &Archive) -> BTreeSet<String> {
    let histories = std::fs::read_dir(archive.locate("history"))
        .into_iter()
        .flatten()
        .flatten()
        .map(|file| file.path());
    let pages = histories
        .chain([archive.locate(HTML_FILE)])
        .filter_map(|path| std::fs::read_to_string(path).ok());
    let address = |link: &str| {
        let address = link.trim_start_matches("../").strip_suffix("/notice.pdf")?;
        address
            .split_once('/')
            .filter(|(month, _)| month.parse::<Month>().is_ok())
            .map(|_| address.to_owned())
    };
    pages.flat_map(|page| Vec::from_iter(page.split('"').filter_map(address))).collect()
}
