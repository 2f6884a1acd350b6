//! What a new notice takes from the editions before it.

use chrono::NaiveDate;

use super::store::Archive;
use crate::notice::{Dates, PastPrice};
use crate::pricing::{Month, Period};
use crate::problem::Result;

impl Archive {
    /// Last month's figures are computed as of its edition, since that is what was billed.
    pub fn dates(&self, notice: &str, month: Month, as_of: NaiveDate) -> Dates {
        let billed = self.current(notice, month - 1).map(|entry| entry.date);
        Dates { as_of, previous_as_of: billed.map_or(as_of, |date| date.min(as_of)) }
    }

    /// The headline prices published in the twelve months before `month`.
    pub fn past_prices(&self, notice: &str, month: Month) -> Result<Vec<PastPrice>> {
        let published = Period { first: month - 12, last: month - 1 }
            .months()
            .filter_map(|past| self.current(notice, past));
        let mut history = Vec::new();
        for entry in published {
            let listing = self.summary(entry)?.listing;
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
