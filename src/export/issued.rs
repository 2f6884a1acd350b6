//! A current edition, with what the archive knows of the editions before it.

use chrono::NaiveDate;

use crate::archive::prices::Prices;
use crate::archive::{Archive, Edition, IndexEntry};
use crate::problem::Problem;

/// One notice of the month, as it stands published.
pub struct Issued {
    pub edition: Edition,
    /// Whether it is shown before the month is published.
    pub(super) is_draft: bool,
    /// The day and the reason of each withdrawal of its month, oldest first.
    pub(super) withdrawals: Vec<(NaiveDate, String)>,
    /// The same for each correction.
    pub(super) reissues: Vec<(NaiveDate, String)>,
    /// Whether the notice of the month before stands published too.
    pub(super) follows_another: bool,
    /// The ids of the tariffs to export, if not all of them are.
    pub(super) only: Option<Vec<String>>,
    /// The classes whose prices another notice of the export gives.
    pub(super) repeats: Vec<ClassId>,
}

/// A tariff, a row and a set.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ClassId {
    pub tariff: String,
    row: String,
    set: Option<String>,
}

impl ClassId {
    pub fn new(tariff: &str, row: &str, set: Option<&str>) -> Self {
        Self { tariff: tariff.into(), row: row.into(), set: set.map(String::from) }
    }
}

impl Issued {
    pub fn read(archive: &Archive, entry: &IndexEntry) -> Result<Self, Problem> {
        Self::of(archive, archive.edition(entry)?)
    }

    /// `edition` is the current one, or the one that would follow it.
    pub fn draft(archive: &Archive, edition: Edition) -> Result<Self, Problem> {
        Ok(Self { is_draft: true, ..Self::of(archive, edition)? })
    }

    fn of(archive: &Archive, edition: Edition) -> Result<Self, Problem> {
        let Edition { notice, month, .. } = &edition;
        let sample = edition.listing.sample;
        let mut reissues = Vec::new();
        let editions = archive.editions(notice, *month).iter();
        for earlier in editions.filter(|entry| entry.edition < edition.edition) {
            let summary = archive.summary(earlier)?;
            // The corrections of a 見本 are none of the real notice's.
            if summary.listing.sample == sample {
                reissues.extend(summary.reason.map(|reason| (earlier.date, reason)));
            }
        }
        reissues.extend(edition.reason.clone().map(|reason| (edition.date, reason)));
        let takedowns = archive.takedowns(notice).into_iter();
        let withdrawals = takedowns
            .filter(|takedown| takedown.month == *month && takedown.is_told(sample))
            .map(|takedown| (takedown.date, takedown.reason.to_owned()))
            .collect();
        let follows_another = archive.current(notice, *month - 1).is_some();
        Ok(Self {
            edition,
            is_draft: false,
            withdrawals,
            reissues,
            follows_another,
            only: None,
            repeats: Vec::new(),
        })
    }

    /// A revision announces no price to bill.
    pub fn has_prices(&self) -> bool {
        !self.edition.listing.rows.is_empty()
    }

    /// Those that are exported.
    pub(super) fn tariffs(&self) -> Vec<Prices<'_>> {
        let mut tariffs = Prices::all(&self.edition);
        if let Some(only) = &self.only {
            tariffs.retain(|tariff| only.iter().any(|id| id == tariff.id));
        }
        tariffs
    }

    /// As far as the record names them.
    pub fn tariff_ids(&self) -> Vec<String> {
        let ids = self.tariffs().into_iter().map(|tariff| tariff.id.to_owned());
        ids.filter(|id| !id.is_empty()).collect()
    }

    /// With the wanted tariffs alone. `None` if it has none of them.
    pub fn narrowed(mut self, is_wanted: impl Fn(&str) -> bool) -> Option<Self> {
        let all = self.tariff_ids();
        let wanted = Vec::from_iter(all.iter().filter(|id| is_wanted(id)).cloned());
        if wanted.is_empty() {
            return None;
        }
        self.only = (wanted.len() < all.len()).then_some(wanted);
        Some(self)
    }

    pub(super) fn is_repeat(&self, tariff: &str, row: &str, set: Option<&str>) -> bool {
        self.repeats.contains(&ClassId::new(tariff, row, set))
    }
}
