//! The editions as the site shows them.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::archive::{Archive, IndexEntry, Listing, Summary};
use crate::message::msg;
use crate::pricing::{Month, Quantity, RowFigure};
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
    all.into_values().map(Cow::Owned).collect()
}

impl<'a> Item<'a> {
    pub fn new(entry: &'a IndexEntry, summary: Summary, archive: &Archive) -> Self {
        Self { entry, summary, current: archive.is_current(entry), tariff: None }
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
        Some(Self { summary, tariff: Some(id.to_owned()), ..*self })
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
        let (notice, rest) = id.split_once('/')?;
        let (month, figure) = rest.split_once('/')?;
        let (year, number) = month.split_once('-')?;
        let month = Month::new(year.parse().ok()?, number.parse().ok()?)?;
        self.0.get(&(notice, month))?.summary.listing.values.get(figure).copied()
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

    /// Of one notice's editions, the latest month's and those new enough for the feed.
    pub fn keep<'a>(&self, mut items: Vec<Item<'a>>) -> Vec<Item<'a>> {
        let latest = items.last().map(|item| item.entry.month);
        items.retain(|item| {
            Some(item.entry.month) == latest
                || Some((item.entry.date, item.entry.month)) >= self.feed_from
        });
        items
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
