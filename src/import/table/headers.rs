//! Which rows of a sheet are the headers of tables.

use std::ops::Range;

use super::view::{Cell, View, count_distinct};
use super::wanted::Wanted;
use super::words;

/// The most rows that a header has above and below the one that names the fuels.
const REACH: usize = 3;
const MAX_HEADERS: usize = 200;

/// The rows of each header, from top to bottom.
pub fn headers(view: &View, wanted: &Wanted) -> Vec<Range<usize>> {
    let mut headers: Vec<Range<usize>> = Vec::new();
    let anchors = (0..view.rows.len()).filter(|row| names_prices(view, wanted, *row));
    for anchor in anchors.take(MAX_HEADERS) {
        let first_free = headers.last().map_or(0, |header| header.end);
        if anchor >= first_free {
            headers.push(header_around(view, anchor, first_free));
        }
    }
    headers
}

/// Whether a row names several fuels or series, or one with a heading of months nearby.
fn names_prices(view: &View, wanted: &Wanted, row: usize) -> bool {
    let cells = view.row(row);
    let headings = cells.iter().enumerate().filter(|(at, cell)| wanted.is_heading(view, *at, cell));
    let count = count_distinct(headings.map(|(_, cell)| cell));
    if count == 0 || cells.iter().any(is_data) {
        return false;
    }
    count > 1 || (count_distinct(cells) > 1 && has_months_nearby(view, wanted, row))
}

fn has_months_nearby(view: &View, wanted: &Wanted, row: usize) -> bool {
    let nearby = row.saturating_sub(1)..(row + 2).min(view.rows.len());
    let mut cells = nearby.flat_map(|row| view.row(row));
    cells.any(|cell| words::role(&[&cell.word]).is_some() && wanted.named_by(&cell.word).is_none())
}

fn is_data(cell: &Cell) -> bool {
    cell.is_large()
        || cell.is_uncalculated
        || cell.is_month()
        || cell.amount().is_some_and(|amount| !amount.is_integer())
}

fn header_around(view: &View, anchor: usize, first_free: usize) -> Range<usize> {
    let left_edge = view.row(anchor).iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let above = (first_free..anchor).rev().take(REACH).map(|row| view.row(row));
    let above = above.take_while(|cells| are_headings(cells, left_edge));
    let below = (anchor + 1..view.rows.len()).take(REACH).map(|row| view.row(row));
    let below = below.take_while(|cells| {
        are_headings(cells, left_edge) && cells.iter().all(|cell| cell.amount().is_none())
    });
    anchor - above.count()..anchor + 1 + below.count()
}

fn are_headings(cells: &[Cell], left_edge: usize) -> bool {
    // A row whose only text is at the table's left edge is a title or a year.
    let is_title =
        cells.iter().all(|cell| cell.is_empty() || cell.origin == cells[left_edge].origin);
    !is_title && !cells.iter().any(is_data) && cells.iter().all(Cell::is_text_or_year)
}
