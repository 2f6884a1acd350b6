//! What an edition says of the ones before it: corrections, withdrawals and the chart.

use chrono::NaiveDate;

use super::draft::Draft;
use super::regrouped::regrouped;
use super::unprinted::unprinted_inputs;
use crate::archive::{Archive, Edition};
use crate::notice::{Calculation, EditionNotes, Templates};
use crate::problem::{Problem, Result};
use crate::render::font;

/// The editions that a notice has in a month.
pub struct Predecessors<'a> {
    archive: &'a Archive,
    calculation: &'a Calculation<'a>,
    /// Oldest first.
    editions: Vec<Edition>,
}

impl<'a> Predecessors<'a> {
    pub fn of(archive: &'a Archive, calculation: &'a Calculation) -> Result<Self, Problem> {
        let entries = archive.editions(&calculation.notice.id, calculation.month).iter();
        let editions = entries.map(|entry| archive.edition(entry)).collect::<Result<_, _>>()?;
        Ok(Self { archive, calculation, editions })
    }

    pub fn current(&self) -> Option<&Edition> {
        self.editions.last()
    }

    /// The current one, unless it is a 見本 whose place a real notice takes without correcting it.
    pub fn to_correct(&self) -> Option<&Edition> {
        self.current().filter(|current| self.is_alike(current))
    }

    fn is_alike(&self, edition: &Edition) -> bool {
        edition.listing.sample == self.calculation.notice.brand.sample
    }

    /// With a `reason`, those of the next correction. Without one, those of the current edition or a first.
    pub fn notes(
        &self,
        templates: &Templates,
        date: Option<NaiveDate>,
        reason: Option<&str>,
    ) -> Result<EditionNotes> {
        let Calculation { notice, month, .. } = *self.calculation;
        let mut alike = Vec::from_iter(self.editions.iter().filter(|old| self.is_alike(old)));
        let reissues = alike.iter().filter_map(|old| Some((Some(old.date), old.reason.clone()?)));
        let mut notes = EditionNotes {
            date,
            withdrawals: self.withdrawals(),
            reissues: reissues.chain(reason.map(|reason| (date, reason.into()))).collect(),
            history: self.archive.past_prices(notice, month)?,
            ..EditionNotes::default()
        };
        if reason.is_none() {
            alike.pop();
        }
        if let Some(corrected) = alike.last() {
            self.note_changes_from(corrected, templates, &mut notes)?;
        }
        Ok(notes)
    }

    fn note_changes_from(
        &self,
        corrected: &Edition,
        templates: &Templates,
        notes: &mut EditionNotes,
    ) -> Result<()> {
        let printed = Draft::bare(self.calculation, templates)?.composed.figures;
        let mut replaced = Vec::from_iter(corrected.own_figures().cloned());
        replaced.retain(|old| printed.get(&old.id).is_some_and(|new| new.value != old.value));
        let inputs = unprinted_inputs(corrected, self.calculation, &replaced, &templates.labels);
        notes.replaced = [replaced, inputs].concat();
        notes.regrouped = regrouped(corrected, &printed);
        Ok(())
    }

    pub fn withdrawals(&self) -> Vec<(NaiveDate, String)> {
        let Calculation { notice, month, .. } = *self.calculation;
        let mut takedowns = self.archive.takedowns(&notice.id);
        takedowns
            .retain(|takedown| takedown.month == month && takedown.is_told(notice.brand.sample));
        // Releases up to 0.3 took a reason that no PDF can print, and a withdrawal is never rewritten.
        takedowns.iter().map(|takedown| (takedown.date, font::printable(takedown.reason))).collect()
    }
}
