//! A table of text cells, from delimited text or one sheet of a workbook.

use std::sync::Arc;

use csv::StringRecord;
use unicode_normalization::UnicodeNormalization;

use crate::inputs::text::Text;
use crate::pricing::spelling;
use crate::problem::{Place, Problem};

pub const MAX_ROWS: usize = 200_000;
pub const MAX_COLUMNS: usize = 512;
pub const MAX_CELLS: usize = 5_000_000;
/// How far down a header is looked for.
pub const HEADER_ROWS: usize = 50;

pub struct Grid {
    pub name: Arc<str>,
    /// The rows that hold anything.
    pub rows: Vec<Line>,
    /// Whether a row's empty last cells are left out, as in a workbook, or mean that it is cut short.
    pub ragged: bool,
}

pub struct Line {
    pub number: usize,
    pub cells: StringRecord,
}

impl Line {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default().trim()
    }

    /// Each cell as a heading: width, case and white space folded away.
    pub fn headings(&self) -> Vec<String> {
        let fold = |cell: &str| {
            cell.nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
        };
        self.cells.iter().map(fold).collect()
    }
}

pub fn too_large(place: Place) -> Problem {
    place.problem(
        format!("the table exceeds the limit of {MAX_ROWS} rows, {MAX_COLUMNS} columns or {MAX_CELLS} cells"),
        "copy the table alone into a new file",
    )
}

impl Grid {
    pub fn place(&self, line: &Line) -> Place {
        Place::new(self.name.clone(), line.number)
    }

    pub fn from_text(bytes: &[u8], name: &str) -> Result<Self, Problem> {
        let text = Text::decode(bytes, name)?.content;
        // A line bounds a record's memory before the CSV reader allocates it.
        if let Some(at) = text.lines().position(|line| line.len() > 1 << 16) {
            return Err(too_large(Place::new(name, at + 1)));
        }
        let (mut builder, separator) = (csv::ReaderBuilder::new(), delimiter(&text));
        let mut reader = builder
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let (mut rows, mut cell_count) = (Vec::new(), 0);
        for record in reader.records() {
            let cells = record.map_err(|error| {
                Place::file(name)
                    .problem(format!("unreadable CSV: {error}"), "save it again as CSV")
            })?;
            // A record's position is where the reader started, before any blank lines.
            let (line, start) =
                cells.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
            let number =
                line + text.as_bytes()[start..].iter().take_while(|byte| **byte == b'\n').count();
            cell_count += cells.len();
            if number > MAX_ROWS || cells.len() > MAX_COLUMNS || cell_count > MAX_CELLS {
                return Err(too_large(Place::new(name, number)));
            }
            let is_a_row = |line: &str| {
                line.split(char::from(separator))
                    .filter(|part| spelling::amount(part).is_ok_and(|n| n > 999.into()))
                    .count()
                    >= 2
            };
            if cells.iter().any(|cell| cell.lines().skip(1).any(is_a_row)) {
                return Err(Place::new(name, number).problem(
                    "a quote opened here swallows the rows below",
                    "close or remove the \" mark",
                ));
            }
            if !cells.as_slice().trim().is_empty() {
                rows.push(Line { number, cells });
            }
        }
        Ok(Self { name: name.into(), rows, ragged: false })
    }
}

/// The separator that splits the most lines. Commas lose a tie, as they also group digits.
fn delimiter(text: &str) -> u8 {
    let lines = || text.lines().take(HEADER_ROWS);
    let score = |separator: &u8| {
        lines().filter(|line| line.bytes().filter(|byte| byte == separator).count() >= 2).count()
    };
    [b',', b'|', b';', b'\t']
        .into_iter()
        .filter(|separator| score(separator) > 0)
        .max_by_key(score)
        .unwrap_or(b',')
}
