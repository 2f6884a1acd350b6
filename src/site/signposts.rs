//! The contexts of the pages that stand where a link would otherwise lead nowhere.

use std::collections::BTreeMap;

use serde::Serialize;

use super::FRONT_PAGE;
use crate::archive::{Archive, Withdrawal};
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
    month: String,
    /// The day of the withdrawal.
    date: String,
    reason: &'a str,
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
    let mut pages = BTreeMap::new();
    for Withdrawal { entry, withdrawn_on, reason } in &archive.index.withdrawn {
        if archive.current(&entry.notice, entry.month).is_some() {
            continue;
        }
        let page = WithdrawnPage {
            publisher: inputs.brand.publisher.as_deref(),
            sample: inputs.brand.sample,
            name: inputs.notice(&entry.notice).ok().map(|notice| notice.name.as_str()),
            month: japanese::billing_month(entry.month),
            date: japanese::date(*withdrawn_on),
            reason,
        };
        // The last withdrawal of an address speaks for it.
        pages.insert(format!("{}/{HTML_FILE}", entry.address()), page);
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
