//! The billed prices that a reviewer must see besides the headline's movement.

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::causes::Movement;
use crate::archive::{Edition, ListedRow, Listing};
use crate::notice::{Calculation, Labels};
use crate::pricing::WrittenId;

/// A row's total or charge per kW that has two values, or that only one of the notices has.
pub struct PriceChange {
    pub label: String,
    pub unit: String,
    pub old: Option<Decimal>,
    pub new: Option<Decimal>,
}

/// Where a listing has a price that customers pay.
#[derive(PartialEq, Eq, Hash)]
struct Billed {
    id: String,
    row: String,
    is_total: bool,
}

/// `now` is the calculation behind `new`. A price that is among the `movements` is left out.
pub fn other_prices(
    old: &Edition,
    new: &Edition,
    now: &Calculation,
    labels: &Labels,
    movements: &[Movement],
) -> Vec<PriceChange> {
    let mut all = billed(&new.listing);
    all.extend(billed(&old.listing));
    let mut changes = Vec::new();
    for Billed { id, row, is_total } in all {
        let before = old.listing.values.get(&id).copied();
        let after = new.listing.values.get(&id).copied();
        // From month to month every total moves, and the headline speaks for them all.
        let moves_on = is_total && old.month != new.month && before.and(after).is_some();
        if before == after || moves_on || movements.iter().any(|moved| moved.figure == id) {
            continue;
        }
        let name = match now.figure(labels, &id) {
            Some(figure) => Some((figure.label, figure.unit)),
            None => recorded_name(old, &id, &row),
        };
        changes.extend(name.map(|(label, unit)| PriceChange {
            label,
            unit,
            old: before,
            new: after,
        }));
    }
    changes
}

pub fn billed_ids(listing: &Listing) -> impl Iterator<Item = String> {
    billed(listing).into_iter().map(|price| price.id)
}

/// Each row's total and charges per kW, in every set, whether or not they have a value.
fn billed(listing: &Listing) -> IndexSet<Billed> {
    let of_tariffs = listing.tariffs.values().flat_map(|tariff| &tariff.sets);
    let second_sets = listing.sets.iter().chain(of_tariffs).map(|set| Some(set.as_str()));
    let sets: IndexSet<_> = [None].into_iter().chain(second_sets).collect();
    let terms = listing.tariffs.values().chain([listing]).flat_map(|tariff| &tariff.terms);
    let per_kw = terms.filter(|term| term.per_kw).map(|term| term.id.as_str());
    let columns: IndexSet<&str> = ["total"].into_iter().chain(per_kw).collect();

    let mut all = IndexSet::new();
    for row in &listing.rows {
        for set in &sets {
            all.extend(columns.iter().map(|column| Billed {
                id: WrittenId::of_column(&row.id, column, *set),
                row: row.id.clone(),
                is_total: *column == "total",
            }));
        }
    }
    all
}

/// The label and unit that an edition has for a price, or for its row if it did not print the price.
fn recorded_name(edition: &Edition, id: &str, row: &str) -> Option<(String, String)> {
    if let Some(figure) = edition.figures.iter().find(|figure| figure.id == id) {
        return Some((figure.label.clone(), figure.unit.clone()));
    }
    let ListedRow { label, unit, .. } = edition.listing.rows.iter().find(|own| own.id == row)?;
    Some((label.clone(), unit.clone()))
}
