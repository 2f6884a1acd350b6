//! The editions as the site shows them.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::archive::{Archive, Edition, IndexEntry, Listing, Summary};
use crate::inputs::{Inputs, Monthly};
use crate::message::msg;
use crate::pricing::{Area, Month, Quantity, RowFigure};
use crate::render::readback::{Fault, Reading, Seen};

pub const FEED_LENGTH: usize = 100;

/// An edition with what the site shows of it.
#[derive(Clone)]
pub struct Item<'a> {
    pub entry: &'a IndexEntry,
    pub summary: Summary,
    /// Whether no later edition has replaced it.
    pub current: bool,
    /// Set where it stands for one tariff of an overview.
    pub tariff: Option<String>,
    /// The whole record, which the site needs of each tariff's last edition.
    pub record: Option<Arc<Edition>>,
}

/// One notice's editions, as a series of prices for each of its tariffs. A revision has none.
pub fn series<'a, 'b>(items: &'b [Item<'a>]) -> Vec<Cow<'b, [Item<'a>]>> {
    if !items.is_empty() && items.iter().all(|item| item.summary.listing.headline.is_some()) {
        return vec![items.into()];
    }
    let mut all: IndexMap<String, Vec<Item>> = IndexMap::new();
    for item in items.iter().flat_map(Item::by_tariff) {
        all.entry(item.series_id()).or_default().push(item);
    }
    // A correction may have taken a tariff out of the last month that had it.
    for editions in all.values_mut() {
        editions.truncate(editions.iter().rposition(|item| item.current).map_or(0, |at| at + 1));
    }
    all.into_values().filter(|editions| !editions.is_empty()).map(Cow::Owned).collect()
}

impl<'a> Item<'a> {
    pub fn new(entry: &'a IndexEntry, summary: Summary, archive: &Archive) -> Self {
        Self { entry, summary, current: archive.is_current(entry), tariff: None, record: None }
    }

    pub fn with_record(entry: &'a IndexEntry, edition: Edition, archive: &Archive) -> Self {
        let summary = Summary { reason: edition.reason.clone(), listing: edition.listing.clone() };
        Self { record: Some(Arc::new(edition)), ..Self::new(entry, summary, archive) }
    }

    /// Its tariff's part of its notice, if today's inputs still have that.
    pub(super) fn part<'i>(&self, inputs: &'i Inputs) -> Option<&'i Monthly> {
        inputs.notice(&self.entry.notice).ok()?.parts_of(self.tariff.as_deref()).pop()
    }

    pub(super) fn area(&self, inputs: &Inputs) -> Option<Area> {
        self.part(inputs)?.tariff.area
    }

    /// Whether today's inputs give its notice no later month with its tariff.
    pub(super) fn is_the_last(&self, inputs: &Inputs) -> bool {
        let next = self.entry.month + 1;
        let notice = inputs.notice(&self.entry.notice).ok().zip(self.part(inputs));
        notice.is_some_and(|(notice, part)| {
            !(notice.period.contains(next) && notice.has_tariff_in(&part.tariff, next))
        })
    }

    /// What a link to its edition ends with, so as to land on its area of an overview.
    pub(super) fn fragment(&self, inputs: &Inputs) -> String {
        let area = self.area(inputs).filter(|_| self.tariff.is_some());
        area.map(|area| format!("#{}", area.key())).unwrap_or_default()
    }

    fn value(&self, id: &str) -> Option<Decimal> {
        self.listing().values.get(id).copied().or_else(|| self.record.as_ref()?.value(id))
    }

    pub(super) fn listing(&self) -> &Listing {
        &self.summary.listing
    }

    /// The name of its history page and data files.
    pub fn series_id(&self) -> String {
        match &self.tariff {
            Some(tariff) => format!("{}.{tariff}", self.entry.notice),
            None => self.entry.notice.clone(),
        }
    }

    /// Itself for a notice of one tariff, an item for each tariff of an overview, and none for a revision.
    pub(super) fn by_tariff(&self) -> Vec<Self> {
        let mut items = Vec::new();
        if self.listing().headline.is_some() {
            items.push(Self { tariff: None, ..self.clone() });
        }
        items.extend(self.listing().tariffs.keys().filter_map(|id| self.for_tariff(id)));
        items
    }

    fn for_tariff(&self, id: &str) -> Option<Self> {
        let listing = self.listing().tariff(id)?;
        let summary = Summary { reason: self.summary.reason.clone(), listing };
        Some(Self { summary, tariff: Some(id.to_owned()), record: self.record.clone(), ..*self })
    }

    /// What the ids of its figures start with on the site's pages.
    pub(super) fn prefix(&self) -> String {
        let tariff = self.tariff.as_ref().map(|id| format!("{id}."));
        format!("{}/{}/{}", self.entry.notice, self.entry.month, tariff.unwrap_or_default())
    }

    /// The id of its headline price on the site's pages.
    pub(super) fn headline_id(&self) -> Option<String> {
        let total = Quantity::of_row(self.listing().headline.as_ref()?, RowFigure::Total);
        Some(format!("{}{total}", self.prefix()))
    }
}

/// Each notice's latest edition. `items` are in the order of the index.
pub fn latest<'a>(items: &'a [Item]) -> impl Iterator<Item = &'a Item<'a>> {
    items.chunk_by(|one, other| one.entry.notice == other.entry.notice).filter_map(<[Item]>::last)
}

/// The positions of each tariff's last current edition among one notice's `items`, and of the last of all.
pub fn last_editions(items: &[Item]) -> BTreeSet<usize> {
    let mut last = BTreeMap::new();
    for (at, item) in items.iter().enumerate().filter(|(_, item)| item.current) {
        if item.listing().tariffs.is_empty() {
            last.insert(None, at);
        }
        last.extend(item.listing().tariffs.keys().map(|id| (Some(id), at)));
    }
    last.into_values().collect()
}

