//! A table of text cells, from delimited text or one sheet of a workbook.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;
use std::sync::Arc;

use csv::StringRecord;
use rust_decimal::Decimal;
use unicode_normalization::UnicodeNormalization;

use crate::problem::{Place, Problem};

/// How far down a header is looked for.
pub const HEADER_ROWS: usize = 50;

/// A row counted from 1 and a column counted from 0.
pub type Position = (usize, usize);

/// The cells of one sheet or text file.
#[derive(Default)]
pub struct Grid {
    /// The file, with the sheet in brackets.
    pub name: Arc<str>,
    /// `None` for text.
    pub sheet: Option<String>,
    /// The rows that hold anything.
    pub rows: Vec<Line>,
    pub layout: Layout,
    /// Set for a sheet with too many rows or columns, of which no cell is kept.
    pub too_large: Option<Problem>,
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
    /// The text that a number's format adds to it, such as a unit.
    pub format_words: HashMap<Position, String>,
    /// Dates whose format hides their year.
    pub yearless: BTreeSet<Position>,
    /// Formulas without a stored value.
    pub uncalculated: BTreeSet<Position>,
}

impl Layout {
    /// How many notes it has on single cells.
    pub(super) fn note_count(&self) -> usize {
        self.shown.len() + self.format_words.len() + self.yearless.len() + self.uncalculated.len()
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

/// A row of a grid, with its number as the user sees it.
pub struct Line {
    pub number: usize,
    pub cells: StringRecord,
}

impl Line {
    /// Takes only the room that it needs. A clone of a record has that of the widest before it.
    pub(super) fn of<'a>(number: usize, texts: impl Iterator<Item = &'a str> + Clone) -> Self {
        let size = texts.clone().map(str::len).sum();
        let mut cells = StringRecord::with_capacity(size, texts.clone().count());
        cells.extend(texts);
        Self { number, cells }
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    pub fn headings(&self) -> Vec<String> {
        self.cells.iter().map(folded).collect()
    }
}

impl Grid {
    pub fn place(&self, line: &Line) -> Place {
        Place::new(self.name.clone(), line.number)
    }
}
