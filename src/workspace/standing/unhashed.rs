//! The editions of releases up to 0.3 recorded no hash of the supplier's words. Their page is the
//! only evidence: it shows a text that has been added or changed, but none that has been removed.

use crate::archive::{Archive, Edition};
use crate::inputs::Notice;
use crate::notice::{BUILT_IN, Templates};
use crate::problem::Result;
use crate::workspace::draft::Draft;

/// Fewer characters than this may turn up in the built-in wording by chance.
const SHORTEST_WORDS: usize = 3;

pub struct PublishedPage<'a> {
    edition: &'a Edition,
    text: String,
}

/// Texts that a published page does not have.
pub struct Lacking(Vec<String>);

impl<'a> PublishedPage<'a> {
    pub fn of(edition: &'a Edition, archive: &Archive) -> Result<Self> {
        Ok(Self { edition, text: unspaced(&archive.wording(edition)?.concat()) })
    }

    pub fn reads_like(&self, draft: &Draft) -> Result<bool> {
        Ok(self.text == unspaced(&draft.wording()?.concat()))
    }

    /// Whether the draft prints anything of the supplier's that is new.
    pub fn lacks_own_words_of(&self, draft: &Draft, templates: &Templates) -> Result<bool> {
        let notice = draft.calculation.notice;
        let month = self.edition.month;
        let mut texts = Vec::from_iter(notice.dated_words(month).texts());
        texts.extend(notice.lasting_words(month).texts());
        if self.edition.own_templates.is_none() {
            texts.extend(own_phrases(templates, notice));
        }
        self.lacking(texts).is_printed_by(draft)
    }

    pub fn lacking<'t>(&self, texts: impl IntoIterator<Item = &'t str>) -> Lacking {
        // A newer template may print a name that the edition had, and left unprinted.
        let names = unspaced(&recorded_names(self.edition));
        let mut texts = Vec::from_iter(texts.into_iter().map(unspaced));
        texts.retain(|text| text.chars().count() >= SHORTEST_WORDS);
        texts.retain(|text| !self.text.contains(text) && !names.contains(text));
        Lacking(texts)
    }
}

impl Lacking {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_printed_by(&self, draft: &Draft) -> Result<bool> {
        let page = unspaced(&draft.wording()?.concat());
        Ok(self.0.iter().any(|text| page.contains(text)))
    }
}

/// The labels of an edition's rows, figures and inputs, as one text.
fn recorded_names(edition: &Edition) -> String {
    let rows = edition.listing.rows.iter().map(|row| row.label.as_str());
    let figures = edition.figures.iter().map(|figure| figure.label.as_str());
    let inputs = edition.inputs.iter().map(|input| input.label.as_str());
    rows.chain(figures).chain(inputs).collect()
}

/// The runs of text in the supplier's templates that the built-in ones of the same name lack.
fn own_phrases<'t>(templates: &'t Templates, notice: &Notice) -> Vec<&'t str> {
    let mut phrases = Vec::new();
    for (name, text) in templates.own_wording(notice.layout) {
        let built_in =
            BUILT_IN.iter().find(|(other, _)| *other == name).map_or("", |(_, text)| text);
        let runs = text.split(['<', '>', '{', '}', '"', '\n']).map(str::trim);
        phrases.extend(runs.filter(|run| !built_in.contains(run)));
    }
    phrases
}

fn unspaced(text: &str) -> String {
    text.split_whitespace().collect()
}
