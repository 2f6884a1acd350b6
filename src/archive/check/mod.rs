//! Proves that everything published recomputes. It reads only, and needs no template or Typst.

mod edition;
mod later;

use std::path::Path;

use rayon::prelude::*;

pub use later::{Later, later_correction};

use super::decisions::Decisions;
use super::edition::{Edition, Summary};
use super::readback::{self, Fault};
use super::site::{self, Item, Recent, Values};
use super::store::{self, Entry, INDEX_FILE};
use super::{Archive, Office, Watch};
use crate::inputs::Inputs;
use crate::problem::{Problem, Result};

pub struct Mismatch {
    /// From the workspace's root.
    pub file: String,
    pub fault: Fault,
}

#[derive(Default)]
pub struct Report {
    pub editions: usize,
    pub recomputed: usize,
    /// Figures that are compared with the inputs, since nothing derives them.
    pub quoted: usize,
    /// Figures repeated from earlier editions, and compared with those.
    pub archived: usize,
    pub mismatches: Vec<Mismatch>,
    pub later: Vec<Later>,
}

impl Report {
    fn note(&mut self, path: &str, faults: impl IntoIterator<Item = Fault>) {
        self.mismatches.extend(
            faults
                .into_iter()
                .map(|fault| Mismatch { file: store::place(path).file.to_string(), fault }),
        );
    }

    fn note_problem(&mut self, problem: Problem) {
        let place = problem.place.unwrap_or_else(|| store::place(INDEX_FILE));
        let fault = Fault {
            line: Some(place.line).filter(|line| *line > 0),
            ..Fault::plain(problem.message)
        };
        self.mismatches.push(Mismatch { file: place.file.to_string(), fault });
    }

    /// A file's bytes, noting if it is missing or does not have the recorded hash.
    fn file(&mut self, archive: &Archive, path: &str, sha256: Option<&str>) -> Option<Vec<u8>> {
        if !archive.folder.join(path).exists() {
            self.note(path, [Fault::plain("is missing")]);
            return None;
        }
        let bytes = archive.read(path).map_err(|problem| self.note_problem(problem)).ok()?;
        if sha256 != Some(&store::fingerprint(path, &bytes)) {
            self.note(path, [Fault::plain("was altered: its hash is not the recorded one")]);
        }
        Some(bytes)
    }

    fn absorb(&mut self, other: Self) {
        self.editions += other.editions;
        self.recomputed += other.recomputed;
        self.quoted += other.quoted;
        self.archived += other.archived;
        self.mismatches.extend(other.mismatches);
        self.later.extend(other.later);
    }
}

pub fn check(root: &Path, watch: &dyn Watch) -> Result<Report> {
    let (inputs, decisions) = (Inputs::load(root)?, Decisions::load(root)?);
    let mut report = Report::default();
    let archive = match Archive::open(root) {
        Ok(archive) => archive,
        Err(damage) => {
            Archive::newer_format(root).map_or(Ok(()), Err)?;
            report.note_problem(damage);
            return Ok(report);
        }
    };
    let office = Office { inputs, archive };
    let (archive, recent) = (&office.archive, Recent::of(&office.archive));
    watch.expect(archive.index.editions.len());
    let per_notice = archive.by_notice().into_par_iter().with_max_len(1).map(|entries| {
        let (mut report, editions) = one_notice(&office, &decisions, entries, watch)?;
        let items: Vec<Item> = (entries.iter().zip(editions))
            .filter_map(|(entry, edition)| {
                let Edition { reason, listing, .. } = edition?;
                Some(Item {
                    entry,
                    summary: Summary { reason, listing },
                    current: archive.is_current(entry),
                })
            })
            .collect();
        let whole = items.len() == entries.len();
        if whole && items.last().is_some_and(|item| item.summary.listing.headline.is_some()) {
            page(&mut report, archive, &site::history_path(&entries[0].notice), &items);
            for path in site::data::paths(&entries[0].notice) {
                let bytes = report.file(archive, &path, site_hash(archive, &path));
                report.note(
                    &path,
                    bytes.into_iter().flat_map(|bytes| site::data::faults(&path, &bytes, &items)),
                );
            }
        }
        Ok((report, whole.then(|| recent.keep(items))))
    });
    let mut shown = Some(Vec::new());
    for (own, items) in per_notice.collect::<Result<Vec<_>, Problem>>()? {
        report.absorb(own);
        shown = shown.zip(items).map(|(mut all, items)| {
            all.extend(items);
            all
        });
    }
    // With an edition lost, the pages that show it would only repeat that finding.
    if let Some(items) = shown.filter(|_| archive.folder.join(INDEX_FILE).exists()) {
        [site::FRONT_PAGE, site::FEED]
            .into_iter()
            .for_each(|path| page(&mut report, archive, path, &items));
        report.file(archive, site::data::INDEX, site_hash(archive, site::data::INDEX));
    } else if archive.index.editions.is_empty() && archive.folder.join(site::FEED).exists() {
        report.note(INDEX_FILE, [Fault::plain("is missing")]);
    }
    for path in archive.unlisted() {
        report.note(
            &path,
            [Fault::plain(format!("holds an edition that {INDEX_FILE} does not list"))],
        );
    }
    Ok(report)
}

fn one_notice(
    office: &Office,
    decisions: &Decisions,
    entries: &[Entry],
    watch: &dyn Watch,
) -> Result<(Report, Vec<Option<Edition>>), Problem> {
    let mut report = Report::default();
    let editions: Vec<Option<Edition>> =
        entries.iter().map(|entry| edition::load(&mut report, &office.archive, entry)).collect();
    let loaded: Vec<(&Entry, &Edition)> = entries
        .iter()
        .zip(&editions)
        .filter_map(|(entry, edition)| Some((entry, edition.as_ref()?)))
        .collect();
    let siblings: Vec<&Edition> = loaded.iter().map(|(_, edition)| *edition).collect();
    let reports = loaded.par_iter().map(|(entry, edition)| {
        watch.proceed()?;
        let mut report = edition::check(office, entry, edition, &siblings);
        if office.archive.is_current(entry) {
            report.later.extend(later_correction(office, edition, decisions));
        }
        watch.advance();
        Ok(report)
    });
    reports.collect::<Result<Vec<_>, Problem>>()?.into_iter().for_each(|own| report.absorb(own));
    Ok((report, editions))
}

fn site_hash<'a>(archive: &'a Archive, path: &str) -> Option<&'a str> {
    archive.index.site.get(path).map(|file| file.sha256.as_str())
}

fn page(report: &mut Report, archive: &Archive, path: &str, items: &[Item]) {
    let Some(bytes) = report.file(archive, path, site_hash(archive, path)) else { return };
    let reading = readback::html::read(&bytes);
    report.note(path, Values::of(items).faults(&reading));
    if archive.index.site.get(path).and_then(|file| file.order.as_ref())
        != Some(&site::order_hash(&reading))
    {
        report.note(path, [Fault::plain("has figures that were moved, added or removed")]);
    }
}
