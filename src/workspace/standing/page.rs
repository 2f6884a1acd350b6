//! What a page says, to hold a published one against one drafted from the inputs.

use crate::archive::{Archive, Edition};
use crate::inputs::unspaced;
use crate::notice::{Calculation, EditionNotes, Templates};
use crate::problem::Result;
use crate::render::readback::Reading;
use crate::workspace::draft::Draft;

/// Without its figures, and without spaces.
pub struct Page {
    sentences: Vec<String>,
    /// Those sentences, as one.
    pub text: String,
    /// The same with what speaks only of the edition, such as its date.
    prose: String,
}

/// The page that some inputs give for an edition, on the edition's day.
pub struct Drafted {
    pub page: Page,
    /// The date at its head, which a revision takes from the inputs.
    date: String,
}

impl Page {
    pub fn published(edition: &Edition, archive: &Archive) -> Result<Self> {
        Ok(Self::of(&archive.reading(edition)?))
    }

    fn of(reading: &Reading) -> Self {
        let sentences = Vec::from_iter(reading.wording.iter().map(|sentence| unspaced(sentence)));
        Self { text: sentences.concat(), sentences, prose: unspaced(&reading.prose.concat()) }
    }

    pub fn reads_like(&self, drafted: &Drafted) -> bool {
        self.text == drafted.page.text
    }

    pub fn has_date(&self, date: &str) -> bool {
        self.prose.contains(date)
    }

    pub fn lacks_date_of(&self, drafted: &Drafted) -> bool {
        drafted.page.has_date(&drafted.date) && !self.has_date(&drafted.date)
    }

    /// Whether it sides with `after` wherever the two differ. An upgrade may have changed the rest.
    pub fn is_restored_by(&self, before: &Drafted, after: &Drafted) -> bool {
        if self.lacks_date_of(after) {
            return false;
        }
        let [old, new] = [&before.page, &after.page];
        let all = old.sentences.iter().chain(&new.sentences);
        let changed = Vec::from_iter(all.filter(|it| old.says(it) != new.says(it)));
        if changed.is_empty() {
            // Only the date has changed, or the order.
            return old.text == new.text || self.reads_like(after);
        }
        changed.iter().all(|sentence| self.says(sentence) == new.says(sentence))
    }

    fn says(&self, sentence: &str) -> bool {
        self.sentences.iter().any(|own| own == sentence)
    }
}

impl Drafted {
    pub fn of(edition: &Edition, now: &Calculation, templates: &Templates) -> Result<Self> {
        let notes = EditionNotes { date: Some(edition.date), ..EditionNotes::default() };
        let draft = Draft::of(now, templates, &notes)?;
        let date = unspaced(&draft.composed.document.header.date);
        Ok(Self { page: Page::of(&draft.reading()?), date })
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.page.reads_like(other) && self.date == other.date
    }
}
