//! Drafts and editions: building, publishing, comparing and checking.

pub mod check;
pub mod decisions;
pub mod diff;
pub mod drafts;
mod edition;
mod json;
mod press;
pub mod publish;
pub mod readback;
mod site;
mod store;
mod swap;
mod workers;

#[cfg(all(test, feature = "builtin-pdf"))]
mod tests;

use std::path::Path;

use chrono::NaiveDate;
use indexmap::IndexMap;

use crate::inputs::{Inputs, Notice};
use crate::notice::{Calculation, Dates, PastPrice};
use crate::pricing::{Month, Param, Period};
use crate::problem::{Problem, Result};
pub use store::Archive;

/// Follows a long run, and may stop it between steps.
pub trait Watch: Sync {
    fn expect(&self, _steps: usize) {}
    /// One notice or edition is done.
    fn advance(&self) {}
    /// Called before each piece of work. An error abandons the run with nothing changed.
    fn proceed(&self) -> Result<(), Problem>;
}

/// A workspace's inputs, and what it has published.
pub struct Office {
    pub inputs: Inputs,
    pub archive: Archive,
}

impl Office {
    pub fn open(root: &Path) -> Result<Self> {
        Ok(Self { inputs: Inputs::load(root)?, archive: Archive::open(root)? })
    }

    pub fn calculate<'a>(
        &'a self,
        notice: &'a Notice,
        month: Month,
        as_of: NaiveDate,
    ) -> Calculation<'a> {
        let billed = self.archive.current(&notice.id, month - 1).map(|entry| entry.date);
        let dates = Dates { as_of, previous_as_of: billed.map_or(as_of, |date| date.min(as_of)) };
        Calculation::new(&self.inputs, notice, month, dates)
    }

    /// The headline prices published in the twelve months before `month`.
    fn history(&self, notice: &Notice, month: Month) -> Result<Vec<PastPrice>> {
        let published = Period { first: month - 12, last: month - 1 }
            .months()
            .filter_map(|past| self.archive.current(&notice.id, past));
        let mut history = Vec::new();
        for entry in published {
            let listing = self.archive.summary(entry)?.listing;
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

/// The unconfirmed values that a run used: the first of each file and reason.
#[derive(Default)]
pub struct Unconfirmed(IndexMap<(std::sync::Arc<str>, String), Param>);

impl Unconfirmed {
    pub fn extend<'a>(&mut self, params: impl IntoIterator<Item = &'a Param>) {
        for param in params {
            let reason = param.unconfirmed.as_deref().unwrap_or_default().to_owned();
            self.0.entry((param.place.file.clone(), reason)).or_insert_with(|| param.clone());
        }
    }

    pub fn params(&self) -> impl Iterator<Item = &Param> {
        self.0.values()
    }
}
