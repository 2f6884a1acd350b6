//! The figures, parameters and rows that differ between two notices.

use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;
use serde::Serialize;

use super::causes::Movement;
use super::flags::Flag;
use super::wording::Sentence;
use crate::archive::{Edition, ListedRow};
use crate::notice::{Calculation, Origin};
use crate::pricing::{WrittenId, amount};

/// All that differs between two notices.
#[derive(Default, Serialize)]
pub struct Changes {
    pub flags: Vec<Flag>,
    pub movements: Vec<Movement>,
    /// The causes among the movements, in order.
    #[serde(skip)]
    pub causes: Vec<String>,
    pub figures: Vec<Change>,
    pub parameters: Vec<Change>,
    pub rows_added: Vec<ListedRow>,
    pub rows_removed: Vec<ListedRow>,
    pub wording: Vec<Sentence>,
}

/// A figure that has two values, or that only one of the notices has.
#[derive(Serialize)]
pub struct Change {
    pub id: String,
    pub label: String,
    pub old: Option<Decimal>,
    pub new: Option<Decimal>,
    pub difference: Option<Decimal>,
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.figures.is_empty()
            && self.parameters.is_empty()
            && self.wording.is_empty()
            && self.rows_added.is_empty()
            && self.rows_removed.is_empty()
    }
}

struct Labelled<'a> {
    label: &'a str,
    value: Decimal,
}

type ById<'a> = IndexMap<&'a str, Labelled<'a>>;

/// The printed figures that differ. `now` is the calculation behind `new`.
pub fn figures(old: &Edition, new: &Edition, now: &Calculation) -> Vec<Change> {
    let mut changes = differing(&printed_figures(old), &printed_figures(new));
    if old.month != new.month {
        changes.retain(|change| !moves_on_every_month(WrittenId(&change.id)));
        // Another customer's bill is compared among the movements, on one basis.
        for part in now.notice.parts().iter().filter(|part| old.has_other_customer_on(part, now)) {
            changes.retain(|change| !part.has_in_its_bill(&change.id));
        }
    }
    changes
}

fn printed_figures(edition: &Edition) -> ById<'_> {
    let mut figures = ById::new();
    let printed = edition.in_reading_order().unwrap_or_default();
    for figure in printed.into_iter().filter(|figure| figure.origin != Origin::Archived) {
        figures.insert(&figure.id, Labelled { label: &figure.label, value: figure.value });
    }
    figures
}

/// Between two months, what each says about its own last month has simply moved on.
fn moves_on_every_month(id: WrittenId) -> bool {
    id.looks_back() || id.is_change() || id.is_cause() || id.is_correction() || id.is_step()
}

/// The parameters that differ, less a second set's where it changes just as the main set's does.
pub fn parameters(old: &Edition, new: &Edition) -> Vec<Change> {
    let mut changes = differing(&parameters_in_force(old), &parameters_in_force(new));
    let all: IndexSet<_> =
        changes.iter().map(|change| (change.id.clone(), change.old, change.new)).collect();
    changes.retain(|change| match WrittenId(&change.id).in_the_main_set() {
        Some(main) => !all.contains(&(main.to_owned(), change.old, change.new)),
        None => true,
    });
    changes
}

fn parameters_in_force(edition: &Edition) -> ById<'_> {
    let mut parameters = ById::new();
    for input in &edition.inputs {
        if !input.observed && !WrittenId(&input.id).looks_back() {
            parameters.insert(&input.id, Labelled { label: &input.label, value: input.value });
        }
    }
    parameters
}

/// In the order of `new`, and then what only `old` has.
fn differing(old: &ById, new: &ById) -> Vec<Change> {
    let removed = old.iter().filter(|(id, _)| !new.contains_key(*id));
    let mut changes = Vec::new();
    for (id, Labelled { label, .. }) in new.iter().chain(removed) {
        let old = old.get(id).map(|figure| figure.value);
        let new = new.get(id).map(|figure| figure.value);
        if old != new {
            let difference = new.zip(old).map(|(new, old)| amount::difference(new, old));
            changes.push(Change {
                id: id.to_string(),
                label: label.to_string(),
                old,
                new,
                difference,
            });
        }
    }
    changes
}

pub fn rows_only_in(one: &Edition, other: &Edition) -> Vec<ListedRow> {
    let is_in_other = |id: &str| other.listing.rows.iter().any(|row| row.id == id);
    one.listing.rows.iter().filter(|row| !is_in_other(&row.id)).cloned().collect()
}
