//! An OpenDocument spreadsheet. Not by calamine, which expands every repeated cell in memory and
//! does not tell what is hidden.

use std::collections::HashSet;
use std::ops::Range;

use rust_decimal::Decimal;

use super::grid::Grid;
use super::limit::Limit;
use super::number_format::text_of;
use super::workbook::Workbook;
use super::zipped::{Attributes, Xml, Zipped};
use crate::message::msg;
use crate::pricing::amount;
use crate::problem::{Place, Problem};

const CONTENT: &str = "content.xml";
const MANIFEST: &str = "META-INF/manifest.xml";

/// With a password, the content may be sealed in one package.
pub fn is_ods(zipped: &Zipped) -> bool {
    zipped.has(CONTENT) || zipped.has("encrypted-package")
}

pub fn read(zipped: &mut Zipped) -> Result<Vec<Grid>, Problem> {
    let place = Place::file(zipped.name);
    zipped.read(MANIFEST, |event| match event {
        Xml::Start("encryption-data", _) => Err(place.refuse(msg!("workbook-has-password"))),
        _ => Ok(()),
    })?;
    let mut reader = Reader { book: Workbook::new(zipped.name), ..Reader::default() };
    zipped.read(CONTENT, |event| reader.take(event))?;
    Ok(reader.book.grids)
}

#[derive(Default)]
struct Reader<'a> {
    book: Workbook<'a>,
    /// The styles that hide a sheet, and the name of the style that is open.
    hidden_styles: HashSet<String>,
    style: String,
    /// The last row that was read, and how often the open one repeats.
    row: usize,
    row_repeats: usize,
    column: usize,
    /// The open row's cells so far, and the open cell.
    cells: Vec<Cell>,
    cell: Option<Cell>,
    /// How many elements deep within a comment, drawing or reading aid, whose text is no cell's.
    aside_depth: usize,
    in_paragraph: bool,
}

impl Reader<'_> {
    fn take(&mut self, event: Xml) -> Result<(), Problem> {
        match event {
            Xml::Start(name, _) if self.is_aside(name) => self.aside_depth += 1,
            Xml::End(_) if self.aside_depth > 0 => self.aside_depth -= 1,
            Xml::Start("style", tag) => self.style = tag.get("name").unwrap_or_default(),
            Xml::Start("table-properties", tag) if tag.is("display", "false") => {
                self.hidden_styles.insert(std::mem::take(&mut self.style));
            }
            Xml::Start("table", tag) => self.begin_sheet(&tag),
            Xml::End("table") => self.book.end_sheet()?,
            Xml::Start("table-column", tag) => self.note_columns(&tag),
            Xml::Start("table-row", tag) => self.begin_row(&tag),
            Xml::End("table-row") => self.end_row()?,
            Xml::Start("table-cell", tag) => self.begin_cell(&tag),
            Xml::End("table-cell") => self.end_cell(),
            Xml::Start("covered-table-cell", tag) => {
                self.column += count(&tag, "number-columns-repeated");
            }
            Xml::Start("p", _) => self.in_paragraph = true,
            Xml::End("p") => self.in_paragraph = false,
            Xml::Start("s", _) => self.add_text(" "),
            Xml::Text(text) => self.add_text(text),
            _ => {}
        }
        Ok(())
    }

    /// Whatever a cell holds besides its paragraphs is only anchored to it.
    fn is_aside(&self, element: &str) -> bool {
        let is_anchored = self.cell.is_some() && !self.in_paragraph && element != "p";
        self.aside_depth > 0
            || is_anchored
            || matches!(element, "annotation" | "frame" | "ruby-text")
    }

    fn begin_sheet(&mut self, tag: &Attributes) {
        let hidden = tag.get("style-name").is_some_and(|style| self.hidden_styles.contains(&style));
        self.book.begin_sheet(&tag.get("name").unwrap_or_default(), hidden);
        self.row = 0;
        self.column = 0;
    }

    fn note_columns(&mut self, tag: &Attributes) {
        let first = self.column;
        self.column += count(tag, "number-columns-repeated");
        if is_hidden(tag) && first < Limit::Columns.most() {
            self.book.layout().hidden_columns.push(first..=self.column - 1);
        }
    }

    fn begin_row(&mut self, tag: &Attributes) {
        self.row_repeats = count(tag, "number-rows-repeated");
        self.column = 0;
        if is_hidden(tag) && self.row < Limit::Rows.most() {
            self.book.layout().hidden_rows.push(self.row + 1..=self.row + self.row_repeats);
        }
    }

    fn begin_cell(&mut self, tag: &Attributes) {
        let first = (self.row + 1, self.column);
        let last_row = self.row + count(tag, "number-rows-spanned");
        let last_column = self.column + count(tag, "number-columns-spanned") - 1;
        if first != (last_row, last_column) {
            self.book.layout().merged.push((first, (last_row, last_column)));
        }
        let columns = self.column..self.column + count(tag, "number-columns-repeated");
        self.column = columns.end;
        let number = tag.get("value").and_then(|number| number.parse().ok()).map(text_of);
        self.cell = Some(Cell {
            columns,
            value: number.or(tag.get("date-value").map(without_time)),
            shown: String::new(),
            lacks_result: tag.get("formula").is_some() && tag.get("value-type").is_none(),
        });
    }

    /// One cell past the limit of columns is enough to show that the row is too wide.
    fn end_cell(&mut self) {
        let has_room = self.cells.len() <= Limit::Columns.most();
        self.cells.extend(self.cell.take().filter(|cell| has_room && cell.is_filled()));
    }

    fn add_text(&mut self, text: &str) {
        if let Some(cell) = &mut self.cell
            && self.in_paragraph
            && self.aside_depth == 0
        {
            cell.shown.push_str(text);
        }
    }

    fn end_row(&mut self) -> Result<(), Problem> {
        let cells = std::mem::take(&mut self.cells);
        let first = self.row + 1;
        self.row += self.row_repeats;
        for row in first..=self.row {
            if cells.is_empty() || !self.book.takes_cells() {
                break;
            }
            for cell in &cells {
                self.put(row, cell)?;
            }
        }
        Ok(())
    }

    fn put(&mut self, row: usize, cell: &Cell) -> Result<(), Problem> {
        let text = cell.text();
        let places = cell.places();
        for column in cell.columns.clone() {
            let at = (row, column);
            self.book.put(at, text)?;
            if !self.book.takes_cells() {
                break;
            }
            if let Some(places) = places {
                self.book.note_rounding(at, text, places);
                self.book.note_words(at, &cell.words());
            } else {
                self.book.note_kind_of_month(at, &cell.words());
            }
            if hides_year(text, &cell.shown) {
                self.book.layout().yearless.insert(at);
            }
            if cell.is_uncalculated() {
                self.book.layout().uncalculated.insert(at);
            }
        }
        Ok(())
    }
}

