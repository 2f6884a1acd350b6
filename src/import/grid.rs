//! A table of text cells, from delimited text or one sheet of a workbook.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::sync::Arc;

use csv::StringRecord;
use rust_decimal::Decimal;
use unicode_normalization::UnicodeNormalization;

use crate::message::msg;
use crate::pricing::amount;
use crate::problem::{Place, Problem};

pub const MAX_ROWS: usize = 200_000;
pub const MAX_COLUMNS: usize = 512;
pub const MAX_CELLS: usize = 5_000_000;
/// How far down a header is looked for.
pub const HEADER_ROWS: usize = 50;

/// What a workbook may hold as text in all its cells, in bytes.
const MAX_TEXT: usize = 64 << 20;

/// A row counted from 1 and a column counted from 0.
pub type Position = (usize, usize);

#[derive(Default)]
pub struct Grid {
    /// The file, with the sheet in brackets.
    pub name: Arc<str>,
    /// `None` for text.
    pub sheet: Option<String>,
    /// The rows that hold anything.
    pub rows: Vec<Line>,
    pub layout: Layout,
}

/// What a spreadsheet shows besides its cells' values.
#[derive(Default)]
pub struct Layout {
    pub hidden: bool,
    pub hidden_rows: Vec<RangeInclusive<usize>>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// The first and last cell of each merged range.
    pub merged: Vec<(Position, Position)>,
    /// Numbers whose format shows fewer decimals than they have, as they are shown.
    pub shown: HashMap<Position, Decimal>,
    /// Dates whose format hides their year.
    pub yearless: BTreeSet<Position>,
    /// Formulas without a stored value.
    pub uncalculated: BTreeSet<Position>,
}

/// Collects a workbook's cells within the limits, which hold for all its sheets together.
#[derive(Default)]
pub struct Workbook {
    pub grids: Vec<Grid>,
    /// Of the sheet that is being read.
    pub layout: Layout,
    rows: BTreeMap<usize, Vec<String>>,
    cell_count: usize,
    text_size: usize,
}

impl Workbook {
    pub fn put(&mut self, file: &str, (row, column): Position, text: &str) -> Result<(), Problem> {
        if text.trim().is_empty() {
            return Ok(());
        }
        let cells = self.rows.entry(row).or_default();
        self.cell_count += column.saturating_add(1).saturating_sub(cells.len()).min(MAX_CELLS);
        self.text_size += text.len();
        if row > MAX_ROWS
            || column >= MAX_COLUMNS
            || self.cell_count > MAX_CELLS
            || self.text_size > MAX_TEXT
        {
            return Err(too_large(Place::new(file, row)));
        }
        cells.resize(cells.len().max(column + 1), String::new());
        cells[column] = text.into();
        Ok(())
    }

    /// Notes how a number shows, if its format has `places` decimals and it has more.
    pub fn show(&mut self, at: Position, text: &str, places: Option<u32>) {
        let number = text
            .parse::<Decimal>()
            .ok()
            .zip(places)
            .filter(|(number, places)| number.scale() > *places);
        self.layout.shown.extend(
            number.and_then(|(number, places)| Some((at, amount::round(number, places as i32)?))),
        );
    }

    pub fn end_sheet(&mut self, file: &str, sheet: &str) {
        let rows = std::mem::take(&mut self.rows)
            .into_iter()
            .map(|(number, cells)| Line { number, cells: cells.into() });
        let (name, layout) = (format!("{file}[{sheet}]").into(), std::mem::take(&mut self.layout));
        self.grids.push(Grid { name, sheet: Some(sheet.into()), rows: rows.collect(), layout });
    }
}

/// `A`, `Z`, `AA`.
pub fn column_letters(column: usize) -> String {
    let rest = if column >= 26 { column_letters(column / 26 - 1) } else { String::new() };
    format!("{rest}{}", char::from(b'A' + (column % 26) as u8))
}

/// Width, case and white space folded away.
pub fn folded(text: &str) -> String {
    text.nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
}

pub struct Line {
    pub number: usize,
    pub cells: StringRecord,
}

impl Line {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    pub fn headings(&self) -> Vec<String> {
        self.cells.iter().map(folded).collect()
    }
}

pub fn too_large(place: Place) -> Problem {
    place.problem(
        msg!(
            "table-too-large",
            max_rows = MAX_ROWS,
            max_columns = MAX_COLUMNS,
            max_cells = MAX_CELLS
        ),
        msg!("copy-table-alone"),
    )
}

impl Grid {
    pub fn place(&self, line: &Line) -> Place {
        Place::new(self.name.clone(), line.number)
    }
}
