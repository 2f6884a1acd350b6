//! A current edition, with what the archive knows of the editions before it.

use chrono::NaiveDate;

use crate::archive::{Archive, Edition, IndexEntry};
use crate::problem::Problem;

/// One notice of the month, as it stands published.
pub struct Issued {
    pub edition: Edition,
    /// The day and the reason of each withdrawal of its month, oldest first.
    pub(super) withdrawals: Vec<(NaiveDate, String)>,
    /// The same for each correction.
    pub(super) reissues: Vec<(NaiveDate, String)>,
    /// Whether the notice of the month before stands published too.
    pub(super) follows_another: bool,
}

impl Issued {
    pub fn read(archive: &Archive, entry: &IndexEntry) -> Result<Self, Problem> {
        let edition = archive.edition(entry)?;
        let sample = edition.listing.sample;
        let mut reissues = Vec::new();
        for entry in archive.editions(&entry.notice, entry.month) {
            let summary = archive.summary(entry)?;
            // The corrections of a 見本 are none of the real notice's.
            if summary.listing.sample == sample {
                reissues.extend(summary.reason.map(|reason| (entry.date, reason)));
            }
        }
        let takedowns = archive.takedowns(&entry.notice).into_iter();
        let withdrawals = takedowns
            .filter(|takedown| takedown.month == entry.month && takedown.is_told(sample))
            .map(|takedown| (takedown.date, takedown.reason.to_owned()))
            .collect();
        let follows_another = archive.current(&entry.notice, entry.month - 1).is_some();
        Ok(Self { edition, withdrawals, reissues, follows_another })
    }

    /// A revision announces no price to bill.
    pub fn has_prices(&self) -> bool {
        !self.edition.listing.rows.is_empty()
    }
}