/// How many rows or columns an element repeats over or spans.
fn count(tag: &Attributes, name: &str) -> usize {
    tag.number(name).unwrap_or(1).max(1)
}

/// `2025-11-01T09:00:00` is that day.
fn without_time(date: String) -> String {
    date.split('T').next().unwrap_or_default().into()
}

fn is_hidden(tag: &Attributes) -> bool {
    tag.get("visibility").is_some_and(|visibility| visibility != "visible")
}

/// A cell, or several alike side by side.
struct Cell {
    columns: Range<usize>,
    /// The stored number or date, if it has one.
    value: Option<String>,
    /// Its text as the spreadsheet showed it.
    shown: String,
    /// Whether it is a formula without a stored value.
    lacks_result: bool,
}

impl Cell {
    fn is_filled(&self) -> bool {
        !self.text().trim().is_empty()
    }

    fn is_uncalculated(&self) -> bool {
        self.lacks_result && self.shown.is_empty()
    }

    fn text(&self) -> &str {
        let is_error = self.shown.starts_with('#') || self.shown.starts_with("Err:");
        match &self.value {
            _ if self.is_uncalculated() => "=",
            Some(value) if !is_error => value,
            _ => &self.shown,
        }
    }

    /// What shows beside the number. A text has nothing beside it.
    fn words(&self) -> String {
        let is_numeral = |c: char| c.is_ascii_digit() || ".,-".contains(c);
        self.value.as_ref().map_or(String::new(), |_| self.shown.replace(is_numeral, ""))
    }

    /// How many decimals show, if what shows is the stored number rounded.
    fn places(&self) -> Option<u32> {
        if self.shown.contains(['%', '％']) {
            return None;
        }
        let stored: Decimal = self.text().parse().ok()?;
        let digits: String = self.shown.matches(|c: char| c.is_ascii_digit() || c == '.').collect();
        let shown: Decimal = digits.parse().ok()?;
        let rounded = amount::round(stored.abs(), shown.scale() as i32)?;
        (rounded == shown).then_some(shown.scale())
    }
}

/// Whether `stored` is a date, and `shown` has its year neither in digits nor by its era.
fn hides_year(stored: &str, shown: &str) -> bool {
    let Ok((date, _)) = chrono::NaiveDate::parse_and_remainder(stored, "%Y-%m-%d") else {
        return false;
    };
    !shown.contains(&date.format("%y").to_string()) && !shown.contains(['年', '令', 'R', 'H'])
}
