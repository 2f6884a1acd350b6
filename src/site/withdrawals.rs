//! What the site says of withdrawals beside the editions that stand.

use serde::Serialize;

use super::items::Item;
use crate::archive::{Archive, Takedown};
use crate::notice::japanese;

/// A withdrawal, as a page prints it.
#[derive(Serialize)]
pub struct Withdrawn<'a> {
    month: String,
    /// The day of the withdrawal.
    date: String,
    reason: &'a str,
}

impl<'a> Withdrawn<'a> {
    pub fn of(takedown: &Takedown<'a>) -> Self {
        Self {
            month: takedown.month_name(),
            date: japanese::date(takedown.date),
            reason: takedown.reason,
        }
    }
}

/// The withdrawals in any month that concern the readers of `item`.
pub fn concerning<'a>(item: &Item, archive: &'a Archive) -> Vec<Takedown<'a>> {
    let mut takedowns = archive.takedowns(&item.entry.notice);
    takedowns.retain(|takedown| {
        takedown.is_told(item.listing().sample) && had_the_tariff(takedown, item)
    });
    takedowns
}

/// An overview may have gained a tariff since.
fn had_the_tariff(takedown: &Takedown, item: &Item) -> bool {
    match (&item.tariff, &takedown.listing) {
        (Some(tariff), Some(listing)) => listing.tariffs.contains_key(tariff),
        _ => true,
    }
}
