//! A series' unit where it stands apart from the heading: in a column of units, or in a note.

use super::columns::PriceColumn;
use super::outline::{Column, Table};
use super::series::{SeriesUnit, says_sen};
use super::view::{Cell, View};
use super::words;
use crate::message::{Message, msg};

/// How a note speaks of rounding to the sen, which gives no unit.
const ROUNDING: [&str; 4] = ["銭未満", "銭位未満", "銭の位", "銭単位に"];
/// What a text may hold besides the unit, and still only state it.
const FILLERS: [&str; 7] = ["単位", "単価", "unit", "注", "です", "は", "の"];

/// What a sheet says of one table's units, outside its headings and titles.
pub struct UnitRemarks<'a> {
    view: &'a View<'a>,
    table: &'a Table,
    columns: Vec<&'a Column>,
    /// The notes that speak of 銭.
    notes: Vec<&'a Cell>,
    /// Whether the sheet has several columns of numbers, so that a remark may be about another.
    has_other_numbers: bool,
}

impl<'a> UnitRemarks<'a> {
    pub fn of(view: &'a View<'a>, table: &'a Table) -> Self {
        let outside_header = (0..view.rows.len()).filter(|row| !table.header.contains(row));
        let cells = outside_header.flat_map(|row| view.row(row));
        let columns = table.columns.iter().filter(|column| holds_units(view, table, column));
        Self {
            view,
            table,
            columns: columns.collect(),
            notes: cells.filter(|cell| is_note_on_sen(&cell.word)).collect(),
            has_other_numbers: has_other_numbers(view, table),
        }
    }

    /// Whether a row's value is in 銭. Fails where the sheet leaves that in doubt.
    pub fn is_in_sen(
        &self,
        row: usize,
        under: PriceColumn,
        unit: &SeriesUnit,
    ) -> Result<bool, Message> {
        let cell = self.view.cell(row, under.column.at);
        let has_own_unit = under.states_unit || cell.word.contains(['円', '銭']);
        if has_own_unit && self.has_other_numbers {
            return Ok(under.is_in_sen);
        }
        let mut settled = under.states_unit.then_some(under.is_in_sen);
        for remark in self.beside(row).chain(self.notes.iter().copied()) {
            let in_doubt = msg!("unit-is-in-doubt", text = remark.text);
            if !only_states(unit, &remark.word) {
                if has_own_unit && words::is_footnote(&remark.word) {
                    continue;
                }
                return Err(in_doubt);
            }
            let is_sen = says_sen(&remark.word);
            if *settled.get_or_insert(is_sen) != is_sen || (is_sen && self.has_other_numbers) {
                return Err(in_doubt);
            }
        }
        Ok(settled.unwrap_or(false))
    }

    /// A row's cells of units. An empty one, or a ditto mark, repeats the one above.
    fn beside(&self, row: usize) -> impl Iterator<Item = &Cell> {
        self.columns.iter().filter_map(move |column| {
            let upwards = (self.table.body.start..=row).rev();
            let mut cells = upwards.map(|row| self.view.cell(row, column.at));
            let cell = cells.find(|cell| !["", "〃", "同上"].contains(&cell.word.as_str()))?;
            (cell.word.contains('円') || words::alters_an_amount(&cell.word)).then_some(cell)
        })
    }
}

/// Whether it is headed 単位, or has a cell that says 銭 and no more.
fn holds_units(view: &View, table: &Table, column: &Column) -> bool {
    let is_headed_so = column.heading.iter().any(|text| text.contains("単位") || text == "unit");
    let mut cells = table.body.clone().map(|row| view.cell(row, column.at));
    column.is_aside() && (is_headed_so || cells.any(is_sen))
}

fn is_sen(cell: &Cell) -> bool {
    let word = cell.word.trim_matches(['(', ')']);
    word == "銭" || word.starts_with("銭/")
}

fn is_note_on_sen(text: &str) -> bool {
    let is_note = words::is_footnote(text.trim_start_matches('(')) || text.contains("単位");
    is_note && without(text, &ROUNDING).contains('銭')
}

fn only_states(unit: &SeriesUnit, text: &str) -> bool {
    let rest = without(&unit.removed_from(text), &FILLERS);
    // A digit may number a footnote, but in `10銭` it scales the unit.
    let is_scaled = text.contains("0銭") || text.contains("0円");
    !is_scaled && !rest.contains(|c: char| c.is_alphabetic() || c == '%')
}

fn without(text: &str, words: &[&str]) -> String {
    words.iter().fold(text.to_owned(), |rest, word| rest.replace(word, ""))
}

fn has_other_numbers(view: &View, table: &Table) -> bool {
    let holds_months = |at| table.columns.iter().any(|it| it.at == at && it.role.is_some());
    let has_number = |at| (0..view.rows.len()).any(|row| view.cell(row, at).amount().is_some());
    let columns = (0..view.columns.len()).filter(|at| !holds_months(*at) && has_number(*at));
    let other_rows = (0..table.header.start).chain(table.body.end..view.rows.len());
    columns.count() > 1 || other_rows.flat_map(|row| view.row(row)).any(|it| it.amount().is_some())
}
