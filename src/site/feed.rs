//! The context of the Atom feed.

use std::cmp::Reverse;

use chrono::NaiveDate;
use serde::Serialize;

use super::FEED;
use super::items::{
    FEED_LENGTH, Item, are_all_fuel_alone, are_all_samples, common_title, publishers,
};
use super::withdrawals::{self, Withdrawn};
use crate::archive::index::Index;
use crate::archive::{Archive, ListedTerm};
use crate::disk;
use crate::inputs::Brand;
use crate::pricing::RowFigure;
use crate::pricing::amount::Printed;

/// What `site/feed.xml` can read.
#[derive(Serialize)]
pub struct Feed<'a> {
    id: String,
    author: String,
    /// What the prices are called: none if after fuel, and empty where they differ.
    total_name: Option<&'a str>,
    /// Whether every price is the fuel term alone.
    fuel_alone: bool,
    sample: bool,
    /// The day of the last publication or withdrawal.
    updated: Option<NaiveDate>,
    time: String,
    /// What goes before an entry's path: the site's address, or nothing.
    base: &'a str,
    /// Newest first.
    entries: Vec<Entry<'a>>,
}

/// A current edition.
#[derive(Serialize)]
struct Entry<'a> {
    /// What tells it from the other entries.
    key: String,
    name: &'a str,
    sample: bool,
    /// Why it was reissued.
    reason: Option<&'a str>,
    /// The withdrawals of its month that came before it, oldest first.
    withdrawals: Vec<Withdrawn<'a>>,
    month: String,
    date: NaiveDate,
    time: String,
    path: String,
    /// One for each tariff. A revision has none.
    prices: Vec<Price>,
    /// The first of them, for copied-out templates.
    #[serde(flatten)]
    first: Price,
}

/// A tariff's headline price.
#[derive(Serialize)]
struct Price {
    /// What the price is called, if not after fuel.
    total_name: Option<String>,
    /// Whether the price is the fuel term alone.
    fuel_alone: bool,
    /// The terms that the price is without, since a later notice announces them.
    later_terms: Vec<ListedTerm>,
    /// The headline row's label.
    row: Option<String>,
    unit: Option<String>,
    /// The id of the price.
    total: Option<String>,
    /// The price as it is printed.
    value: Option<String>,
}

impl<'a> Feed<'a> {
    pub fn of(items: &'a [Item], brand: &'a Brand, archive: &'a Archive) -> Self {
        let mut newest: Vec<&Item> = items.iter().filter(|item| item.current).collect();
        newest.sort_by_key(|item| Reverse((item.entry.date, item.entry.month)));
        newest.truncate(FEED_LENGTH);
        let author = match &brand.publisher {
            Some(publisher) => publisher.clone(),
            None => Vec::from_iter(publishers(items)).join("、"),
        };
        let Index { editions, withdrawn, .. } = &archive.index;
        let published_on = editions.iter().map(|entry| entry.date);
        let withdrawn_on = withdrawn.iter().map(|withdrawal| withdrawal.withdrawn_on);
        Self {
            id: feed_id(archive, &author),
            author,
            total_name: common_title(items),
            fuel_alone: are_all_fuel_alone(items),
            sample: are_all_samples(items),
            updated: published_on.chain(withdrawn_on).max(),
            // A withdrawn edition stands for two changes: it came, and it went.
            time: time(editions.len() + 2 * withdrawn.len()),
            base: brand.site_url.as_deref().unwrap_or_default(),
            entries: newest.into_iter().map(|item| Entry::of(item, brand, archive)).collect(),
        }
    }
}

impl<'a> Entry<'a> {
    fn of(item: &'a Item, brand: &Brand, archive: &'a Archive) -> Self {
        let entry = item.entry;
        let mut takedowns = withdrawals::concerning(item, archive);
        takedowns.retain(|takedown| takedown.month == entry.month);
        let tariffs = item.by_tariff();
        Self {
            key: format!("{}:{}:{}", entry.notice, entry.month, entry.edition),
            name: &item.listing().name,
            sample: item.listing().sample,
            reason: item.summary.reason.as_deref(),
            withdrawals: takedowns.iter().map(Withdrawn::of).collect(),
            month: tariffs.first().unwrap_or(item).listing().month_name(entry.month),
            date: entry.date,
            time: time(entry.edition as usize - 1),
            path: entry.address(),
            prices: tariffs.iter().map(|tariff| Price::of(tariff, brand)).collect(),
            first: Price::of(tariffs.first().unwrap_or(item), brand),
        }
    }
}

impl Price {
    fn of(priced: &Item, brand: &Brand) -> Self {
        let listing = priced.listing();
        let total = listing.headline_value(&RowFigure::Total);
        Self {
            total_name: listing.title.clone(),
            fuel_alone: listing.is_fuel_alone(),
            later_terms: listing.announced_later.clone(),
            row: row_label(priced),
            unit: listing.headline_row().map(|row| row.unit.clone()),
            total: priced.headline_id(),
            value: total.map(|total| Printed::price(total, brand.minus).to_string()),
        }
    }
}

/// The headline row's label, after the tariff's name in an overview.
fn row_label(item: &Item) -> Option<String> {
    let label = item.listing().headline_label.as_ref()?;
    Some(match item.tariff {
        Some(_) => format!("{} {label}", item.listing().name),
        None => label.clone(),
    })
}

/// Editions have only a day. A second for each change makes a later one on the same day later.
fn time(changes: usize) -> String {
    let seconds = changes.min(86_399);
    format!("{:02}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60)
}

/// The id that the feed already has, since RFC 4287 §4.2.6 forbids a change when its author is renamed.
fn feed_id(archive: &Archive, author: &str) -> String {
    const START: &str = "urn:nencho:";
    let old = String::from_utf8_lossy(&archive.read(FEED).unwrap_or_default()).into_owned();
    let kept = old
        .split_once(START)
        .and_then(|(_, rest)| rest.get(..16))
        .filter(|hash| hash.bytes().all(|byte| byte.is_ascii_hexdigit()));
    format!("{START}{}", kept.unwrap_or(&disk::sha256(author.as_bytes())[..16]))
}
