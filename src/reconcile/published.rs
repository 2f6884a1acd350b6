//! The published prices that stated ones are held against.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;
use rust_decimal::Decimal;

use super::measure::Measure;
use crate::archive::prices::Prices;
use crate::archive::{Archive, IndexEntry, ListedRow, Listing};
use crate::inputs::{Inputs, Monthly, Notice};
use crate::pricing::{Month, MonthKind, RowFigure, TAX};
use crate::problem::{Problem, Result};

/// The current editions of some months, by tariff and month.
#[derive(Default)]
pub struct Published<'a>(BTreeMap<String, BTreeMap<Month, Vec<Announcement<'a>>>>);

/// What one edition says of one tariff.
struct Announcement<'a> {
    tariff: String,
    entry: &'a IndexEntry,
    listing: Arc<Listing>,
    /// The earlier editions of the same notice and month, oldest first.
    replaced: Arc<Vec<(&'a IndexEntry, Listing)>>,
    /// The ids of the sets that the notice leaves to a later one.
    later_sets: Vec<&'a str>,
}

/// A price as one edition has it.
pub struct PublishedPrice<'a> {
    pub entry: &'a IndexEntry,
    pub value: Decimal,
    /// The last edition before it that had the stated price, where that is another.
    pub outdated: Option<&'a IndexEntry>,
}

/// The published price to bill of a row and a set.
pub struct ToBill<'p> {
    pub tariff: &'p str,
    pub month: Month,
    pub month_kind: MonthKind,
    pub row: &'p ListedRow,
    pub set: Option<&'p str>,
    pub price: Decimal,
}

impl<'a> Published<'a> {
    pub fn load(
        inputs: &'a Inputs,
        archive: &'a Archive,
        months: &BTreeSet<Month>,
    ) -> Result<Self> {
        let entries = archive.index.editions.iter();
        let entries = entries.filter(|it| months.contains(&it.month) && archive.is_current(it));
        let editions: Vec<_> = Vec::from_iter(entries)
            .into_par_iter()
            .map(|entry| Announcement::all_in(inputs, archive, entry))
            .collect();
        let mut published = Self::default();
        for edition in editions {
            for announcement in edition? {
                let by_month = published.0.entry(announcement.tariff.clone()).or_default();
                by_month.entry(announcement.entry.month).or_default().push(announcement);
            }
        }
        Ok(published)
    }

    /// A stated price has to equal every edition that has the whole of it, so one that differs
    /// comes first.
    pub fn price(
        &self,
        measure: Measure,
        month: Month,
        stated: Decimal,
    ) -> Option<PublishedPrice<'a>> {
        let announcements = self.0.get(&measure.key.tariff)?.get(&month)?;
        let speaking = speaking_for(measure.key.set.as_deref(), announcements);
        let prices = speaking.filter_map(|it| Some((it, listed(&it.listing, measure)?)));
        let (announcement, value) = prices.min_by_key(|(_, value)| *value == stated)?;
        let outdated = announcement
            .replaced
            .iter()
            .rev()
            .find(|(_, listing)| value != stated && listed(listing, measure) == Some(stated));
        let outdated = outdated.map(|(entry, _)| *entry);
        Some(PublishedPrice { entry: announcement.entry, value, outdated })
    }

    /// Each once, although two notices print it. They are in the order of tariff and month.
    pub fn to_bill(&self) -> Vec<ToBill<'_>> {
        let mut all = Vec::new();
        for announcements in self.0.values().flat_map(BTreeMap::values) {
            let mut seen = BTreeSet::new();
            let prices = announcements.iter().flat_map(Announcement::to_bill);
            all.extend(prices.filter(|price| seen.insert((&price.row.id, price.set))));
        }
        all
    }
}

/// In a month without their set, its customers pay the main prices. That is not so where the set
/// is left to another notice.
fn speaking_for<'p, 'a>(
    set: Option<&str>,
    announcements: &'p [Announcement<'a>],
) -> impl Iterator<Item = &'p Announcement<'a>> {
    let is_apart = set.filter(|set| {
        announcements.iter().any(|it| it.has_set(set) || it.later_sets.contains(set))
    });
    announcements.iter().filter(move |it| is_apart.is_none_or(|set| it.has_set(set)))
}

