//! The given values that a revision changes, for templates.

use indexmap::IndexMap;
use serde::Serialize;

use crate::inputs::Part;
use crate::notice::labels::Labels;
use crate::pricing::{
    BillFigure, Entry, FUEL, FigureId, Month, Quantity, RowFigure, Sheet, TermFigure, Variant,
};

#[derive(Serialize)]
pub struct ParameterView<'a> {
    /// The new value. The old one is `ID@before`.
    id: FigureId,
    label: String,
    unit: &'a str,
    /// Whether it is the fuel term's base price, or one of its base units.
    is_fuel_base: bool,
}

pub fn changed_parameters<'a>(
    sheet: &'a Sheet,
    part: &Part,
    from: Month,
    labels: &'a Labels,
) -> Vec<ParameterView<'a>> {
    // A value that no printed price or case reads, such as a cap that binds no row, is no change.
    let read: Vec<&Entry> =
        sheet.needed_by(results(part)).into_iter().map(|at| sheet.at(at).1).collect();
    let mut changed = IndexMap::new();
    for side in [Variant::Current, Variant::Before] {
        for entry in
            read.iter().filter(|entry| entry.branch.variant == side && is_parameter(entry, part))
        {
            let id = entry.id().with(Variant::Current);
            let values = [sheet.value(&id.with(Variant::Before)), sheet.value(&id)];
            if values[0] != values[1] {
                let label = label(entry, part, from, labels);
                let view = ParameterView {
                    id,
                    label: label.clone(),
                    unit: labels.unit_of(&entry.name),
                    is_fuel_base: is_fuel_base(entry.quantity()),
                };
                // Two cases on one plan share its rates, which stand once.
                changed.entry((label, values)).or_insert(view);
            }
        }
    }
    changed.into_values().collect()
}

/// The figure's name, with what tells it from those of other terms and rows.
fn label(entry: &Entry, part: &Part, from: Month, labels: &Labels) -> String {
    let mut label = labels.name(entry);
    let Some(tariff) = &part.tariff else { return label };
    if let Quantity::Value { term, .. } = entry.quantity()
        && let Some(name) = tariff.term(term).and_then(|term| term.label(from))
    {
        label = format!("{label}（{name}）");
    }
    if let Some(row) = entry.quantity().row().and_then(|id| tariff.row(id)) {
        let has_namesake =
            tariff.rows.iter().any(|other| other.id != row.id && other.title() == row.title());
        if let Some(note) = row.note.as_ref().filter(|_| has_namesake) {
            label = format!("{label}（{note}）");
        }
    }
    label
}

fn is_fuel_base(quantity: &Quantity) -> bool {
    matches!(
        quantity,
        Quantity::Term(term, TermFigure::Base) | Quantity::Row(_, RowFigure::BaseUnit(term)) if term == FUEL
    )
}

/// The prices and the bills that the part prints, on both sides.
fn results(part: &Part) -> Vec<FigureId> {
    let terms = part.tariff.iter().flat_map(|tariff| &tariff.terms);
    let figures: Vec<RowFigure> =
        terms.map(|term| term.figure()).chain([RowFigure::Total]).collect();
    let mut quantities = Vec::new();
    for row in &part.rows {
        quantities.extend(figures.iter().map(|figure| Quantity::of_row(row, figure.clone())));
    }
    quantities
        .extend(part.cases.iter().map(|case| Quantity::Bill(case.id.clone(), BillFigure::Total)));
    let ids = quantities.into_iter().map(|quantity| part.branch().id(quantity));
    ids.flat_map(|id| [id.with(Variant::Before), id]).collect()
}

fn is_parameter(entry: &Entry, part: &Part) -> bool {
    let quantity = entry.quantity();
    let is_of_another_row =
        quantity.row().is_some_and(|row| !part.rows.iter().any(|printed| printed == row));
    entry.param().is_some()
        && !entry.is_observed()
        && !matches!(quantity, Quantity::Case(..) | Quantity::Term(_, TermFigure::Formula))
        && !is_of_another_row
}
