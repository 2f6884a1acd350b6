//! An edition that is not stored. Every notice's page is composed here.

use crate::archive::edition::WordHashes;
use crate::archive::{Edition, json};
use crate::disk;
use crate::notice::{Calculation, Composed, EditionNotes, Templates};
use crate::problem::Result;
use crate::render::html;
use crate::render::readback::{self, Reading};

pub struct Draft<'a> {
    pub calculation: &'a Calculation<'a>,
    pub composed: Composed,
    templates: &'a Templates,
}

impl<'a> Draft<'a> {
    pub(super) fn of(
        calculation: &'a Calculation,
        templates: &'a Templates,
        notes: &EditionNotes,
    ) -> Result<Self> {
        Ok(Self { calculation, composed: calculation.compose(templates, notes)?, templates })
    }

    /// With no date and no mention of other editions, to be compared with one.
    pub(super) fn bare(calculation: &'a Calculation, templates: &'a Templates) -> Result<Self> {
        Self::of(calculation, templates, &EditionNotes::default())
    }

    /// Its figures and inputs, as a first edition records them.
    pub fn record(&self) -> Edition {
        Edition::of(self.calculation, &self.composed, &self.templates.labels)
    }

    /// The same, with the hashes by which a later run knows what it says and how it looks.
    pub fn hashed_record(&self) -> Result<Edition> {
        let Calculation { notice, month, .. } = *self.calculation;
        let record = self.record();
        let document = self.composed.document.without_imprint();
        let page = html::page(&document, &notice.brand, self.templates, html::Kind::Notice)?;
        let wording = readback::html::read(page.as_bytes()).wording.concat();
        let content = [
            page.as_bytes(),
            self.templates.source("notice.typ").as_bytes(),
            notice.brand.site_url.as_deref().unwrap_or_default().as_bytes(),
            &json::to_lines(&record.listing),
        ];
        Ok(Edition {
            content: disk::sha256(&content.concat()),
            own_templates: Some(Edition::own_template_hashes(self.templates, notice)),
            words: Some(WordHashes::of(notice, month, &wording)),
            ..record
        })
    }

    /// Its sentences, less those that speak only of the edition.
    pub fn wording(&self) -> Result<Vec<String>> {
        Ok(self.reading()?.wording)
    }

    /// What its page shows.
    pub(super) fn reading(&self) -> Result<Reading> {
        let brand = &self.calculation.notice.brand;
        let page = html::page(&self.composed.document, brand, self.templates, html::Kind::Notice)?;
        Ok(readback::html::read(page.as_bytes()))
    }
}
