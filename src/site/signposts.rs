//! The contexts of the pages that stand where a link would otherwise lead nowhere.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::FRONT_PAGE;
use super::withdrawals::Withdrawn;
use crate::archive::Archive;
use crate::inputs::{Brand, Inputs};
use crate::notice::japanese;
use crate::render::HTML_FILE;

/// What `site/withdrawn.xml` can read.
#[derive(Serialize)]
pub struct WithdrawnPage<'a> {
    publisher: Option<&'a str>,
    sample: bool,
    /// The notice's name, if the inputs still have it.
    name: Option<&'a str>,
    #[serde(flatten)]
    withdrawal: Withdrawn<'a>,
}

/// What `site/replaced.xml` can read.
#[derive(Serialize)]
pub struct ReplacedPage<'a> {
    publisher: Option<&'a str>,
    sample: bool,
    month: String,
}

/// By path, a page in place of each notice that was withdrawn and not published again.
pub fn withdrawn<'a>(
    archive: &'a Archive,
    inputs: &'a Inputs,
) -> BTreeMap<String, WithdrawnPage<'a>> {
    let withdrawals = archive.index.withdrawn.iter();
    let notices: BTreeSet<&str> = withdrawals.map(|one| one.entry.notice.as_str()).collect();
    let mut pages = BTreeMap::new();
    for id in notices {
        for takedown in archive.takedowns(id) {
            if archive.current(id, takedown.month).is_some() {
                continue;
            }
            let page = WithdrawnPage {
                publisher: inputs.brand.publisher.as_deref(),
                sample: takedown.listing.as_ref().map_or(inputs.brand.sample, |old| old.sample),
                name: inputs.notice(id).ok().map(|notice| notice.name.as_str()),
                withdrawal: Withdrawn::of(&takedown),
            };
            // The last withdrawal of an address speaks for it.
            pages.insert(format!("{}/{id}/{HTML_FILE}", takedown.month), page);
        }
    }
    pages
}

/// By path, a page for each month with a replaced edition. Such an edition moves a folder down, from
/// where its link to the site leads here.
pub fn replaced<'a>(archive: &Archive, brand: &'a Brand) -> BTreeMap<String, ReplacedPage<'a>> {
    let mut pages = BTreeMap::new();
    for entry in archive.index.editions.iter().filter(|entry| !archive.is_current(entry)) {
        let page = ReplacedPage {
            publisher: brand.publisher.as_deref(),
            sample: brand.sample,
            month: japanese::billing_month(entry.month),
        };
        pages.insert(format!("{}/{FRONT_PAGE}", entry.month), page);
    }
    pages
}
