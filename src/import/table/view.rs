//! A sheet as a full rectangle of cells, as it stands or turned on its side.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use rust_decimal::Decimal;

use super::dates::{self, Year};
use super::{sen, words};
use crate::message::{Message, msg};
use crate::pricing::spelling;
use crate::problem::Place;
use crate::table::grid::{Grid, Position, column_letters, folded};

/// A sheet with more is no table of months, which has a row for each.
const MAX_CELLS: usize = 1_000_000;
/// How much of a cell's text is looked at.
const MAX_CHARS: usize = 200;
/// How far above a table its captions are looked for.
const CAPTION_ROWS: usize = 4;

#[derive(Clone, Default)]
pub struct Cell {
    /// Narrowed, and in lower case.
    pub text: String,
    /// Without white space too, for words.
    pub word: String,
    /// The first cell of its merged range, or itself.
    pub origin: Position,
    pub is_rounded: bool,
    pub is_uncalculated: bool,
    /// Whether it is a date whose format does not show the year.
    pub hides_year: bool,
}

/// How many cells hold text, where a merged range counts once.
pub fn count_distinct<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> usize {
    let filled = cells.into_iter().filter(|cell| !cell.is_empty());
    BTreeSet::from_iter(filled.map(|cell| cell.origin)).len()
}

impl Cell {
    fn at(grid: &Grid, origin: Position) -> Self {
        let (row, column) = origin;
        let shown = grid.layout.shown.get(&origin);
        let is_uncalculated = grid.layout.uncalculated.contains(&origin);
        let raw = match (shown, grid.rows.binary_search_by_key(&row, |line| line.number)) {
            (Some(number), _) => number.to_string(),
            (None, Ok(at)) if !is_uncalculated => {
                grid.rows[at].cell(column).chars().take(MAX_CHARS).collect()
            }
            (None, _) => String::new(),
        };
        let raw = match grid.layout.format_words.get(&origin) {
            Some(format_words) => with_format_words(raw, &folded(format_words)),
            None => raw,
        };
        Self {
            text: spelling::narrow(&raw).to_lowercase(),
            word: folded(&raw),
            origin,
            is_rounded: shown.is_some(),
            hides_year: grid.layout.yearless.contains(&origin),
            is_uncalculated,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.word.is_empty()
    }

    /// Whether it is plainly a month or window, as a bare number is not.
    pub fn is_month(&self) -> bool {
        self.amount().is_none() && dates::when(words::unmarked(&self.text).0).is_ok()
    }

    pub fn is_year(&self) -> bool {
        Year::parse(&self.word, false).is_some()
    }

    pub fn is_text_or_year(&self) -> bool {
        self.amount().is_none() || self.is_year()
    }

    pub fn is_zero(&self) -> bool {
        self.amount().is_some_and(|amount| amount.is_zero())
    }

    pub fn amount(&self) -> Option<Decimal> {
        let text = words::unmarked(&self.text).0.split('(').next()?;
        if text.contains('銭') {
            sen::yen_and_sen(&text.replace(' ', ""))
        } else {
            spelling::amount(text).ok()
        }
    }

    /// Whether it holds what could be an import price, as against a year or a small number.
    pub fn is_large(&self) -> bool {
        self.amount().is_some_and(|amount| amount >= 2_200.into())
    }
}

/// A number as if those words of its format were typed that change what it means.
fn with_format_words(number: String, format_words: &str) -> String {
    const MINUS: [char; 2] = ['▲', '△'];
    let is_zero = number.chars().all(|c| "0.".contains(c));
    let lacks_sign = format_words.contains(MINUS) && !number.starts_with('-') && !is_zero;
    let sign = if lacks_sign { "-" } else { "" };
    let remark = format_words.replace(MINUS, "").replace('-', "");
    if remark.contains('銭') {
        format!("{sign}{number}{remark}")
    } else if words::qualifies_a_number(&remark) {
        format!("{sign}{number}({})", remark.trim_matches(['(', ')']))
    } else {
        format!("{sign}{number}")
    }
}

/// A row or a column of the sheet.
#[derive(Clone, Copy)]
pub struct Line {
    pub number: usize,
    pub is_hidden: bool,
}

fn lines(numbers: impl IntoIterator<Item = usize>, hidden: &[RangeInclusive<usize>]) -> Vec<Line> {
    let mut lines: Vec<Line> =
        numbers.into_iter().map(|number| Line { number, is_hidden: false }).collect();
    for range in hidden {
        let start = lines.partition_point(|line| line.number < *range.start());
        for line in &mut lines[start..] {
            if line.is_hidden || !range.contains(&line.number) {
                break;
            }
            line.is_hidden = true;
        }
    }
    lines
}

pub struct View<'a> {
    pub grid: &'a Grid,
    /// Whether the sheet's columns are the rows here.
    pub is_turned: bool,
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    pub cells: Vec<Vec<Cell>>,
}

