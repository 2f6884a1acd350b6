//! Which rows and columns the workbook's table of prices has.

use std::collections::HashSet;

use crate::inputs::Monthly;
use crate::notice::{Calculation, Labels};
use crate::pricing::{FigureId, Quantity, RowFigure, Term, Unit};

pub struct PriceTable<'a> {
    pub rows: Vec<PriceRow<'a>>,
    pub columns: Vec<PriceColumn>,
}

pub struct PriceRow<'a> {
    part: &'a Monthly,
    id: &'a str,
    pub title: String,
}

pub struct PriceColumn {
    pub figure: RowFigure,
    pub head: String,
}

impl<'a> PriceTable<'a> {
    pub fn new(calculation: &'a Calculation, labels: &Labels) -> Self {
        let mut rows = Vec::new();
        for part in calculation.notice.parts_in(calculation.month) {
            for row in part.rows_in(calculation.month) {
                rows.push(PriceRow { part, id: &row.id, title: part.title(row) });
            }
        }
        let mut columns = Vec::new();
        let mut written = HashSet::new();
        for figure in column_figures(calculation) {
            // The tariffs of an overview share the column of a term that they both have. Ids are
            // compared as text, since a tariff without tax may call a term `before-tax`.
            if !written.insert(figure.to_string()) {
                continue;
            }
            let mut entries =
                rows.iter().filter_map(|row| calculation.sheet.get(&row.id_of(&figure)));
            let Some(entry) = entries.find(|entry| entry.value.is_ok()) else { continue };
            let mut head = labels.bare(&entry.name);
            if entry.name.unit == Unit::PerKw {
                head += &format!("（{}）", labels.unit(Unit::PerKw));
            }
            columns.push(PriceColumn { figure, head });
        }
        Self { rows, columns }
    }

    /// The id of each cell, whether or not it has a value.
    pub fn ids(&self) -> impl Iterator<Item = FigureId> {
        self.rows.iter().flat_map(|row| self.columns.iter().map(|column| row.id_of(&column.figure)))
    }
}

impl PriceRow<'_> {
    pub fn id_of(&self, figure: &RowFigure) -> FigureId {
        self.part.id(Quantity::of_row(self.id, figure.clone()))
    }
}

/// The terms that count towards a printed row, the subsidy, the totals, and then the terms per kW.
fn column_figures(calculation: &Calculation) -> Vec<RowFigure> {
    let month = calculation.month;
    let mut figures = Vec::new();
    let mut per_kw = Vec::new();
    for (tariff, rows) in calculation.notice.printed_rows(month) {
        let counts = |term: &Term| rows.iter().any(|row| tariff.counts(term, row, month));
        for term in &tariff.terms {
            if term.per_kw() {
                per_kw.push(RowFigure::term(&term.id));
            } else if counts(term) {
                figures.push(RowFigure::term(&term.id));
            }
        }
    }
    figures.extend([RowFigure::Subsidy, RowFigure::Total, RowFigure::BeforeTax]);
    figures.extend(per_kw);
    figures
}
