//! The whole archive: each edition, and the site around them.

use std::collections::HashMap;

use rayon::prelude::*;

use super::corrections::later_correction;
use super::decisions::Decisions;
use super::report::{Mismatch, Report};
use super::{edition, surroundings};
use crate::archive::index::{INDEX_FILE, WITHDRAWAL_FILE};
use crate::archive::{Archive, Edition, IndexEntry, Summary, Withdrawal, json, store};
use crate::inputs::Inputs;
use crate::message::msg;
use crate::problem::{Problem, Result};
use crate::progress::Progress;
use crate::render::readback::Fault;
use crate::render::{HTML_FILE, PDF_FILE, readback};
use crate::site::{Item, Recent, Values};
use crate::{disk, site};

pub fn check(inputs: &Inputs, progress: &dyn Progress) -> Result<Report> {
    let (root, decisions) = (&inputs.root, Decisions::load(&inputs.root)?);
    let mut report = Report { ignored: surroundings::ignored_by_git(root), ..Report::default() };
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
                Some(Item::new(entry, Summary { reason, listing }, archive))
            })
            .collect();
        let whole = items.len() == entries.len();
        let items = site::without_samples(items);
        for own in site::series(&items).into_iter().filter(|_| whole) {
            page(&mut report, archive, &site::history_path(&own[0].series_id()), &items);
            for path in site::data::paths(&own[0].series_id()) {
                let bytes = report.file(archive, &path, site_hash(archive, &path));
                report.note(
                    &path,
                    bytes.into_iter().flat_map(|bytes| site::data::faults(&path, &bytes, &own)),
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
        report.note(INDEX_FILE, [Fault::plain(msg!("is-missing"))]);
    }
    for withdrawal in &archive.index.withdrawn {
        withdrawn(&mut report, archive, withdrawal);
    }
    for path in archive.unlisted() {
        report.note(&path, [Fault::plain(msg!("unlisted-edition", index_file = INDEX_FILE))]);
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
    let editions: Vec<Option<Edition>> = entries
        .iter()
        .map(|entry| edition::load(&mut report, archive, entry, &archive.path(entry)))
        .collect();
    let loaded: Vec<(&IndexEntry, &Edition)> = entries
        .iter()
        .zip(&editions)
        .filter_map(|(entry, edition)| Some((entry, edition.as_ref()?)))
        .collect();
    // A later chart may repeat a price that has since been withdrawn. Faults in those are noted apart.
    let withdrawn = archive
        .index
        .withdrawn
        .iter()
        .filter(|withdrawal| withdrawal.entry.notice == entries[0].notice);
    let withdrawn: Vec<Edition> = withdrawn
        .filter_map(|own| edition::load(&mut Report::default(), archive, &own.entry, &own.path()))
        .collect();
    let siblings: Vec<&Edition> =
        withdrawn.iter().chain(loaded.iter().map(|(_, edition)| *edition)).collect();
    let reports = loaded.par_iter().map(|(entry, edition)| {
        progress.proceed()?;
        let mut report = edition::check(inputs, archive, entry, edition, &siblings);
        if archive.is_current(entry) {
            report.forced.extend(
                edition.forced.iter().map(|forced| (entry.address(), forced.message.clone())),
            );
            report.later.extend(decisions.applied(later_correction(inputs, archive, edition)));
        }
        progress.advance();
        Ok(report)
    });
    reports.collect::<Result<Vec<_>, Problem>>()?.into_iter().for_each(|own| report.absorb(own));
    Ok((report, editions))
}

/// The inputs may have been repaired or removed since, so it is held against its own record.
fn withdrawn(report: &mut Report, archive: &Archive, withdrawal: &Withdrawal) {
    let (entry, folder) = (&withdrawal.entry, withdrawal.path());
    report.withdrawn += 1;
    if let Some(edition) = edition::load(report, archive, entry, &folder) {
        edition::files(report, archive, &folder, &edition, &HashMap::new());
        report.file(
            archive,
            &format!("{folder}/{WITHDRAWAL_FILE}"),
            Some(&disk::sha256(&json::to_lines(withdrawal))),
        );
    }
    if archive.current(&entry.notice, entry.month).is_none() {
        let page = format!("{}/{HTML_FILE}", entry.address());
        report.file(archive, &page, site_hash(archive, &page));
        let served = Some(format!("{}/{PDF_FILE}", entry.address()))
            .filter(|path| archive.locate(path).exists());
        served
            .iter()
            .for_each(|path| report.note(path, [Fault::plain(msg!("withdrawn-but-served"))]));
    }
}

/// What is wrong with an edition that no index vouches for.
pub fn unlisted_edition(
    inputs: &Inputs,
    archive: &Archive,
    entries: &[IndexEntry],
    unlisted: &[IndexEntry],
    progress: &dyn Progress,
) -> Result<Vec<Mismatch>> {
    let (report, _) =
        one_notice(inputs, archive, &Decisions::load(&inputs.root)?, entries, progress)?;
    let folders: Vec<String> = unlisted
        .iter()
        .map(|entry| format!("{}/", store::place(&archive.path(entry)).file))
        .collect();
    Ok(report
        .mismatches
        .into_iter()
        .filter(|mismatch| folders.iter().any(|folder| mismatch.file.starts_with(folder)))
        .collect())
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
        report.note(path, [Fault::plain(msg!("figures-reordered"))]);
    }
}