impl<'a> View<'a> {
    /// `None` if the sheet is too large. A run of empty rows becomes one.
    pub fn of(grid: &'a Grid) -> Option<Self> {
        let layout = &grid.layout;
        let row_ends = grid.rows.iter().map(|line| (line.number, line.cells.len()));
        let formula_ends = layout.uncalculated.iter().map(|(row, column)| (*row, column + 1));
        let mut numbers = BTreeSet::new();
        let mut width = 0;
        for (number, length) in row_ends.chain(formula_ends) {
            numbers.extend([number, number + 1]);
            width = width.max(length);
        }
        if width == 0 || numbers.len().saturating_mul(width) > MAX_CELLS {
            return None;
        }
        let row_of = |number: &usize| (0..width).map(|at| Cell::at(grid, (*number, at))).collect();
        let cells = numbers.iter().map(row_of).collect();
        let rows = lines(numbers, &layout.hidden_rows);
        let columns = lines(0..width, &layout.hidden_columns);
        Self { grid, is_turned: false, rows, columns, cells }.with_merged_ranges()
    }

    /// Fills each merged range with its first cell. `None` if they cover too many.
    fn with_merged_ranges(mut self) -> Option<Self> {
        let mut budget = MAX_CELLS;
        for &((top, left), (bottom, right)) in &self.grid.layout.merged {
            let merged = Cell::at(self.grid, (top, left));
            let start = self.rows.partition_point(|row| row.number < top);
            let end = self.rows.partition_point(|row| row.number <= bottom);
            let right = right.min(self.columns.len() - 1);
            for row in start..end {
                let covered = self.cells[row].get_mut(left..=right).unwrap_or_default();
                budget = budget.checked_sub(covered.len() + 1)?;
                covered.fill(merged.clone());
            }
        }
        Some(self)
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().flatten()
    }

    pub fn turned(&self) -> Self {
        let cells = (0..self.columns.len())
            .map(|column| self.cells.iter().map(|row| row[column].clone()).collect())
            .collect();
        Self {
            grid: self.grid,
            is_turned: !self.is_turned,
            rows: self.columns.clone(),
            columns: self.rows.clone(),
            cells,
        }
    }

    pub fn cell(&self, row: usize, column: usize) -> &Cell {
        &self.cells[row][column]
    }

    pub fn row(&self, row: usize) -> &[Cell] {
        &self.cells[row]
    }

    /// Where a cell of this view is on the sheet.
    pub fn position(&self, row: usize, column: usize) -> Position {
        let down = self.rows[row].number;
        let across = self.columns[column].number;
        if self.is_turned { (across, down) } else { (down, across) }
    }

    pub fn address(&self, row: usize, column: usize) -> String {
        let (row, column) = self.position(row, column);
        format!("{}{row}", column_letters(column))
    }

    pub fn place(&self, row: usize, column: usize) -> Place {
        Place::new(self.grid.name.clone(), self.position(row, column).0)
    }

    /// A column's letters; or, on its side, the row's number.
    pub fn column_id(&self, column: usize) -> String {
        let number = self.columns[column].number;
        if self.is_turned { number.to_string() } else { column_letters(number) }
    }

    pub fn column_name(&self, column: usize) -> Message {
        line_name(self.is_turned, self.columns[column].number)
    }

    pub fn row_name(&self, row: usize) -> Message {
        line_name(!self.is_turned, self.rows[row].number)
    }

    /// The texts just above a rectangle on the sheet, the nearest first.
    pub fn captions(&self, rows: Range<usize>, columns: Range<usize>) -> Vec<String> {
        let (top, across) =
            if self.is_turned { (columns.start, rows) } else { (rows.start, columns) };
        let has_prices = |down| self.sheet_row(down, &across).any(Cell::is_large);
        let mut captions = Vec::new();
        for down in (0..top).rev().take(CAPTION_ROWS) {
            // A labelled line right under another table's prices is that table's last.
            let ends_a_table = down > 0
                && has_prices(down - 1)
                && count_distinct(self.sheet_row(down, &across)) > 1;
            if has_prices(down) || ends_a_table {
                break;
            }
            let texts = self.sheet_row(down, &across).map(|cell| cell.word.clone());
            captions.extend(texts.filter(|text| !text.is_empty() && !text.starts_with(['※', '*'])));
        }
        captions
    }

    /// Part of a row of the sheet as it stands, whichever way this view is turned.
    fn sheet_row(&self, down: usize, across: &Range<usize>) -> impl Iterator<Item = &Cell> {
        across
            .clone()
            .map(move |at| if self.is_turned { self.cell(at, down) } else { self.cell(down, at) })
    }
}

fn line_name(is_row: bool, number: usize) -> Message {
    match is_row {
        true => msg!("row-number", number),
        false => msg!("column-letters", letters = column_letters(number)),
    }
}
