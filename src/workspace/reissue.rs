//! Whether a month that is published already needs a new edition.

use indexmap::IndexMap;

use super::publish::Request;
use crate::archive::{Archive, Edition, store};
use crate::inputs::Notice;
use crate::message::msg;
use crate::notice::Figure;
use crate::pricing::WrittenId;
use crate::problem::Result;
use crate::remedy::Remedy;
use crate::render::{HTML_FILE, readback};

/// Fewer characters than this may turn up in the built-in wording by chance.
const SHORTEST_WORDS: usize = 3;

/// A notice as today's inputs and templates give it, with no date and no mention of other editions.
pub struct Candidate<'a> {
    pub notice: &'a Notice,
    pub edition: Edition,
    /// The printed figures, by id.
    pub figures: IndexMap<String, Figure>,
    pub page: String,
}

impl Candidate<'_> {
    /// The reason to print on the reissue; `None` if `current` stands. Fails if the two differ and
    /// no correction was asked for.
    pub fn reason_to_replace<'r>(
        &self,
        current: &Edition,
        archive: &Archive,
        request: &Request<'r>,
    ) -> Result<Option<&'r str>> {
        if current.content == self.edition.content {
            return Ok(None);
        }
        let address = format!("{}/{}", current.month, current.notice);
        // A new look, or an upgrade's wording, is no correction unless it is asked for by name.
        if !request.corrects_by_name() {
            let published = archive.read(&format!("{address}/{HTML_FILE}"))?;
            if self.has_same_figures(current) && self.has_same_words(current, &published) {
                return Ok(None);
            }
        }
        let place = store::place(&address);
        let Some(reason) = request.correct else {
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
        current.listing.sample == self.edition.listing.sample
            && row_ids(current).eq(row_ids(&self.edition))
            && !self.adds_suppliers_words(&old.concat(), &new.concat())
    }

    fn adds_suppliers_words(&self, old_text: &str, new_text: &str) -> bool {
        self.notice
            .suppliers_words(self.edition.month)
            .into_iter()
            .filter(|words| words.chars().count() >= SHORTEST_WORDS)
            .any(|words| new_text.contains(words) && !old_text.contains(words))
    }
}

fn row_ids(edition: &Edition) -> impl Iterator<Item = &String> {
    edition.listing.rows.iter().map(|row| &row.id)
}
