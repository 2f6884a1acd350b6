//! Withdrawals as customers are told of them.

use chrono::NaiveDate;

use super::{Archive, Listing, Summary, Withdrawal, edition, store};
use crate::notice::japanese;
use crate::pricing::Month;

/// One act of withdrawing a notice's month, however many editions it took down.
pub struct Takedown<'a> {
    pub month: Month,
    pub date: NaiveDate,
    pub reason: &'a str,
    /// That of the last edition that it took down. The site does without one that cannot be read,
    /// which `check` reports.
    pub listing: Option<Listing>,
}

impl Archive {
    /// The withdrawals of a notice, by month and then oldest first.
    pub fn takedowns(&self, notice: &str) -> Vec<Takedown<'_>> {
        let all = self.index.withdrawn.iter();
        let of_notice: Vec<_> = all.filter(|one| one.entry.notice == notice).collect();
        let acts = of_notice.chunk_by(|one, other| act(one) == act(other));
        acts.filter_map(<[_]>::last).map(|last| self.takedown(last)).collect()
    }

    fn takedown<'a>(&self, withdrawal: &'a Withdrawal) -> Takedown<'a> {
        let path = format!("{}/{}", withdrawal.path(), edition::FILE);
        let record = self.read(&path).ok();
        let summary = record.and_then(|bytes| store::parse::<Summary>(&bytes, &path).ok());
        Takedown {
            month: withdrawal.entry.month,
            date: withdrawal.withdrawn_on,
            reason: &withdrawal.reason,
            listing: summary.map(|summary| summary.listing),
        }
    }
}

/// What the editions that were withdrawn together have in common.
fn act(withdrawal: &Withdrawal) -> (Month, NaiveDate, &str) {
    (withdrawal.entry.month, withdrawal.withdrawn_on, &withdrawal.reason)
}

impl Takedown<'_> {
    /// Whether a page that is or is not a 見本 tells of it. A real one is silent on a 見本.
    pub fn is_told(&self, on_a_sample: bool) -> bool {
        on_a_sample || self.listing.as_ref().is_none_or(|listing| !listing.sample)
    }

    pub fn month_name(&self) -> String {
        match &self.listing {
            Some(listing) => listing.month_name(self.month),
            None => japanese::billing_month(self.month),
        }
    }
}
