//! The editions of releases up to 0.3 recorded no hash of the supplier's words. Their page is the
//! only evidence: it shows a text that has been added or changed, but none that has been removed.

use super::page::{Drafted, Page};
use crate::archive::Edition;
use crate::inputs::{Body, Notice, Words, unspaced};
use crate::notice::{BUILT_IN, Templates, japanese};

/// Fewer characters than this may turn up in other wording by chance.
const SHORTEST_WORDS: usize = 3;

/// Texts of the supplier's that a published page does not have.
pub struct Lacking(Vec<String>);

impl Lacking {
    /// Of what is written for the edition's month.
    pub fn dated_words(page: &Page, edition: &Edition, notice: &Notice) -> Self {
        Self::of(page, edition, evidence(notice.dated_words(edition.month), notice))
    }

    /// Of all that the supplier wrote, in the inputs or in templates.
    pub fn own_words(
        page: &Page,
        edition: &Edition,
        notice: &Notice,
        templates: &Templates,
    ) -> Self {
        let mut texts = evidence(notice.dated_words(edition.month), notice);
        texts.extend(evidence(notice.lasting_words(edition.month), notice));
        if edition.own_templates.is_none() {
            texts.extend(own_phrases(templates, notice));
        }
        if edition.gist.is_none() {
            // Releases before 0.3 left labels unprinted that today's templates print.
            texts.retain(|text| !is_short(text) && !labels_a_set(text, notice));
        }
        Self::of(page, edition, texts)
    }

    fn of<'t>(page: &Page, edition: &Edition, texts: impl IntoIterator<Item = &'t str>) -> Self {
        // A newer template may print a name that the edition had, and left unprinted.
        let names = unspaced(&recorded_names(edition));
        let mut texts = Vec::from_iter(texts.into_iter().map(unspaced));
        texts.retain(|text| !page.text.contains(text) && !names.contains(text));
        texts.retain(|text| !may_be_built_in(text));
        Self(texts)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_printed_by(&self, drafted: &Drafted) -> bool {
        self.0.iter().any(|text| drafted.page.text.contains(text))
    }
}

/// The texts whose absence from an old page tells of a change.
fn evidence<'a>(words: Words<'a>, notice: &Notice) -> Vec<&'a str> {
    let words = if notice.revision().is_some() { words.without_tariffs() } else { words };
    words.texts().collect()
}

/// Whether a revision is announced on a day that its page does not name.
pub fn lacks_announcement(page: &Page, edition: &Edition, notice: &Notice) -> bool {
    let Body::Revision(revision) = &notice.body else { return false };
    !page.has_date(&japanese::date(revision.announced.unwrap_or(edition.date)))
}

/// Whether a draft may have a text only because a newer template has the same characters.
fn may_be_built_in(text: &str) -> bool {
    is_short(text) && BUILT_IN.iter().any(|(_, template)| template.contains(text))
}

fn labels_a_set(text: &str, notice: &Notice) -> bool {
    let mut sets = notice.tariffs().flat_map(|tariff| &tariff.sets);
    sets.any(|set| set.label == text || set.main_label == text)
}

fn is_short(text: &str) -> bool {
    unspaced(text).chars().count() < SHORTEST_WORDS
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
        phrases.extend(runs.filter(|run| !is_short(run) && !built_in.contains(run)));
    }
    phrases
}
