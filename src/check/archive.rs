//! The whole archive: each edition, and the site around them.

use rayon::prelude::*;

use super::corrections::later_correction;
use super::decisions::Decisions;
use super::edition;
use super::report::Report;
use crate::archive::store::{INDEX_FILE, IndexEntry};
use crate::archive::{Archive, Edition, Summary};
use crate::inputs::Inputs;
use crate::problem::{Problem, Result};
use crate::progress::Progress;
use crate::render::readback;
use crate::render::readback::Fault;
use crate::site;
use crate::site::{Item, Recent, Values};

pub fn check(inputs: &Inputs, progress: &dyn Progress) -> Result<Report> {
    let (root, decisions) = (&inputs.root, Decisions::load(&inputs.root)?);
    let mut report = Report::default();
    let archive = match Archive::open(root) {
        Ok(archive) => archive,
        Err(damage) => {
            Archive::newer_format(root).map_or(Ok(()), Err)?;
            report.note_problem(damage);
            return Ok(report);
        }
    };
    let (archive, recent) = (&archive, Recent::of(&archive));
    progress.expect(archive.index.editions.len());
    let per_notice = archive.by_notice().into_par_iter().with_max_len(1).map(|entries| {
        let (mut report, editions) = one_notice(inputs, archive, &decisions, entries, progress)?;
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
    inputs: &Inputs,
    archive: &Archive,
    decisions: &Decisions,
    entries: &[IndexEntry],
    progress: &dyn Progress,
) -> Result<(Report, Vec<Option<Edition>>), Problem> {
    let mut report = Report::default();
    let editions: Vec<Option<Edition>> =
        entries.iter().map(|entry| edition::load(&mut report, archive, entry)).collect();
    let loaded: Vec<(&IndexEntry, &Edition)> = entries
        .iter()
        .zip(&editions)
        .filter_map(|(entry, edition)| Some((entry, edition.as_ref()?)))
        .collect();
    let siblings: Vec<&Edition> = loaded.iter().map(|(_, edition)| *edition).collect();
    let reports = loaded.par_iter().map(|(entry, edition)| {
        progress.proceed()?;
        let mut report = edition::check(inputs, archive, entry, edition, &siblings);
        if archive.is_current(entry) {
            report.later.extend(decisions.applied(later_correction(inputs, archive, edition)));
        }
        progress.advance();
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
