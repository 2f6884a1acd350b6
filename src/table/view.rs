//! A sheet as a full rectangle of cells, as it stands or turned on its side.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use super::cell::{self, Cell, EMPTY, count_distinct};
use super::file::grid::{Grid, Position, column_letters};
use crate::message::{Message, msg};
use crate::problem::{Place, Problem};

/// A sheet with more is no table of months, which has a row for each.
const MAX_CELLS: usize = 1_000_000;
/// How many lines may lie between a heading and its numbers.
const HEADING_REACH: usize = 3;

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

/// Rows and columns of the sheet as it stands, by their positions in a view.
pub type Rectangle = (Range<usize>, Range<usize>);

/// A way of looking at a sheet. Its copies share the cells.
#[derive(Clone)]
pub struct View<'a> {
    pub grid: &'a Grid,
    /// Whether the sheet's columns are the rows here.
    pub is_turned: bool,
    pub rows: Rc<[Line]>,
    pub columns: Rc<[Line]>,
    /// By the sheet's rows, whichever way the view is turned.
    cells: Rc<Vec<Vec<Cell>>>,
    /// The cells that count as empty, since another table has them. It may have no rows.
    covered: Rc<Vec<Vec<bool>>>,
}

impl<'a> View<'a> {
    /// A run of empty rows becomes one.
    pub fn of(grid: &'a Grid) -> Result<Self, Problem> {
        let layout = &grid.layout;
        let too_large =
            || Place::file(grid.name.clone()).refuse(msg!("sheet-too-large", limit = MAX_CELLS));
        let row_ends = grid.rows.iter().map(|line| (line.number, line.cells.len()));
        let formula_ends = layout.uncalculated.iter().map(|(row, column)| (*row, column + 1));
        let mut numbers = BTreeSet::new();
        let mut width = 1;
        for (number, length) in row_ends.chain(formula_ends) {
            numbers.extend([number, number + 1]);
            width = width.max(length);
        }
        if numbers.len().saturating_mul(width) > MAX_CELLS {
            return Err(too_large());
        }
        let row_of = |number: &usize| (0..width).map(|at| Cell::at(grid, (*number, at))).collect();
        let mut cells: Vec<Vec<Cell>> = numbers.iter().map(row_of).collect();
        let rows = lines(numbers, &layout.hidden_rows);
        fill_merged_ranges(grid, &rows, &mut cells).ok_or_else(too_large)?;
        mark_titles(&mut cells);
        Ok(Self {
            grid,
            is_turned: false,
            rows: rows.into(),
            columns: lines(0..width, &layout.hidden_columns).into(),
            cells: Rc::new(cells),
            covered: Rc::default(),
        })
    }

    pub fn turned(&self) -> Self {
        Self {
            is_turned: !self.is_turned,
            rows: self.columns.clone(),
            columns: self.rows.clone(),
            ..self.clone()
        }
    }

    /// The same view, in which the cells of some rectangles are empty.
    pub fn without(&self, rectangles: impl IntoIterator<Item = Rectangle>) -> Self {
        let mut covered: Vec<_> = self.cells.iter().map(|row| vec![false; row.len()]).collect();
        for (rows, columns) in rectangles {
            covered[rows].iter_mut().for_each(|row| row[columns.clone()].fill(true));
        }
        Self { covered: Rc::new(covered), ..self.clone() }
    }

    pub fn cell(&self, row: usize, column: usize) -> &Cell {
        let (down, across) = self.on_the_sheet(row, column);
        let is_covered = self.covered.get(down).is_some_and(|row| row[across]);
        if is_covered { &EMPTY } else { &self.cells[down][across] }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = &Cell> + Clone {
        (0..self.columns.len()).map(move |column| self.cell(row, column))
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        (0..self.rows.len()).flat_map(|row| self.row(row))
    }

    /// A line of the sheet as it stands, with nothing covered.
    pub fn sheet_row(&self, down: usize) -> &[Cell] {
        &self.cells[down]
    }

    /// What is said of this view's rows and columns, in the order of the sheet's.
    pub fn on_the_sheet<T>(&self, rows: T, columns: T) -> (T, T) {
        if self.is_turned { (columns, rows) } else { (rows, columns) }
    }

    fn position(&self, row: usize, column: usize) -> Position {
        self.on_the_sheet(self.rows[row].number, self.columns[column].number)
    }

    pub fn address(&self, row: usize, column: usize) -> String {
        cell::address(self.position(row, column))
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
}

/// Fills each merged range with its first cell. `None` if they cover too many.
fn fill_merged_ranges(grid: &Grid, rows: &[Line], cells: &mut [Vec<Cell>]) -> Option<()> {
    let mut budget = MAX_CELLS;
    for &((top, left), (bottom, right)) in &grid.layout.merged {
        let merged = Cell::at(grid, (top, left));
        let start = rows.partition_point(|row| row.number < top);
        let end = rows.partition_point(|row| row.number <= bottom);
        for row in cells.get_mut(start..end).unwrap_or_default() {
            let right = right.min(row.len() - 1);
            let covered = row.get_mut(left..=right).unwrap_or_default();
            budget = budget.checked_sub(covered.len() + 1)?;
            covered.fill(merged.clone());
        }
    }
    Some(())
}

fn mark_titles(cells: &mut [Vec<Cell>]) {
    for row in 0..cells.len() {
        let Some(at) = cells[row].iter().position(|cell| !cell.is_empty()) else { continue };
        let mut below = cells[row + 1..].iter().take(HEADING_REACH);
        // A whole number at the start of a line only counts the lines.
        let is_inner = |lower: &[Cell]| lower[..at].iter().any(|cell| !cell.is_empty());
        let heads_numbers =
            below.any(|lower| lower[at].is_figure() || (lower[at].is_number() && is_inner(lower)));
        if count_distinct(&cells[row]) == 1 && !cells[row][at].is_number() && !heads_numbers {
            cells[row].iter_mut().for_each(|cell| cell.is_title = !cell.is_empty());
        }
    }
}

fn line_name(is_row: bool, number: usize) -> Message {
    match is_row {
        true => msg!("row-number", number),
        false => msg!("column-letters", letters = column_letters(number)),
    }
}