impl<'a> Announcement<'a> {
    /// None for a revision, or for a 見本 whose notice has since become real.
    fn all_in(
        inputs: &'a Inputs,
        archive: &'a Archive,
        entry: &'a IndexEntry,
    ) -> Result<Vec<Self>, Problem> {
        let notice = inputs.notices.iter().find(|notice| notice.id == entry.notice);
        if notice.is_some_and(|notice| archive.comparable(notice, entry.month).is_none()) {
            return Ok(Vec::new());
        }
        let edition = archive.edition(entry)?;
        let tariffs = Vec::from_iter(Prices::all(&edition).iter().filter_map(|it| id(it, notice)));
        let listing = Arc::new(edition.listing);
        let replaced = Arc::new(replaced_by(entry, archive));
        let announcement = |tariff: String| {
            let parts = notice.map(Notice::parts).unwrap_or_default();
            let own = parts.iter().filter(|part| part.tariff.id == tariff);
            let later_sets = own.flat_map(|part| part.later_sets_in(entry.month));
            let later_sets = later_sets.map(|set| set.id.as_str()).collect();
            Self { tariff, entry, listing: listing.clone(), replaced: replaced.clone(), later_sets }
        };
        Ok(tariffs.into_iter().map(announcement).collect())
    }

    fn has_set(&self, id: &str) -> bool {
        own_part(&self.listing, &self.tariff).sets.iter().any(|set| set == id)
    }

    fn to_bill(&self) -> Vec<ToBill<'_>> {
        let Self { tariff, listing, .. } = self;
        let own = own_part(listing, tariff);
        let month_kind = MonthKind::from_flag(own.months_of_use);
        let mut prices = Vec::new();
        for set in [None].into_iter().chain(own.sets.iter().map(|set| Some(set.as_str()))) {
            prices.extend(own.rows.iter().filter_map(|row| {
                let price = figure(listing, tariff, &row.id, set, RowFigure::Total)?;
                Some(ToBill { tariff, month: self.entry.month, month_kind, row, set, price })
            }));
        }
        prices
    }
}

/// The records of the first releases name no tariff, so their notice does.
fn id(prices: &Prices, notice: Option<&Notice>) -> Option<String> {
    if !prices.id.is_empty() {
        return Some(prices.id.into());
    }
    notice?.monthly().map(|monthly: &Monthly| monthly.tariff.id.clone())
}

/// A damaged one is for `check` to report.
fn replaced_by<'a>(current: &IndexEntry, archive: &'a Archive) -> Vec<(&'a IndexEntry, Listing)> {
    let all = archive.editions(&current.notice, current.month).iter();
    let earlier = all.filter(|entry| entry.edition < current.edition);
    earlier.filter_map(|entry| Some((entry, archive.summary(entry).ok()?.listing))).collect()
}

/// That which has the tariff's rows and sets.
fn own_part<'l>(listing: &'l Listing, tariff: &str) -> &'l Listing {
    listing.tariffs.get(tariff).unwrap_or(listing)
}

fn listed(listing: &Listing, measure: Measure) -> Option<Decimal> {
    let key = measure.key;
    let sets = &own_part(listing, &key.tariff).sets;
    let set = key.set.as_ref().filter(|set| sets.contains(set)).map(String::as_str);
    measure.take(|wanted| figure(listing, &key.tariff, &key.row, set, wanted).ok_or(())).ok()
}

/// `None` also for a term that is left to a later notice, and for the sums that await it.
fn figure(
    listing: &Listing,
    tariff: &str,
    row: &str,
    set: Option<&str>,
    wanted: RowFigure,
) -> Option<Decimal> {
    let own = own_part(listing, tariff);
    let is_overview = listing.headline.is_none();
    let row = if is_overview { format!("{tariff}.{row}") } else { row.to_owned() };
    let value = |figure: &RowFigure| listing.price(&row, &figure.to_string(), set);
    // Where the total is known, a subsidy that is not listed is none.
    let subsidy = || value(&RowFigure::Subsidy).or(value(&RowFigure::Total).map(|_| Decimal::ZERO));
    let before_subsidy = || Some(value(&RowFigure::Total)? - subsidy()?);
    match &wanted {
        RowFigure::Term(id) if own.announced_later.iter().any(|term| term.id == *id) => None,
        RowFigure::Term(_) => value(&wanted),
        RowFigure::Subsidy => subsidy(),
        _ if !own.has_whole_totals() => None,
        RowFigure::BeforeSubsidy => before_subsidy(),
        RowFigure::Untaxed => Some(before_subsidy()? - value(&RowFigure::term(TAX))?),
        _ => value(&wanted),
    }
}
