//! A month at a glance: each notice's headline price, and what the month still lacks.

use std::sync::Arc;

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::open::Workspace;
use super::workers;
use crate::archive::Edition;
use crate::inputs::{Monthly, Notice};
use crate::pricing::{
    BillFigure, FUEL, FigureId, Month, Quantity, Row, RowFigure, Sheet, Variant, WrittenId,
};
use crate::problem::Problem;

/// A figure and its change from last month, as far as they are known.
#[derive(Clone, Copy)]
pub struct Moving {
    pub value: Option<Decimal>,
    pub change: Option<Decimal>,
}

impl Moving {
    fn of(sheet: &Sheet, id: &FigureId) -> Self {
        Self { value: sheet.value(id), change: sheet.value(&id.with(Variant::Change)) }
    }
}

/// The price that opens a notice, or one tariff of an overview.
pub struct Headline {
    pub notice: String,
    /// The row's id, which in an overview follows the tariff's.
    pub row: String,
    /// The notice's name, or in an overview the tariff's.
    pub name: String,
    pub has_fuel: bool,
    pub fuel: Moving,
    pub total: Moving,
    pub bill: Moving,
    /// Whether these are an edition's figures, and not those that the inputs give.
    pub is_published: bool,
}

#[derive(Default)]
pub struct Headlines {
    pub lines: Vec<Headline>,
    /// What the inputs lack for these prices.
    pub gaps: IndexSet<Arc<Problem>>,
}

impl Headlines {
    pub fn of(workspace: &Workspace, month: Month) -> Self {
        let mut all = Self::default();
        let today = workspace.inputs.today;
        let notices: Vec<&Notice> = workspace.notices_in(month).collect();
        let sheets =
            workers::map(&notices, |notice| workspace.calculate(notice, month, today).sheet);
        for (notice, sheet) in notices.into_iter().zip(sheets) {
            all.add(notice, month, &sheet);
        }
        all
    }

    pub(super) fn add(&mut self, notice: &Notice, month: Month, sheet: &Sheet) {
        for part in notice.parts_in(month) {
            let Some(row) = part.headline(month) else { continue };
            self.lines.push(Headline::of(notice, part, row, sheet));
            self.add_gaps(sheet, needed_figures(part, row, month));
        }
    }

    pub(super) fn add_published(&mut self, edition: &Edition) {
        let values = edition.values();
        let moving = |id: String| Moving {
            value: values.get(id.as_str()).copied(),
            change: values.get(format!("{id}{}", Variant::Change).as_str()).copied(),
        };
        for (prefix, tariff) in edition.listing.by_tariff() {
            let Some(row) = tariff.headline.as_ref().map(|row| prefix.clone() + row) else {
                continue;
            };
            let fuel = moving(WrittenId::of_column(&row, FUEL, None));
            self.lines.push(Headline {
                notice: edition.notice.clone(),
                name: tariff.name.clone(),
                has_fuel: fuel.value.is_some(),
                fuel,
                total: moving(WrittenId::of_column(&row, "total", None)),
                bill: moving(format!("{prefix}{}", Quantity::bill(BillFigure::Total))),
                is_published: true,
                row,
            });
        }
    }

    fn add_gaps(&mut self, sheet: &Sheet, needed: Vec<FigureId>) {
        let lacking = needed.into_iter().filter(|id| sheet.value(id).is_none());
        for position in sheet.needed_by(lacking) {
            let (_, entry) = sheet.at(position);
            self.gaps.extend(entry.gap().cloned());
        }
    }
}

impl Headline {
    fn of(notice: &Notice, part: &Monthly, row: &Row, sheet: &Sheet) -> Self {
        let name = if part.is_in_an_overview() { &part.tariff.name } else { &notice.name };
        let fuel = part.id(row.quantity(RowFigure::term(FUEL)));
        Self {
            notice: notice.id.clone(),
            row: part.branch.prefix() + &row.id,
            name: name.clone(),
            has_fuel: sheet.has(&fuel),
            fuel: Moving::of(sheet, &fuel),
            total: Moving::of(sheet, &part.id(row.total())),
            bill: Moving::of(sheet, &part.id(Quantity::bill(BillFigure::Total))),
            is_published: false,
        }
    }
}

/// The levy, the row's total in every set, and its terms.
fn needed_figures(part: &Monthly, row: &Row, month: Month) -> Vec<FigureId> {
    let mut needed = vec![part.id(Quantity::Levy), part.id(row.total())];
    needed.extend(part.tariff.sets_in(month).map(|set| set.branch(&part.branch).id(row.total())));
    needed.extend(part.tariff.terms.iter().map(|term| part.id(row.quantity(term.figure()))));
    needed
}
