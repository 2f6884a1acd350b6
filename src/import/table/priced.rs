//! A table with the columns that name a fuel or a series, and all that it is read by.

use super::wanted::{Quantity, Wanted};
use crate::table::{Cell, Column, Lexicon, Sheet, Table, View};

pub struct Priced<'a> {
    pub sheet: &'a Sheet<'a>,
    pub table: &'a Table<'a>,
    pub view: &'a View<'a>,
    pub wanted: &'a Wanted<'a>,
    pub columns: Vec<(&'a Column, Quantity)>,
}

impl<'a> Priced<'a> {
    /// `None` if the table has no such column.
    pub fn of(sheet: &'a Sheet, table: &'a Table, wanted: &'a Wanted) -> Option<Self> {
        let view = &table.view;
        let mut columns = Vec::new();
        for column in table.columns.iter().filter(|column| column.role.is_none()) {
            // Where years alone head the columns, the title says what they all hold.
            let has_only_a_year = column.heading.len() == 1 && table.year_over(column).is_some();
            let titles = table.captions().take(has_only_a_year.into());
            let named =
                || column.heading.iter().rev().chain(titles).find_map(|it| wanted.named_by(it));
            let chosen =
                wanted.chosen(view, column).or_else(|| wanted.meant(&sheet.meanings, column));
            columns.extend(chosen.or_else(named).map(|quantity| (column, quantity)));
        }
        (!columns.is_empty()).then_some(Self { sheet, table, view, wanted, columns })
    }

    pub fn has_fuels(&self) -> bool {
        self.columns.iter().any(|(_, quantity)| quantity.is_fuel())
    }

    pub fn has_series(&self) -> bool {
        self.columns.iter().any(|(_, quantity)| !quantity.is_fuel())
    }

    /// The cells beside a series that give its unit or its sign.
    pub fn qualifying_cells(&self) -> Vec<&'a Cell> {
        let lexicon = Lexicon::new(&self.sheet.meanings, |_| false);
        let texts = self.asides().filter(|column| !column.has_numbers && self.has_series());
        let cells = texts.flat_map(|column| self.table.cells_under(column));
        cells.filter(|cell| !lexicon.gloss(&cell.word).qualities.is_empty()).collect()
    }

    /// The columns that hold neither prices nor months.
    pub fn asides(&self) -> impl Iterator<Item = &'a Column> {
        let holds_prices = |at| self.columns.iter().any(|(column, _)| column.at == at);
        self.table.columns.iter().filter(move |it| it.role.is_none() && !holds_prices(it.at))
    }
}
