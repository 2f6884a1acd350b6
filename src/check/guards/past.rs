//! What a notice's editions show of how it has been set up.

use std::time::SystemTime;

use crate::archive::{Archive, Edition, IndexEntry, edition};
use crate::inputs::{Inputs, Notice};
use crate::notice::Calculation;
use crate::pricing::{Entry, Month, Period, Sheet};

/// A notice's editions, seen from the month that is judged. Each is read only when it is asked for.
pub struct Past<'a> {
    inputs: &'a Inputs,
    archive: &'a Archive,
    notice: &'a Notice,
    month: Month,
}

impl<'a> Past<'a> {
    pub fn of(inputs: &'a Inputs, archive: &'a Archive, calculation: &Calculation<'a>) -> Self {
        Self { inputs, archive, notice: calculation.notice, month: calculation.month }
    }

    /// The edition that stands for each month up to this one, latest first.
    fn entries(&self) -> impl Iterator<Item = &IndexEntry> {
        let months = Period { first: self.notice.period.first, last: self.month }.months();
        months.rev().filter_map(|month| self.archive.comparable(self.notice, month))
    }

    /// The editions of the months that are `wanted`, latest first. A damaged one shows nothing.
    pub fn editions(&self, wanted: impl Fn(Month) -> bool) -> impl Iterator<Item = Edition> {
        let entries = self.entries().filter(move |entry| wanted(entry.month));
        entries.filter_map(|entry| self.archive.edition(entry).ok())
    }

    /// As [`Self::editions`], with those that corrections have replaced. A 見本 does not count for a real notice.
    pub fn every_edition(&self, wanted: impl Fn(Month) -> bool) -> impl Iterator<Item = Edition> {
        let months = self.entries().map(|entry| entry.month).filter(move |month| wanted(*month));
        months
            .flat_map(|month| self.archive.editions(&self.notice.id, month).iter().rev())
            .filter_map(|entry| self.archive.edition(entry).ok())
            .filter(|edition| self.notice.brand.sample || !edition.listing.sample)
    }

    pub fn is_empty(&self) -> bool {
        self.entries().next().is_none()
    }

    /// How many months ago the notice was last published; 1 if it never was.
    pub fn months_since_last(&self) -> i32 {
        let last = self.entries().find(|entry| entry.month < self.month);
        last.map_or(1, |last| Period { first: last.month, last: self.month }.length() - 1)
    }

    /// When the latest edition's record was saved.
    pub fn last_saved(&self) -> Option<SystemTime> {
        let entry = self.entries().next()?;
        let folder = self.archive.locate(&self.archive.path(entry));
        folder.join(edition::FILE).metadata().ok()?.modified().ok()
    }

    /// An edition's month from today's inputs.
    pub fn sheet_of(&self, edition: &Edition) -> Sheet {
        edition.recalculated(self.inputs, self.notice).sheet
    }

    /// Whether this month is published already, from the values that the `chosen` inputs have today.
    pub fn is_published_with(&self, chosen: impl Fn(&Entry) -> bool) -> bool {
        self.editions(|month| month == self.month).any(|edition| {
            let sheet = self.sheet_of(&edition);
            let needed =
                sheet.needed_by(edition.values().keys()).into_iter().map(|at| sheet.at(at));
            needed
                .filter(|(_, entry)| entry.param().is_some() && chosen(entry))
                .all(|(id, entry)| records(&edition, id, entry))
        })
    }
}

/// Whether the edition was made with this value of the input `id`.
pub fn records(edition: &Edition, id: &str, entry: &Entry) -> bool {
    edition.inputs.iter().any(|input| input.id == id && Some(input.value) == entry.known())
}
