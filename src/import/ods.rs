//! An OpenDocument spreadsheet. Not by calamine, which expands every repeated cell in memory and
//! does not tell what is hidden.

use std::collections::HashSet;

use rust_decimal::Decimal;

use super::grid::{Grid, MAX_COLUMNS, MAX_ROWS, Workbook};
use super::number_format::text_of;
use super::zipped::{Attributes, Xml, Zipped};
use crate::pricing::amount;
use crate::problem::Problem;

pub const CONTENT: &str = "content.xml";

#[derive(Default)]
struct Cell {
    column: usize,
    repeats: usize,
    /// The stored number or date, if it has one.
    value: Option<String>,
    shown: String,
    is_uncalculated: bool,
}

#[derive(Default)]
struct Reader {
    book: Workbook,
    hidden_styles: HashSet<String>,
    style: String,
    sheet: String,
    /// The last row that was read, and how often the open one repeats.
    row: usize,
    row_repeats: usize,
    column: usize,
    cells: Vec<Cell>,
    cell: Option<Cell>,
    /// Within a comment or a reading aid, which is not the cell's text.
    aside: bool,
    in_paragraph: bool,
}

pub fn read(zipped: &mut Zipped) -> Result<Vec<Grid>, Problem> {
    let (file, mut reader) = (zipped.name, Reader::default());
    zipped.read(CONTENT, |event| match event {
        Xml::Start(name, tag) => {
            reader.start(name, &tag);
            Ok(())
        }
        Xml::End(name) => reader.end(file, name),
        Xml::Text(text) => {
            reader
                .cell
                .iter_mut()
                .filter(|_| reader.in_paragraph && !reader.aside)
                .for_each(|cell| cell.shown.push_str(text));
            Ok(())
        }
    })?;
    Ok(reader.book.grids)
}

impl Reader {
    fn start(&mut self, name: &str, tag: &Attributes) {
        let count = |name| tag.number(name).unwrap_or(1).max(1);
        let is_hidden = || tag.get("visibility").is_some_and(|visibility| visibility != "visible");
        let layout = &mut self.book.layout;
        match name {
            "style" => self.style = tag.get("name").unwrap_or_default(),
            "table-properties" if tag.get("display").is_some_and(|shown| shown == "false") => {
                self.hidden_styles.insert(std::mem::take(&mut self.style));
            }
            "table" => {
                (self.sheet, self.row, self.column) = (tag.get("name").unwrap_or_default(), 0, 0);
                layout.hidden =
                    tag.get("style-name").is_some_and(|style| self.hidden_styles.contains(&style));
            }
            "table-column" => {
                let first = self.column;
                self.column += count("number-columns-repeated");
                layout
                    .hidden_columns
                    .extend((is_hidden() && first < MAX_COLUMNS).then(|| first..=self.column - 1));
            }
            "table-row" => {
                (self.row_repeats, self.column) = (count("number-rows-repeated"), 0);
                layout.hidden_rows.extend(
                    (is_hidden() && self.row < MAX_ROWS)
                        .then(|| self.row + 1..=self.row + self.row_repeats),
                );
            }
            "table-cell" | "covered-table-cell" => {
                let (first, repeats) =
                    ((self.row + 1, self.column), count("number-columns-repeated"));
                let last = (
                    self.row + count("number-rows-spanned"),
                    self.column + count("number-columns-spanned") - 1,
                );
                layout.merged.extend((first != last).then_some((first, last)));
                let number = tag.get("value").and_then(|number| number.parse().ok()).map(text_of);
                let is_uncalculated =
                    tag.get("formula").is_some() && tag.get("value-type").is_none();
                let cell = Cell {
                    column: self.column,
                    repeats,
                    value: number.or(tag.get("date-value")),
                    shown: String::new(),
                    is_uncalculated,
                };
                (self.cell, self.column) =
                    ((name == "table-cell").then_some(cell), self.column + repeats);
            }
            "annotation" | "ruby-text" => self.aside = true,
            "p" => self.in_paragraph = true,
            "s" => self.cell.iter_mut().for_each(|cell| cell.shown.push(' ')),
            _ => {}
        }
    }

    fn end(&mut self, file: &str, name: &str) -> Result<(), Problem> {
        match name {
            "annotation" | "ruby-text" => self.aside = false,
            "p" => self.in_paragraph = false,
            "table-cell" => self.cells.extend(self.cell.take().filter(|cell| {
                cell.value.is_some() || cell.is_uncalculated || !cell.shown.trim().is_empty()
            })),
            "table-row" => {
                let (cells, first) = (std::mem::take(&mut self.cells), self.row + 1);
                self.row += self.row_repeats;
                for row in (first..=self.row)
                    .take_while(|_| !cells.is_empty() && !self.book.layout.hidden)
                    .take(MAX_ROWS + 1)
                    .collect::<Vec<_>>()
                {
                    cells.iter().try_for_each(|cell| self.put(file, row, cell))?;
                }
            }
            "table" => self.book.end_sheet(file, &self.sheet),
            _ => {}
        }
        Ok(())
    }

    fn put(&mut self, file: &str, row: usize, cell: &Cell) -> Result<(), Problem> {
        let is_error = cell.shown.starts_with('#') || cell.shown.starts_with("Err:");
        let is_uncalculated = cell.is_uncalculated && cell.shown.is_empty();
        let text = if is_uncalculated {
            "="
        } else {
            cell.value.as_ref().filter(|_| !is_error).unwrap_or(&cell.shown)
        };
        // The text that the file keeps beside a number is the number as it was shown.
        let digits: String =
            cell.shown.chars().filter(|c| c.is_ascii_digit() || *c == '.').collect();
        let shown = digits.parse::<Decimal>().ok().zip(text.parse::<Decimal>().ok());
        let places = shown
            .filter(|(shown, stored)| {
                amount::round(stored.abs(), shown.scale() as i32) == Some(*shown)
            })
            .map(|(shown, _)| shown.scale());
        for at in (cell.column..cell.column + cell.repeats).map(|column| (row, column)) {
            self.book.put(file, at, text)?;
            self.book.show(at, text, places);
            self.book.layout.yearless.extend(hides_year(text, &cell.shown).then_some(at));
            self.book.layout.uncalculated.extend(is_uncalculated.then_some(at));
        }
        Ok(())
    }
}

/// Whether `stored` is a date, and `shown` has its year neither in digits nor by its era.
fn hides_year(stored: &str, shown: &str) -> bool {
    let Ok((date, _)) = chrono::NaiveDate::parse_and_remainder(stored, "%Y-%m-%d") else {
        return false;
    };
    !shown.contains(&date.format("%y").to_string()) && !shown.contains(['年', '令', 'R', 'H'])
}
