//! Rows in aligned columns.

use unicode_width::UnicodeWidthStr;

use super::terminal::{self, say};
use crate::message::Message;

/// What a cell without a value shows.
pub const NO_VALUE: &str = "-";

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

pub fn cell(value: Option<impl ToString>) -> String {
    value.map_or(NO_VALUE.into(), |value| value.to_string())
}

pub fn print(indent: &str, columns: &[Align], rows: impl IntoIterator<Item = Vec<String>>) {
    let rows = Vec::from_iter(rows);
    let mut widths = vec![0; columns.len()];
    for row in &rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    for row in &rows {
        let mut cells = Vec::new();
        for ((cell, align), width) in row.iter().zip(columns).zip(&widths) {
            let padding = " ".repeat(width - cell.width());
            cells.push(match align {
                Align::Left => format!("{cell}{padding}"),
                Align::Right => format!("{padding}{cell}"),
            });
        }
        say(format!("{indent}{}", cells.join("  ").trim_end()));
    }
}

/// A table under `head`, whose columns are separated by `|`.
pub fn print_headed(
    indent: &str,
    columns: &[Align],
    head: Message,
    rows: impl IntoIterator<Item = Vec<String>>,
) {
    let head = terminal::text(head).split('|').map(String::from).collect();
    print(indent, columns, [head].into_iter().chain(rows));
}
