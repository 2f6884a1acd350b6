//! Making the site's files from the editions.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::data::{DataPage, TariffFiles};
use super::feed::Feed;
use super::front::FrontPage;
use super::history::HistoryPage;
use super::items::{Item, Recent, last_editions, series, without_samples};
use super::writer::{Save, Saved, Writer};
use super::{FEED, FRONT_PAGE, data, history_path, signposts};
use crate::archive::index::SiteFile;
use crate::archive::{Archive, IndexEntry, Listing};
use crate::inputs::{Inputs, Notice};
use crate::message::{Message, msg};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Error, Place, Result};

const HISTORY_TEMPLATE: &str = "site/history.xml";

/// Saves every file of the site, and returns what the index records of each. With `afresh`, every record is read.
pub fn generate(
    inputs: &Inputs,
    templates: &Templates,
    archive: &Archive,
    afresh: bool,
    save: Save,
) -> Result<BTreeMap<String, SiteFile>> {
    let writer = Writer { brand: &inputs.brand, templates, save };
    let recent = Recent::of(archive);
    let per_notice = archive.by_notice().into_par_iter().map(|entries| {
        let items = items_of_notice(entries, inputs, archive, afresh)?;
        let files = save_histories(&writer, &items, inputs, archive)?;
        Ok((files, recent.keep(items)))
    });
    let mut files = Vec::new();
    let mut items = Vec::new();
    let mut tariffs = Vec::new();
    for (histories, recent_items) in Error::gather(per_notice.collect::<Vec<_>>())? {
        files.extend(histories.files);
        tariffs.extend(histories.tariffs);
        items.extend(recent_items);
    }

    let front_page = FrontPage::of(&items, inputs, archive, &templates.labels);
    files.push(writer.page(FRONT_PAGE, "site/index.xml", front_page, &items)?);
    for (path, page) in signposts::withdrawn(archive, inputs) {
        files.push(writer.page(&path, "site/withdrawn.xml", page, &[])?);
    }
    for (path, page) in signposts::replaced(archive, &inputs.brand) {
        files.push(writer.page(&path, "site/replaced.xml", page, &[])?);
    }
    let feed = Feed::of(&items, &inputs.brand, archive);
    files.push(writer.xml(FEED, "site/feed.xml", feed, &items)?);
    files.push(writer.data(data::INDEX, &data::index(&items))?);
    let data_page = DataPage::of(tariffs, &items, &inputs.brand);
    files.push(writer.page(data::PAGE, "site/data.xml", data_page, &[])?);
    Ok(files.into_iter().collect())
}

/// The editions that the site shows of the one notice that `entries` belong to.
fn items_of_notice<'a>(
    entries: &'a [IndexEntry],
    inputs: &Inputs,
    archive: &Archive,
    afresh: bool,
) -> Result<Vec<Item<'a>>> {
    let summaries = entries.iter().zip(archive.summaries(entries, afresh)?);
    let items = summaries.map(|(entry, summary)| Item::new(entry, summary, archive));
    let mut items = without_samples(items.collect(), archive);
    for at in last_editions(&items) {
        let entry = items[at].entry;
        items[at] = Item::with_record(entry, archive.edition(entry)?, archive);
    }
    if let Ok(notice) = inputs.notice(&entries[0].notice) {
        for item in &mut items {
            give_todays_names(&mut item.summary.listing, notice, item.entry.month);
        }
    }
    Ok(items)
}

fn give_todays_names(listing: &mut Listing, notice: &Notice, month: Month) {
    listing.name = notice.name_in(month).into();
    listing.publisher = notice.brand.publisher.clone().unwrap_or_default();
    for tariff in notice.tariffs() {
        if let Some(listed) = listing.tariffs.get_mut(&tariff.id) {
            listed.name.clone_from(&tariff.name);
        }
    }
}

/// What was saved for one notice.
struct Histories {
    files: Vec<Saved>,
    tariffs: Vec<TariffFiles>,
}

/// Saves the history page and the data files of each tariff of one notice.
fn save_histories(
    writer: &Writer,
    items: &[Item],
    inputs: &Inputs,
    archive: &Archive,
) -> Result<Histories> {
    let mut files = Vec::new();
    let mut tariffs = Vec::new();
    for editions in series(items) {
        let Some(page) = HistoryPage::of(&editions, inputs, archive) else { continue };
        if page.calculates_charges_per_kw() {
            expect_variable(writer.templates, "per_kw", msg!("calculator-lacks-per-kw"))?;
        }
        if page.calculates_on_a_set() {
            expect_variable(writer.templates, "set_suffix", msg!("calculator-lacks-set"))?;
        }
        let path = history_path(&editions[0].series_id());
        files.push(writer.page(&path, HISTORY_TEMPLATE, page, items)?);
        for (path, bytes) in data::files(&editions) {
            files.push(writer.data(&path, &bytes)?);
        }
        tariffs.extend(TariffFiles::of(&editions));
    }
    Ok(Histories { files, tariffs })
}

/// A copy of the templates from before the calculator had this variable would quote a wrong bill.
fn expect_variable(templates: &Templates, variable: &str, lack: Message) -> Result<()> {
    for name in [HISTORY_TEMPLATE, "site/calculator.html"] {
        if !templates.source(name).contains(variable) {
            let place = Place::file(format!("templates/{name}"));
            return Err(place.refuse(lack).into());
        }
    }
    Ok(())
}
