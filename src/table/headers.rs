//! Which rows of a sheet are headers: those whose words stand over the numbers of the next line.

use std::ops::Range;

use super::cell::{Cell, count_distinct};
use super::meanings::Part;
use super::view::View;
use super::words;

/// The most rows that a header has above and below its main one.
const REACH: usize = 3;

/// A header and the rows under it, across the whole sheet. Tables may stand side by side in it.
pub struct Band {
    pub header: Range<usize>,
    pub body: Range<usize>,
}

/// From top to bottom.
pub fn bands(view: &View) -> Vec<Band> {
    let mut bands: Vec<Band> = Vec::new();
    // The first row after the latest one with numbers.
    let mut start = 0;
    let mut is_open = false;
    for next in (0..view.rows.len()).filter(|row| holds_numbers(view, *row)) {
        let between = std::mem::replace(&mut start, next + 1)..next;
        if let Some(main) = between.clone().rfind(|row| is_header(view, *row, next)) {
            let header = header_around(view, main, between.clone());
            if let Some(last) = bands.last_mut().filter(|_| is_open) {
                last.body.end = header.start;
            }
            bands.push(Band { body: header.end..next, header });
            is_open = true;
        }
        // Months over numbers head a table that lies on its side.
        is_open &= !between.clone().any(|row| has_months_over_figures(view, row, next));
        if let Some(band) = bands.last_mut().filter(|_| is_open) {
            band.body.end = next + 1;
        }
    }
    // The last months may have no prices yet.
    if let Some(last) = bands.last_mut().filter(|_| is_open) {
        last.body.end = view.rows.len();
    }
    bands
}

/// The lines of a month and one price each, as a page lists them under a title alone.
pub fn headless_band(view: &View) -> Option<Band> {
    let is_a_line = |row: &usize| {
        let figures = view.row(*row).filter(|cell| cell.is_figure());
        has_month(view, *row) && figures.count() == 1
    };
    let first = (0..view.rows.len()).find(is_a_line)?;
    Some(Band { header: first..first, body: first..view.rows.len() })
}

/// Beside a heading of months, whole numbers are headings too, such as a billing system's codes.
fn holds_numbers(view: &View, row: usize) -> bool {
    let mut numbers = view.row(row).filter(|cell| cell.is_number());
    if names_months(view, row) {
        return numbers.any(|cell| !cell.word.bytes().all(|c| c.is_ascii_digit()));
    }
    let has_month = has_month(view, row);
    numbers.any(|cell| has_month || !cell.is_year)
}

fn names_months(view: &View, row: usize) -> bool {
    let is_heading = |cell: &Cell| Part::headed(&cell.word) == Some(Part::Month);
    view.row(row).any(is_heading) && !has_month(view, row)
}

fn has_month(view: &View, row: usize) -> bool {
    view.row(row).any(|cell| cell.is_month && !cell.is_title)
}

fn has_months_over_figures(view: &View, row: usize, next: usize) -> bool {
    let mut columns = view.row(row).zip(view.row(next));
    columns.any(|(above, below)| above.is_month && !above.is_title && below.is_figure())
}

/// Whether a row labels any of the numbers in the `next` row that has some.
fn is_header(view: &View, row: usize, next: usize) -> bool {
    let mut columns = view.row(row).zip(view.row(next));
    // A table of one month may have that in its corner, over the labels of its lines.
    let is_label_below = |below: &Cell| !below.is_empty() && !below.is_month && !below.is_number();
    let is_of_a_line = |(above, below): (&Cell, &Cell)| {
        above.is_month && !above.is_title && (!is_label_below(below) || has_month(view, next))
    };
    !columns.clone().any(is_of_a_line)
        && !is_title(view, row, next)
        && columns.any(|(above, below)| below.is_number() && is_label(above))
}

/// As against what is said of a month, or of a line's prices, where those would stand.
fn is_label(cell: &Cell) -> bool {
    let word = &cell.word;
    let is_status = word.chars().count() <= 4 && (words::is_forecast(word) || word == "実績");
    !cell.is_placeholder() && !cell.is_title && !is_status
}

/// Whether a row's only text is at the left edge of the row `below`, or before it.
fn is_title(view: &View, row: usize, below: usize) -> bool {
    let edge = |row| view.row(row).position(|cell| !cell.is_empty());
    count_distinct(view.row(row)) <= 1 && edge(row) <= edge(below)
}

fn header_around(view: &View, main: usize, free: Range<usize>) -> Range<usize> {
    let are_headings = |row: &usize| !has_month(view, *row) && !is_title(view, *row, main);
    let above = (free.start..main).rev().take(REACH).take_while(are_headings);
    let above = above.take_while(|row| !gives_only_the_unit(view, *row));
    let below = (main + 1..free.end).take(REACH).take_while(are_headings);
    let below = below.take_while(|row| !is_title(view, *row, free.end));
    main - above.count()..main + 1 + below.count()
}

/// Such a line stands at a table's right edge, and is a title of the whole.
fn gives_only_the_unit(view: &View, row: usize) -> bool {
    let is_unit = |cell: &Cell| cell.word.contains("単位") || cell.word.starts_with('(');
    !view.is_turned && count_distinct(view.row(row)) == 1 && view.row(row).any(is_unit)
}
