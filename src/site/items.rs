//! The editions as the site shows them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::archive::{Archive, IndexEntry, Summary};
use crate::message::msg;
use crate::pricing::Month;
use crate::render::readback;
use crate::render::readback::{Fault, Reading};

pub const FEED_LENGTH: usize = 100;

/// An edition with what the site shows of it.
#[derive(Clone)]
pub struct Item<'a> {
    pub entry: &'a IndexEntry,
    pub summary: Summary,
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
    items
        .iter()
        .flat_map(Item::by_tariff)
        .for_each(|item| all.entry(item.series_id()).or_default().push(item));
    all.into_values().map(Cow::Owned).collect()
}

impl<'a> Item<'a> {
    pub fn new(entry: &'a IndexEntry, summary: Summary, archive: &Archive) -> Self {
        Self { entry, summary, current: archive.is_current(entry), tariff: None }
    }

    /// The name of its history page and data files.
    pub fn series_id(&self) -> String {
        Vec::from_iter([&self.entry.notice].into_iter().chain(&self.tariff).cloned()).join(".")
    }

    pub(super) fn by_tariff(&self) -> Vec<Self> {
        let Summary { reason, listing } = &self.summary;
        let own = listing.headline.as_ref().map(|_| (None, listing.clone()));
        let tariffs =
            listing.tariffs.keys().filter_map(|id| Some((Some(id.clone()), listing.tariff(id)?)));
        let item = |(tariff, listing)| Self {
            summary: Summary { reason: reason.clone(), listing },
            tariff,
            ..*self
        };
        own.into_iter().chain(tariffs).map(item).collect()
    }

    /// What the ids of its figures start with on the site's pages.
    pub(super) fn prefix(&self) -> String {
        let tariff = self.tariff.as_ref().map(|id| format!("{id}."));
        format!("{}/{}/{}", self.entry.notice, self.entry.month, tariff.unwrap_or_default())
    }

    pub(super) fn headline_id(&self, what: &str) -> Option<String> {
        Some(format!("{}{}.{what}", self.prefix(), self.summary.listing.headline.as_ref()?))
    }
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
        let judge = |seen: &readback::Seen| {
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
        };
        reading.figures.iter().filter_map(judge).collect()
    }
}

/// Picks the editions that the front page and the feed show, so the rest need not stay in memory.
pub struct Recent {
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

/// One notice's editions, less the 見本 ones once it has a real one.
pub fn without_samples(mut items: Vec<Item>) -> Vec<Item> {
    if items.iter().any(|item| item.current && !item.summary.listing.sample) {
        items.retain(|item| !item.summary.listing.sample);
    }
    items
}
