//! A sheet as it was read, each cell with its part, for the app to show.

use serde::Serialize;

use super::file::grid::{Position, column_letters};
use super::view::View;

/// A picture has a sheet's first rows and columns, and as many more that a question is about.
const ROWS: usize = 40;
const COLUMNS: usize = 30;

/// A cell's part. Of two that a cell gets, the later in this list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mark {
    LeftOut,
    Heading,
    Month,
    Name,
    Price,
    /// A price that waits for an answer.
    Waiting,
    /// The words that a question is about.
    Asked,
}

#[derive(Clone, Serialize)]
pub struct Picture {
    pub name: String,
    pub letters: Vec<String>,
    pub rows: Vec<PicturedRow>,
    /// Whether the sheet has more.
    pub is_cut: bool,
}

#[derive(Clone, Serialize)]
pub struct PicturedRow {
    pub number: usize,
    pub cells: Vec<PicturedCell>,
}

#[derive(Clone, Serialize)]
pub struct PicturedCell {
    pub text: String,
    pub mark: Option<Mark>,
}

impl Picture {
    pub fn of(view: &View, mark_of: impl Fn(Position) -> Option<Mark>) -> Self {
        let mark = |row, column| mark_of(view.cell(row, column).origin);
        let is_asked = |row, column| mark(row, column) == Some(Mark::Asked);
        let all_columns = 0..view.columns.len();
        let filled = (0..view.rows.len()).filter(|row| view.row(*row).any(|it| !it.is_empty()));
        let filled = Vec::from_iter(filled);
        let rows = shown(&filled, ROWS, |row| all_columns.clone().any(|at| is_asked(row, at)));
        let columns = Vec::from_iter(all_columns);
        let columns = shown(&columns, COLUMNS, |at| rows.iter().any(|row| is_asked(*row, at)));
        let pictured = |row: usize, column: usize| {
            let cell = view.cell(row, column);
            let is_first = cell.origin == (view.rows[row].number, column);
            let text = if is_first { cell.written(view.grid) } else { String::new() };
            PicturedCell { text, mark: mark(row, column) }
        };
        let pictured_row = |row: &usize| PicturedRow {
            number: view.rows[*row].number,
            cells: columns.iter().map(|column| pictured(*row, *column)).collect(),
        };
        Self {
            name: view.grid.name.to_string(),
            letters: columns.iter().copied().map(column_letters).collect(),
            rows: rows.iter().map(pictured_row).collect(),
            is_cut: rows.len() < filled.len() || columns.len() < view.columns.len(),
        }
    }

    pub fn has(&self, mark: Mark) -> bool {
        self.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.mark == Some(mark))
    }
}

fn shown(lines: &[usize], count: usize, is_asked: impl Fn(usize) -> bool) -> Vec<usize> {
    let (first, rest) = lines.split_at(count.min(lines.len()));
    let asked = rest.iter().filter(|line| is_asked(**line)).take(count);
    first.iter().chain(asked).copied().collect()
}
