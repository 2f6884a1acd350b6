//! The site's pages and data files, against the editions that they show.

use super::report::Report;
use crate::archive::Archive;
use crate::message::msg;
use crate::render::readback;
use crate::site::{self, Item, Values};

/// One notice's history pages and data files. `items` are all its editions.
pub fn history(report: &mut Report, archive: &Archive, items: &[Item]) {
    for series in site::series(items) {
        let id = series[0].series_id();
        page(report, archive, &site::history_path(&id), items);
        for path in site::data::paths(&id) {
            if let Some(bytes) = file(report, archive, &path) {
                report.note(&path, site::data::faults(&path, &bytes, &series));
            }
        }
    }
}

/// The files that speak of all notices. `recent` are the editions that they show.
pub fn front(report: &mut Report, archive: &Archive, recent: &[Item]) {
    page(report, archive, site::FRONT_PAGE, recent);
    page(report, archive, site::FEED, recent);
    file(report, archive, site::data::INDEX);
    // A site that release 0.3 made has no such page until it is next made.
    if archive.index.site.contains_key(site::data::PAGE) {
        page(report, archive, site::data::PAGE, &[]);
    }
}

/// A site file's bytes, noting if it is missing or does not have the hash in the index.
pub fn file(report: &mut Report, archive: &Archive, path: &str) -> Option<Vec<u8>> {
    let sha256 = archive.index.site.get(path).map(|file| file.sha256.as_str());
    report.file(archive, path, sha256)
}

fn page(report: &mut Report, archive: &Archive, path: &str, items: &[Item]) {
    let Some(bytes) = file(report, archive, path) else { return };
    let reading = readback::html::read(&bytes);
    report.note(path, Values::of(items).faults(&reading));
    let recorded_order = archive.index.site.get(path).and_then(|file| file.order.as_ref());
    if recorded_order != Some(&site::order_hash(&reading)) {
        report.note_message(path, msg!("figures-reordered"));
    }
}