/// The last edition of each tariff of each notice, even of one that has left its overview.
pub fn latest_of_each_tariff<'a>(items: &[Item<'a>]) -> Vec<Item<'a>> {
    let mut latest = IndexMap::new();
    for of_notice in items.chunk_by(|one, other| one.entry.notice == other.entry.notice) {
        for at in last_editions(of_notice).into_iter().rev() {
            for item in of_notice[at].by_tariff() {
                latest.entry(item.series_id()).or_insert(item);
            }
        }
    }
    latest.into_values().collect()
}

/// Who issues the latest editions.
pub fn publishers<'a>(items: &'a [Item]) -> BTreeSet<&'a str> {
    latest(items).map(|item| item.listing().publisher.as_str()).collect()
}

/// Whether there are editions, and every notice's latest is a 見本.
pub fn are_all_samples(items: &[Item]) -> bool {
    !items.is_empty() && latest(items).all(|item| item.listing().sample)
}

/// What the whole site's prices are called: `None` after fuel, and empty where they differ.
pub fn common_title<'a>(items: &'a [Item]) -> Option<&'a str> {
    let mut titles = BTreeSet::new();
    for item in latest(items) {
        let listings = item.listing().tariffs.values().chain([item.listing()]);
        for listing in listings.filter(|listing| listing.headline.is_some()) {
            titles.insert(listing.title.as_deref());
        }
    }
    if titles.len() > 1 { Some("") } else { titles.pop_first().flatten() }
}

/// Whether each price that `items` have ever announced is the fuel term alone.
pub fn are_all_fuel_alone(items: &[Item]) -> bool {
    let tariffs = Vec::from_iter(items.iter().flat_map(Item::by_tariff));
    !tariffs.is_empty() && tariffs.iter().all(|item| item.listing().is_fuel_alone())
}

/// The current editions among `items`, for looking up `NOTICE/MONTH/FIGURE`.
///
/// With `*KWH` after it, that is the amount which the price comes to on so many kWh.
pub struct Values<'a>(BTreeMap<(&'a str, Month), &'a Item<'a>>);

impl<'a> Values<'a> {
    pub fn of(items: impl IntoIterator<Item = &'a Item<'a>>) -> Self {
        Self(
            items
                .into_iter()
                .filter(|item| item.current)
                .map(|item| ((item.entry.notice.as_str(), item.entry.month), item))
                .collect(),
        )
    }

    pub(super) fn get(&self, id: &str) -> Option<Decimal> {
        match id.split_once('*') {
            Some((price, kwh)) => self.figure(price)?.checked_mul(kwh.parse::<u32>().ok()?.into()),
            None => self.figure(id),
        }
    }

    fn figure(&self, id: &str) -> Option<Decimal> {
        let (notice, rest) = id.split_once('/')?;
        let (month, figure) = rest.split_once('/')?;
        let (year, number) = month.split_once('-')?;
        let month = Month::new(year.parse().ok()?, number.parse().ok()?)?;
        self.0.get(&(notice, month))?.value(figure)
    }

    /// Where a page's figures are not those of the editions.
    pub fn faults(&self, reading: &Reading) -> Vec<Fault> {
        reading.figures.iter().filter_map(|seen| self.fault(seen)).collect()
    }

    fn fault(&self, seen: &Seen) -> Option<Fault> {
        let id = seen.id.as_deref()?;
        let fault = match self.get(id) {
            Some(expected) => Fault::unless_equal(id, &seen.text, expected)?,
            None => Fault {
                figure: Some(id.into()),
                published: Some(seen.text.clone()),
                ..Fault::plain(msg!("not-in-current-edition"))
            },
        };
        Some(Fault { line: Some(seen.at), ..fault })
    }
}

/// Picks the editions that the front page and the feed show, so the rest need not stay in memory.
pub struct Recent {
    /// The date and month of the oldest edition in the feed.
    feed_from: Option<(chrono::NaiveDate, Month)>,
}

impl Recent {
    pub fn of(archive: &Archive) -> Self {
        let mut keys: Vec<_> = archive
            .index
            .editions
            .iter()
            .filter(|entry| archive.is_current(entry))
            .map(|entry| (entry.date, entry.month))
            .collect();
        keys.sort_unstable();
        Self { feed_from: keys.get(keys.len().saturating_sub(FEED_LENGTH)).copied() }
    }

    /// Of one notice's editions, the latest month's, each tariff's last, and those new enough for the feed.
    pub fn keep<'a>(&self, items: Vec<Item<'a>>) -> Vec<Item<'a>> {
        let latest = items.last().map(|item| item.entry.month);
        let last_editions = last_editions(&items);
        let kept = items.into_iter().enumerate().filter(|(at, Item { entry, .. })| {
            Some(entry.month) == latest
                || last_editions.contains(at)
                || Some((entry.date, entry.month)) >= self.feed_from
        });
        kept.map(|(_, item)| item).collect()
    }
}

/// One notice's editions, less the 見本 ones once it has had a real one.
pub fn without_samples<'a>(mut items: Vec<Item<'a>>, archive: &Archive) -> Vec<Item<'a>> {
    let Some(sample) = items.iter().find(|item| item.listing().sample) else { return items };
    if items.iter().any(|item| item.current && !item.listing().sample)
        || archive.has_withdrawn_real(&sample.entry.notice)
    {
        items.retain(|item| !item.listing().sample);
    }
    items
}
