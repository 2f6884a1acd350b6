//! The published prices that stated ones are held against.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rust_decimal::Decimal;

use crate::archive::{Archive, IndexEntry, Listing};
use crate::inputs::{Inputs, Statement};
use crate::pricing::Month;
use crate::problem::Result;

/// The current editions of some months.
#[derive(Default)]
pub struct Published<'a> {
    editions: Vec<(&'a IndexEntry, Listing)>,
    /// The earlier editions of the same notices and months, oldest first.
    replaced: Vec<(&'a IndexEntry, Listing)>,
    /// The positions of the editions that announce a tariff, by its id and the month.
    announcing: HashMap<&'a str, BTreeMap<Month, Vec<usize>>>,
}

/// A price as one edition has it.
pub struct PublishedPrice<'a> {
    pub entry: &'a IndexEntry,
    pub value: Decimal,
}

impl<'a> Published<'a> {
    /// The editions of the months of `statements`.
    pub fn load(
        inputs: &'a Inputs,
        archive: &'a Archive,
        statements: &[Statement],
    ) -> Result<Self> {
        let months: BTreeSet<Month> = statements.iter().map(|stated| stated.month).collect();
        let mut published = Self::default();
        for notice in &inputs.notices {
            for entry in months.iter().filter_map(|month| archive.comparable(notice, *month)) {
                for part in notice.parts() {
                    let by_month = published.announcing.entry(&part.tariff.id).or_default();
                    by_month.entry(entry.month).or_default().push(published.editions.len());
                }
                published.editions.push((entry, archive.summary(entry)?.listing));
                let all = archive.editions(&entry.notice, entry.month).iter();
                for earlier in all.filter(|other| other.edition < entry.edition) {
                    // A damaged one is for `check` to report.
                    let summary = archive.summary(earlier).ok();
                    published.replaced.extend(summary.map(|summary| (earlier, summary.listing)));
                }
            }
        }
        Ok(published)
    }

    /// A stated price has to equal every edition that has the whole of it, so one that differs
    /// comes first.
    pub fn price(&self, stated: &Statement) -> Option<PublishedPrice<'a>> {
        let tariff = stated.key.tariff.as_str();
        let mut prices = Vec::new();
        for at in self.announcing.get(tariff)?.get(&stated.month)? {
            let (entry, listing) = &self.editions[*at];
            if listing.tariffs.get(tariff).unwrap_or(listing).has_whole_totals() {
                prices.extend(listed(listing, stated).map(|value| PublishedPrice { entry, value }));
            }
        }
        prices.into_iter().min_by_key(|price| price.value == stated.value)
    }

    /// The last edition before `current` that had the stated price.
    pub fn replaced_with(
        &self,
        stated: &Statement,
        current: &IndexEntry,
    ) -> Option<&'a IndexEntry> {
        let found = self.replaced.iter().rev().find(|(entry, listing)| {
            entry.notice == current.notice
                && entry.month == current.month
                && listed(listing, stated) == Some(stated.value)
        });
        found.map(|(entry, _)| *entry)
    }
}

fn listed(listing: &Listing, stated: &Statement) -> Option<Decimal> {
    let key = &stated.key;
    let is_overview = listing.headline.is_none();
    let row = if is_overview { format!("{}.{}", key.tariff, key.row) } else { key.row.clone() };
    // In a month without their set, its customers pay the main prices.
    let sets = &listing.tariffs.get(&key.tariff).unwrap_or(listing).sets;
    let set = key.set.as_ref().filter(|set| sets.contains(set)).map(String::as_str);
    let total = listing.price(&row, "total", set)?;
    let subsidy = listing.price(&row, "subsidy", set).filter(|_| key.before_subsidy);
    Some(total - subsidy.unwrap_or_default())
}
