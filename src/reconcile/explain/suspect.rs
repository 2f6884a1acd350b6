//! The first price that differs, and all that it is computed from.

use super::candidate::Versions;
use super::sample::{Batch, Sample};
use crate::message::{Message, Said, id_or_label, named};
use crate::notice::Labels;
use crate::pricing::{Entry, Month, ParameterSet, Tariff, Term, TermVersion};
use crate::problem::Place;

pub(super) struct Suspect<'a> {
    pub tariff: &'a Tariff,
    pub row: &'a str,
    /// The terms that apply to its row.
    pub terms: Vec<Applied<'a>>,
    batch: &'a Batch<'a>,
    labels: &'a Labels,
}

/// A term in the version that prices the suspect.
pub(super) struct Applied<'a> {
    pub term: &'a Term,
    pub version: &'a TermVersion,
    pub place: &'a Place,
    pub name: Message,
    /// Where a change to it may be made.
    pub choices: Vec<Versions>,
}

impl<'a> Suspect<'a> {
    /// `sample` has that one price.
    pub fn new(tariff: &'a Tariff, sample: &'a Sample<'a>, labels: &'a Labels) -> Self {
        let batch = &sample.batches[0];
        let row = batch.prices[0].row.as_str();
        let month = sample.basis(batch).parameters_of;
        let terms = tariff
            .terms
            .iter()
            .filter_map(|term| Applied::of(term, month, labels))
            .filter(|applied| tariff.row(row).is_some_and(|row| applied.version.covers(row)))
            .collect();
        Self { tariff, row, terms, batch, labels }
    }

    pub fn figures(&self) -> impl Iterator<Item = &'a Entry> {
        self.batch.needed.iter().map(|at| self.batch.sheet.at(*at).1)
    }

    /// `None` if it is one of the main prices.
    pub fn second_set(&self) -> Option<&'a ParameterSet> {
        let id = self.batch.prices[0].set.as_ref()?;
        self.tariff.sets.iter().find(|set| set.id == *id)
    }

    pub fn term(&self, id: &str) -> Option<&Applied<'a>> {
        self.terms.iter().find(|applied| applied.term.id == id)
    }

    /// The team's own label in both languages. For a built-in one, English has the figure's id.
    pub fn name_of(&self, entry: &Entry) -> Message {
        let label = self.labels.name(entry);
        match entry.name.own_label {
            Some(_) => label.said(),
            None => code_or_label(&entry.id().to_string(), &label),
        }
    }

    /// For the keys that stand at the top of the tariff's file.
    pub fn file(&self) -> Place {
        Place::file(self.tariff.file())
    }
}

impl<'a> Applied<'a> {
    fn of(term: &'a Term, month: Month, labels: &Labels) -> Option<Self> {
        let dated = term.versions.version(month)?;
        let version = dated.terms.as_ref().filter(|version| !version.per_kw)?;
        let name = match &version.label {
            Some(label) => label.said(),
            None => code_or_label(&format!("[[{}]]", term.id), &labels.term(term, month)),
        };
        let choices = Versions::choices(term, month);
        Some(Self { term, version, place: &dated.place, name, choices })
    }
}

/// Only the English terminal has the code.
fn code_or_label(code: &str, label: &str) -> Message {
    named(id_or_label(&format!("`{code}`"), label), label)
}
