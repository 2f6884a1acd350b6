//! What a new notice takes from the editions before it.

use chrono::NaiveDate;

use super::index::IndexEntry;
use super::listing::Listing;
use super::store::Archive;
use crate::inputs::Notice;
use crate::notice::{Dates, PastPrice};
use crate::pricing::{Month, Period, RowFigure};
use crate::problem::Result;

/// A year's worth, so that a long run of 見本 is not read through for each new one.
const LATEST_EDITIONS: usize = 12;

impl Archive {
    /// A month's current edition, unless it is a 見本 and the notice no longer is.
    pub fn comparable(&self, notice: &Notice, month: Month) -> Option<&IndexEntry> {
        self.current(&notice.id, month)
            .filter(|entry| notice.brand.sample || !self.is_sample(entry))
    }

    /// Whether a real edition of a notice has been withdrawn. One that cannot be read counts as real.
    pub fn has_withdrawn_real(&self, notice: &str) -> bool {
        let mut withdrawals = self.index.withdrawn.iter();
        withdrawals.any(|withdrawal| {
            withdrawal.entry.notice == notice
                && !self.withdrawn_summary(withdrawal).is_ok_and(|summary| summary.listing.sample)
        })
    }

    /// Whether one of a notice's latest editions, or a withdrawn one, is real.
    pub fn has_been_real_lately(&self, notice: &str) -> bool {
        let entries = self.index.editions.iter().filter(|entry| entry.notice == notice);
        let mut latest = entries.rev().take(LATEST_EDITIONS);
        latest.any(|entry| self.summary(entry).is_ok_and(|summary| !summary.listing.sample))
            || self.has_withdrawn_real(notice)
    }

    /// Last month's figures are computed as of its edition, since that is what was billed.
    pub fn dates(&self, notice: &Notice, month: Month, as_of: NaiveDate) -> Dates {
        let billed =
            |month| self.comparable(notice, month).map_or(as_of, |entry| entry.date.min(as_of));
        Dates::new(as_of, billed(month - 1), notice.earlier_months(month).map(billed))
    }

    /// The headline prices published in the twelve months before `month`.
    pub fn past_prices(&self, notice: &Notice, month: Month) -> Result<Vec<PastPrice>> {
        let mut history = Vec::new();
        let year = Period { first: month - 12, last: month - 1 };
        for past in year.months() {
            let Some(entry) = self.current(&notice.id, past) else { continue };
            let listing = self.summary(entry)?.listing;
            if notice.brand.sample || !listing.sample {
                history.extend(headline_price(listing, past));
            }
        }
        Ok(history)
    }
}

fn headline_price(listing: Listing, month: Month) -> Option<PastPrice> {
    let total = listing.headline_value(&RowFigure::Total)?;
    let before_subsidy = listing.headline_value(&RowFigure::BeforeSubsidy)?;
    Some(PastPrice { month, row: listing.headline?, total, before_subsidy })
}
