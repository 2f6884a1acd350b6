//! Text whose cells are parted by commas, tabs or the like, or by spaces, as pasted from a web page.

use std::io::{Read, Take};

use csv::StringRecord;
use indexmap::IndexSet;

use super::grid::{Grid, HEADER_ROWS, Line};
use super::limit::Limit;
use crate::message::msg;
use crate::pricing::spelling;
use crate::problem::{Place, Problem};

/// Past this a file is no pasted table, and gets one try.
const SMALL: usize = 1 << 20;
/// The most that is read for one record, in bytes. Only a quote lets one run on past its line.
const RECORD_ROOM: u64 = 1 << 20;

/// The separators to try, the likeliest first. There is always one.
pub fn separators(text: &str) -> Vec<u8> {
    let score = |separator: &u8| lines_parted_by(text, *separator);
    // Commas lose a tie, as they also group digits.
    let likeliest = [b',', b'|', b';', b'\t']
        .into_iter()
        .filter(|separator| score(separator) > 0)
        .max_by_key(score);
    let is_possible = |other: &u8| match other {
        b' ' => may_be_spaced(text),
        _ => text.as_bytes().contains(other),
    };
    let others = [b'\t', b',', b';', b' ']
        .into_iter()
        .filter(|other| text.len() < SMALL && is_possible(other));
    Vec::from_iter(IndexSet::<u8>::from_iter(likeliest.into_iter().chain(others).chain([b','])))
}

/// Spaces would part the names in a file of commas or tabs, and hide what is wrong in one cell.
fn may_be_spaced(text: &str) -> bool {
    let filled = text.lines().filter(|line| !line.trim().is_empty());
    let lines = Vec::from_iter(filled.take(HEADER_ROWS));
    !has_commas_between_cells(&lines) && !has_even_tabs(&lines)
}

/// Whether most lines have a comma that neither groups digits nor ends a clause.
fn has_commas_between_cells(lines: &[&str]) -> bool {
    let starts_a_cell = |rest: &str| {
        let digits = rest.chars().take_while(|c| c.is_numeric()).count();
        digits != 3 && !rest.starts_with(' ')
    };
    let parted = lines.iter().filter(|line| line.split(',').skip(1).any(starts_a_cell));
    parted.count() * 2 > lines.len()
}

/// Whether every line has the same number of tabs, as cells that are copied from Excel do.
fn has_even_tabs(lines: &[&str]) -> bool {
    let tabs = Vec::from_iter(lines.iter().map(|line| line.matches('\t').count()));
    tabs.iter().all(|count| *count > 0 && *count == tabs[0])
}

/// How many of the first lines have three cells or more.
fn lines_parted_by(text: &str, separator: u8) -> usize {
    let is_parted = |line: &&str| line.bytes().filter(|byte| *byte == separator).count() >= 2;
    text.lines().take(HEADER_ROWS).filter(is_parted).count()
}

pub fn read(text: &str, name: &str, separator: u8) -> Result<Grid, Problem> {
    // A line bounds a record's memory before the CSV reader allocates it.
    for (at, line) in text.lines().enumerate() {
        Limit::Line.admit(line.len(), || Place::new(name, at + 1))?;
    }
    if separator == b' ' {
        return read(&Vec::from_iter(text.lines().map(tabbed)).join("\n"), name, b'\t');
    }
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes().take(RECORD_ROOM));
    let mut rows = Vec::new();
    let mut cell_count = 0;
    let mut cells = StringRecord::new();
    while read_record(&mut reader, &mut cells, name)? {
        let number = cells.position().map_or(0, |position| line_number(text, position));
        cell_count += cells.len();
        let place = || Place::new(name, number);
        Limit::Rows.admit(number, place)?;
        Limit::Columns.admit(cells.len(), place)?;
        Limit::Cells.admit(cell_count, place)?;
        if cells.iter().any(|cell| cell.lines().skip(1).any(|line| is_a_row(line, separator))) {
            return Err(place().refuse(msg!("unclosed-quote")));
        }
        if !cells.as_slice().trim().is_empty() {
            rows.push(Line::of(number, cells.iter()));
        }
    }
    restore_corner(&mut rows);
    Ok(Grid { name: name.into(), rows, ..Grid::default() })
}

/// Reads the next record into `cells`, if there is one.
fn read_record(
    reader: &mut csv::Reader<Take<&[u8]>>,
    cells: &mut StringRecord,
    name: &str,
) -> Result<bool, Problem> {
    let first_line = reader.position().line() as usize;
    let place = || Place::new(name, first_line);
    reader.get_mut().set_limit(RECORD_ROOM);
    let outcome = reader.read_record(cells);
    if reader.get_ref().limit() == 0 {
        // Without a quote, the room went on blank lines.
        Limit::Rows.admit(reader.position().line() as usize, place)?;
        return Err(place().refuse(msg!("unclosed-quote")));
    }
    outcome.map_err(|error| Place::file(name).refuse(msg!("unreadable-csv", error)))
}

/// A record's position is where the reader started, before any blank lines.
fn line_number(text: &str, position: &csv::Position) -> usize {
    let rest = &text.as_bytes()[position.byte() as usize..];
    position.line() as usize + rest.iter().take_while(|byte| **byte == b'\n').count()
}

/// Whether a line within a cell holds several prices, as when an open quote swallows rows.
fn is_a_row(line: &str, separator: u8) -> bool {
    let is_price = |part: &&str| spelling::amount(part).is_ok_and(|number| number > 999.into());
    line.split(char::from(separator)).filter(is_price).count() >= 2
}

/// A line with tabs for its spaces, but for those beside a unit, a note, a sign or a wave dash.
fn tabbed(line: &str) -> String {
    let dashes = ['～', '〜', '~'];
    let mut out = String::new();
    for word in line.split_whitespace() {
        let joins = word.starts_with(['円', '※', '(', '（'])
            || word.starts_with(dashes)
            || out.ends_with(dashes)
            || out.ends_with(['▲', '△']);
        out.extend([if joins || out.is_empty() { "" } else { "\t" }, word]);
    }
    out
}

/// A browser drops the empty corner of a table whose months run across, which shifts them left.
fn restore_corner(rows: &mut [Line]) {
    for at in 1..rows.len() {
        let [upper, lower] = &mut rows[at - 1..=at] else { continue };
        let padding = lower.cells.len().saturating_sub(upper.cells.len());
        if padding > 0 && lacks_its_corner(upper, lower, padding) {
            upper.cells = std::iter::repeat_n("", padding).chain(&upper.cells).collect();
        }
    }
}

/// Whether a line starts with a month, and would then stand over amounts and beside none.
fn lacks_its_corner(upper: &Line, lower: &Line, padding: usize) -> bool {
    let is_month = |cell: &str| cell.contains('月') && spelling::month(cell).is_ok();
    let is_amount =
        |cell: &str| spelling::amount(&cell.replace(' ', "")).is_ok() || cell.ends_with('銭');
    is_month(upper.cell(0))
        && !upper.cells.iter().any(is_amount)
        && !lower.cells.iter().take(padding).any(|cell| is_amount(cell) || is_month(cell))
        && is_amount(lower.cell(padding))
        && (upper.cells.len() == 1 || is_month(upper.cell(1)))
}
