//! The given values that a revision changes, for templates.

use indexmap::IndexMap;
use serde::Serialize;

use crate::inputs::Part;
use crate::notice::labels::Labels;
use crate::pricing::{
    BillFigure, Entry, FigureId, Quantity, RowFigure, Sheet, TermFigure, Variant,
};

#[derive(Serialize)]
pub struct ParameterView<'a> {
    /// The new value. The old one is `ID@before`.
    id: FigureId,
    label: String,
    unit: &'a str,
}

pub fn changed_parameters<'a>(
    sheet: &'a Sheet,
    part: &Part,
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
            if sheet.value(&id) != sheet.value(&id.with(Variant::Before)) {
                // Two cases on one plan share its rates, and so their labels.
                let label = labels.name(entry);
                let unit = labels.unit_of(&entry.name);
                changed.entry(label.clone()).or_insert(ParameterView { id, label, unit });
            }
        }
    }
    changed.into_values().collect()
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
