//! A sheet as a full rectangle of cells, as it stands or turned on its side.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use super::words;
use crate::import::grid::{Grid, Position, column_letters, folded};
use crate::message::{Message, msg};
use crate::pricing::spelling;
use crate::problem::Place;

/// A sheet with more is no table of months, which has a row for each.
const MAX_CELLS: usize = 1_000_000;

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
}

impl Cell {
    pub fn amount(&self) -> Option<Decimal> {
        spelling::amount(words::unmarked(&self.text).0.split('(').next()?).ok()
    }

    /// Whether it holds what could be an import price, as against a year or a small number.
    pub fn is_large(&self) -> bool {
        self.amount().is_some_and(|amount| amount >= 2_200.into())
    }
}

/// A row or a column of the sheet.
#[derive(Clone, Copy)]
pub struct Line {
    pub number: usize,
    pub is_hidden: bool,
}

pub struct View<'a> {
    pub grid: &'a Grid,
    /// Whether the sheet's columns are the rows here.
    pub is_turned: bool,
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    cells: Vec<Vec<Cell>>,
}

impl<'a> View<'a> {
    /// `None` if the sheet is too large. A run of empty rows becomes one.
    pub fn of(grid: &'a Grid) -> Option<Self> {
        let layout = &grid.layout;
        let numbers: BTreeSet<usize> = grid
            .rows
            .iter()
            .map(|line| line.number)
            .chain(layout.uncalculated.iter().map(|at| at.0))
            .flat_map(|number| [number, number + 1])
            .collect();
        let width = grid
            .rows
            .iter()
            .map(|line| line.cells.len())
            .chain(layout.uncalculated.iter().map(|at| at.1 + 1))
            .max()?;
        (numbers.len().saturating_mul(width) <= MAX_CELLS).then_some(())?;
        let lines = |numbers: Vec<usize>, hidden: &[std::ops::RangeInclusive<usize>]| {
            let mut lines: Vec<Line> =
                numbers.into_iter().map(|number| Line { number, is_hidden: false }).collect();
            for range in hidden {
                let start = lines.partition_point(|line| line.number < *range.start());
                lines[start..]
                    .iter_mut()
                    .take_while(|line| range.contains(&line.number) && !line.is_hidden)
                    .for_each(|line| line.is_hidden = true);
            }
            lines
        };
        let (rows, columns) = (
            lines(Vec::from_iter(numbers), &layout.hidden_rows),
            lines((0..width).collect(), &layout.hidden_columns),
        );
        let cell = |origin: Position| {
            let line = grid
                .rows
                .binary_search_by_key(&origin.0, |line| line.number)
                .ok()
                .map(|at| &grid.rows[at]);
            let (shown, is_uncalculated) =
                (layout.shown.get(&origin), layout.uncalculated.contains(&origin));
            let raw = shown.map_or(
                line.filter(|_| !is_uncalculated)
                    .map_or("", |line| line.cell(origin.1))
                    .chars()
                    .take(200)
                    .collect(),
                Decimal::to_string,
            );
            Cell {
                text: spelling::narrow(&raw).to_lowercase(),
                word: folded(&raw),
                origin,
                is_rounded: shown.is_some(),
                is_uncalculated,
            }
        };
        let mut cells: Vec<Vec<Cell>> = rows
            .iter()
            .map(|row| (0..width).map(|column| cell((row.number, column))).collect())
            .collect();
        let mut budget = MAX_CELLS;
        for (first, last) in &layout.merged {
            let (top, merged) = (rows.partition_point(|row| row.number < first.0), cell(*first));
            for (at, _) in
                rows.iter().enumerate().skip(top).take_while(|(_, row)| row.number <= last.0)
            {
                let covered =
                    cells[at].get_mut(first.1..=last.1.min(width - 1)).unwrap_or_default();
                budget = budget.checked_sub(covered.len() + 1)?;
                covered.fill(merged.clone());
            }
        }
        Some(Self { grid, is_turned: false, rows, columns, cells })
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
        let (down, across) = (self.rows[row].number, self.columns[column].number);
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

    /// The texts just above a rectangle on the sheet, the nearest first: its captions.
    pub fn above(
        &self,
        rows: std::ops::Range<usize>,
        columns: std::ops::Range<usize>,
    ) -> Vec<&Cell> {
        let (top, across) =
            if self.is_turned { (columns.start, rows) } else { (rows.start, columns) };
        let line = |down: usize| {
            across.clone().map(move |at| {
                if self.is_turned { self.cell(at, down) } else { self.cell(down, at) }
            })
        };
        let has_prices = |down: usize| line(down).any(Cell::is_large);
        // A labelled line right under another table's prices is that table's last.
        let ends_a_table = |down: usize| {
            let origins = line(down).filter(|cell| !cell.word.is_empty()).map(|cell| cell.origin);
            down > 0 && has_prices(down - 1) && BTreeSet::from_iter(origins).len() > 1
        };
        let lines =
            (0..top).rev().take(4).take_while(|down| !has_prices(*down) && !ends_a_table(*down));
        lines
            .flat_map(line)
            .filter(|cell| !cell.word.is_empty() && !cell.word.starts_with(['※', '*']))
            .collect()
    }
}

fn line_name(is_row: bool, number: usize) -> Message {
    match is_row {
        true => msg!("row-number", number),
        false => msg!("column-letters", letters = column_letters(number)),
    }
}
