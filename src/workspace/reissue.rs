//! Whether a month that is published already needs a new edition.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::publish_request::Request;
use crate::archive::index::fingerprint;
use crate::archive::{Archive, Edition, store};
use crate::inputs::Notice;
use crate::message::msg;
use crate::notice::{BUILT_IN, Figure, Templates};
use crate::pricing::WrittenId;
use crate::problem::{Error, Problem, Result};
use crate::remedy::Remedy;
use crate::render::{HTML_FILE, NOTICE_FILES, readback};

/// Fewer characters than this may turn up in the built-in wording by chance.
const SHORTEST_WORDS: usize = 3;

/// A notice as today's inputs and templates give it, with no date and no mention of other editions.
pub struct Candidate<'a> {
    pub notice: &'a Notice,
    pub edition: Edition,
    /// The printed figures, by id.
    pub figures: IndexMap<String, Figure>,
    pub page: String,
    pub templates: &'a Templates,
}

impl Candidate<'_> {
    /// The reason to print on the reissue; `None` if `current` stands. Fails if the two differ, or
    /// a file of `current` is damaged, and no correction was asked for.
    pub fn reason_to_replace<'r>(
        &self,
        current: &Edition,
        archive: &Archive,
        request: &Request<'r>,
    ) -> Result<Option<&'r str>> {
        let address = format!("{}/{}", current.month, current.notice);
        let damage = damaged_files(current, archive);
        if damage.is_empty() && self.leaves_standing(current, archive, request)? {
            return Ok(None);
        }
        let place = store::place(&address);
        let Some(reason) = request.correct else {
            Error::unless_empty(damage)?;
            let remedy = Remedy::Reissue { month: current.month };
            return Err(place.problem(msg!("notice-is-published-already"), remedy).into());
        };
        if self.edition.date < current.date {
            let message =
                msg!("reissue-too-early", date = self.edition.date, earlier = current.date);
            return Err(place.problem(message, msg!("give-later-day")).into());
        }
        Ok(Some(reason))
    }

    fn leaves_standing(
        &self,
        current: &Edition,
        archive: &Archive,
        request: &Request,
    ) -> Result<bool> {
        if current.content == self.edition.content {
            return Ok(true);
        }
        // A new look, or an upgrade's wording, is no correction unless it is asked for by name.
        if request.corrects_by_name() {
            return Ok(false);
        }
        let published = archive.read(&path_of(current, HTML_FILE))?;
        Ok(self.has_same_figures(current) && self.has_same_words(current, &published))
    }

    /// The figures of `current` that this prints with another value.
    pub fn figures_moved_from(&self, current: &Edition) -> Vec<Figure> {
        current
            .own_figures()
            .filter(|old| self.figures.get(&old.id).is_some_and(|new| new.value != old.value))
            .cloned()
            .collect()
    }

    /// A figure that only one of the two has does not count, nor a cause that was parted by other rules.
    fn has_same_figures(&self, current: &Edition) -> bool {
        let values = self.edition.values();
        let has_same_rules = current.cause_rules == self.edition.cause_rules;
        let mut compared = current.values();
        compared.retain(|id, _| has_same_rules || !WrittenId(id).is_cause());
        compared.iter().all(|(id, old)| values.get(id).is_none_or(|new| new == old))
    }

    fn has_same_words(&self, current: &Edition, published_page: &[u8]) -> bool {
        let old = readback::html::read(published_page).wording;
        let new = readback::html::read(self.page.as_bytes()).wording;
        if current.templates == self.edition.templates {
            return old == new;
        }
        // The built-in wording has changed with an upgrade, so only the supplier's doing is compared.
        let old = unspaced(&old.concat());
        let new = unspaced(&new.concat());
        let is_reworded_by_own_templates = match &current.own_templates {
            Some(_) => current.own_templates != self.edition.own_templates && old != new,
            None => adds_any(own_phrases(self.templates, self.notice), &old, &new),
        };
        let suppliers_words = self.notice.suppliers_words(self.edition.month);
        // A newer template may print a name that the edition had, and left unprinted.
        let old = old + &unspaced(&recorded_names(current));
        current.listing.sample == self.edition.listing.sample
            && row_ids(current).eq(row_ids(&self.edition))
            && !is_reworded_by_own_templates
            && !adds_any(suppliers_words, &old, &new)
    }
}

/// The labels of an edition's rows, figures and inputs, as one text.
fn recorded_names(edition: &Edition) -> String {
    let rows = edition.listing.rows.iter().map(|row| row.label.as_str());
    let figures = edition.figures.iter().map(|figure| figure.label.as_str());
    let inputs = edition.inputs.iter().map(|input| input.label.as_str());
    rows.chain(figures).chain(inputs).collect()
}

/// The files of a current edition that are gone, or are not as they were published.
pub fn damaged_files(current: &Edition, archive: &Archive) -> Vec<Problem> {
    let mut damage = Vec::new();
    for name in NOTICE_FILES {
        let Some(recorded) = current.files.get(name) else { continue };
        let path = path_of(current, name);
        let place = store::place(&path);
        let remedy = msg!("restore-or-reissue", month = current.month, id = current.notice);
        match archive.read(&path) {
            Ok(bytes) if fingerprint(name, &bytes) == *recorded => {}
            Ok(_) => damage.push(place.problem(msg!("published-file-was-altered"), remedy)),
            Err(unreadable) if archive.locate(&path).exists() => damage.push(unreadable),
            Err(_) => damage.push(place.problem(msg!("published-file-is-gone"), remedy)),
        }
    }
    damage
}

fn path_of(current: &Edition, file: &str) -> String {
    format!("{}/{}/{file}", current.month, current.notice)
}

/// What an edition records as [`Edition::own_templates`].
pub fn own_template_hashes(templates: &Templates, notice: &Notice) -> BTreeMap<String, String> {
    own_wording_templates(templates, notice)
        .map(|(name, text)| (name.to_owned(), fingerprint(name, text.as_bytes())))
        .collect()
}

/// The names and texts of the supplier's templates that can put words on the notice's page.
fn own_wording_templates<'t>(
    templates: &'t Templates,
    notice: &Notice,
) -> impl Iterator<Item = (&'t str, &'t str)> {
    let layout = format!("{}.xml", notice.layout.key());
    templates.own().filter(move |(name, _)| {
        name.starts_with("parts/") || [&layout, "page.html", "labels.toml"].contains(name)
    })
}

/// The runs of text in the supplier's templates that the built-in ones of the same name lack.
fn own_phrases<'t>(templates: &'t Templates, notice: &Notice) -> Vec<&'t str> {
    let mut phrases = Vec::new();
    for (name, text) in own_wording_templates(templates, notice) {
        let built_in =
            BUILT_IN.iter().find(|(other, _)| *other == name).map_or("", |(_, text)| text);
        let runs = text.split(['<', '>', '{', '}', '"', '\n']).map(str::trim);
        phrases.extend(runs.filter(|run| !built_in.contains(run)));
    }
    phrases
}

/// Whether one of `phrases` stands in the new text and not in the old. Both texts are [`unspaced`].
fn adds_any(phrases: Vec<&str>, old_text: &str, new_text: &str) -> bool {
    phrases
        .into_iter()
        .map(unspaced)
        .filter(|words| words.chars().count() >= SHORTEST_WORDS)
        .any(|words| new_text.contains(&words) && !old_text.contains(&words))
}

fn unspaced(text: &str) -> String {
    text.split_whitespace().collect()
}

fn row_ids(edition: &Edition) -> impl Iterator<Item = &String> {
    edition.listing.rows.iter().map(|row| &row.id)
}
