//! The names that a gist would have, for the records of releases 0.1 and 0.2, which have none.
//!
//! Such a record says whom a set is for only in the labels that those releases gave its figures.
//! Their form is frozen with the records, and nothing else is read from a label.

use indexmap::IndexMap;

use super::{Edition, Listing};
use crate::notice::{Labels, TariffGist};
use crate::pricing::{Branch, Cause, Quantity, RowFigure, Titled, WrittenId};

pub fn of(edition: &Edition, branch: &Branch, listing: &Listing) -> TariffGist {
    let record = Record { edition, branch, listing };
    let main_label = record.main_label().map(str::to_owned);
    let sets = listing.sets.iter();
    let revision = edition.printed(&branch.id(Quantity::Cause(Cause::Revision)));
    TariffGist {
        name: listing.name.clone(),
        total_name: record.total_name().into(),
        headline_for: main_label.clone(),
        main_label,
        sets: sets.filter_map(|set| Some((set.clone(), record.set_label(set)?.into()))).collect(),
        causes: record.causes(),
        revised: revision.is_some_and(|cause| !cause.value.is_zero()),
        ..TariffGist::default()
    }
}

/// One tariff of an edition.
struct Record<'a> {
    edition: &'a Edition,
    branch: &'a Branch,
    listing: &'a Listing,
}

impl<'a> Record<'a> {
    fn total_name(&self) -> &str {
        let part = self.branch.part.as_ref();
        let with_values = part.and_then(|part| self.edition.listing.tariff(&part.id));
        match &self.listing.title {
            Some(title) => title,
            None if with_values.as_ref().unwrap_or(self.listing).is_fuel_alone() => {
                "燃料費調整単価"
            }
            None => "燃料費等調整単価",
        }
    }

    /// The wording of each printed cause. Those releases gave causes for the main prices alone.
    fn causes(&self) -> IndexMap<String, String> {
        let causes = self.edition.own_figures().filter_map(|figure| {
            let cause = WrittenId(&figure.id).cause_in(self.branch)?;
            Some((figure.id.clone(), self.wording(&cause)?.to_owned()))
        });
        causes.collect()
    }

    /// `None` for a term of the supplier's own that has ended, and so is not listed.
    fn wording(&self, cause: &Cause) -> Option<&str> {
        let own = self.listing.terms.iter().find(|term| *cause == Cause::Term(term.id.clone()));
        let built_in = Labels::built_in().get("cause", cause.key());
        Some(own.map_or(built_in, |term| &term.label)).filter(|wording| !wording.is_empty())
    }

    fn main_label(&self) -> Option<&'a str> {
        let title = &self.listing.headline_row()?.label;
        in_brackets_after(self.listing.headline_label.as_ref()?, title)
    }

    /// A set's price is labelled as the main one, with the set's label in brackets.
    fn set_label(&self, set: &str) -> Option<&'a str> {
        let in_set = Branch { set: Some(Titled::new(set, set)), ..self.branch.clone() };
        let figures =
            || [RowFigure::Total].into_iter().chain(self.listing.components().map(RowFigure::term));
        let rows = self.listing.rows.iter();
        let mut prices = rows.flat_map(|row| figures().map(|it| Quantity::of_row(&row.id, it)));
        prices.find_map(|price| {
            let main = self.edition.printed(&self.branch.id(price.clone()))?;
            in_brackets_after(&self.edition.printed(&in_set.id(price))?.label, &main.label)
        })
    }
}

/// `B` of `A（B）`.
fn in_brackets_after<'t>(text: &'t str, start: &str) -> Option<&'t str> {
    text.strip_prefix(start)?.strip_prefix('（')?.strip_suffix('）')
}
