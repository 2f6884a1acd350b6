//! What a new notice takes from the editions before it.

use chrono::NaiveDate;

use super::index::IndexEntry;
use super::store::Archive;
use crate::inputs::Notice;
use crate::notice::{Dates, PastPrice};
use crate::pricing::{Month, Period};
use crate::problem::Result;

impl Archive {
    /// A month's current edition, unless it is a 見本 and the notice no longer is.
    pub fn comparable(&self, notice: &Notice, month: Month) -> Option<&IndexEntry> {
        let is_sample =
            |entry: &IndexEntry| self.summary(entry).is_ok_and(|summary| summary.listing.sample);
        self.current(&notice.id, month).filter(|entry| notice.brand.sample || !is_sample(entry))
    }

    /// Last month's figures are computed as of its edition, since that is what was billed.
    pub fn dates(&self, notice: &Notice, month: Month, as_of: NaiveDate) -> Dates {
        let billed =
            |month| self.comparable(notice, month).map_or(as_of, |entry| entry.date.min(as_of));
        Dates::new(as_of, billed(month - 1), notice.earlier_months(month).map(billed))
    }

    /// The headline prices published in the twelve months before `month`.
    pub fn past_prices(&self, notice: &Notice, month: Month) -> Result<Vec<PastPrice>> {
        let published = Period { first: month - 12, last: month - 1 }
            .months()
            .filter_map(|past| self.current(&notice.id, past));
        let mut history = Vec::new();
        for entry in published {
            let listing = self.summary(entry)?.listing;
            if listing.sample && !notice.brand.sample {
                continue;
            }
            let (Some(total), Some(before_subsidy)) =
                (listing.headline_value("total"), listing.headline_value("before-subsidy"))
            else {
                continue;
            };
            history.extend(listing.headline.map(|row| PastPrice {
                month: entry.month,
                row,
                total,
                before_subsidy,
            }));
        }
        Ok(history)
    }
}
