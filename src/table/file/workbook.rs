//! Collects the cells that the reader of a workbook finds into a grid for each sheet.

use std::collections::BTreeMap;
use std::fmt::Display;

use chrono::{Days, NaiveDate};
use rust_decimal::Decimal;

use super::grid::{Grid, Layout, Line, Position};
use super::limit::Limit;
use super::number_format::{Format, Styles, text_of};
use crate::message::msg;
use crate::pricing::amount;
use crate::problem::{Place, Problem};

const DAY_0: NaiveDate = NaiveDate::from_ymd_opt(1899, 12, 30).unwrap();
const DAY_0_FROM_1904: NaiveDate = NaiveDate::from_ymd_opt(1904, 1, 1).unwrap();

pub fn damaged(file: &str, kind: &str, error: &dyn Display) -> Problem {
    Place::file(file).refuse(msg!("unreadable-workbook", kind, error))
}

/// A workbook as far as it is read. What it counts, it counts over all its sheets.
#[derive(Default)]
pub struct Workbook<'a> {
    file: &'a str,
    /// Whether its dates count from 1904.
    pub from_1904: bool,
    pub grids: Vec<Grid>,
    /// The sheet that is being read, and its cells by row.
    sheet: Grid,
    rows: BTreeMap<usize, Vec<String>>,
    cell_count: usize,
    text_size: usize,
    /// Of the sheets that are ended.
    row_count: usize,
    note_count: usize,
}

impl<'a> Workbook<'a> {
    pub fn new(file: &'a str) -> Self {
        Self { file, ..Self::default() }
    }

    pub fn begin_sheet(&mut self, name: &str, hidden: bool) {
        self.sheet.name = format!("{}[{name}]", self.file).into();
        self.sheet.sheet = Some(name.into());
        self.sheet.layout.hidden = hidden;
    }

    pub fn end_sheet(&mut self) -> Result<(), Problem> {
        let mut grid = std::mem::take(&mut self.sheet);
        for (number, cells) in std::mem::take(&mut self.rows) {
            grid.rows.push(Line::of(number, cells.iter().map(String::as_str)));
        }
        self.row_count += grid.rows.len();
        self.note_count += grid.layout.note_count();
        self.grids.push(grid);
        Limit::Sheets.admit(self.grids.len(), || Place::file(self.file))
    }

    /// Of the sheet that is being read.
    pub fn layout(&mut self) -> &mut Layout {
        &mut self.sheet.layout
    }

    /// Whether the cells of the sheet that is being read are of any use.
    pub fn takes_cells(&self) -> bool {
        !self.sheet.layout.hidden && self.sheet.too_large.is_none()
    }

    pub fn put(&mut self, (row, column): Position, text: &str) -> Result<(), Problem> {
        if text.trim().is_empty() || !self.takes_cells() {
            return Ok(());
        }
        let place = || Place::new(self.sheet.name.clone(), row);
        let fits = Limit::Columns.admit(column + 1, place).and(Limit::Rows.admit(row, place));
        if let Err(problem) = fits {
            self.sheet.too_large = Some(problem);
            self.rows.clear();
            return Ok(());
        }
        let cells = self.rows.entry(row).or_default();
        let width = cells.len().max(column + 1);
        self.cell_count += width - cells.len();
        self.text_size += text.len();
        Limit::Cells.admit(self.cell_count, place)?;
        Limit::WorkbookText.admit(self.text_size, place)?;
        cells.resize(width, String::new());
        cells[column] = text.into();
        Limit::WorkbookRows.admit(self.row_count + self.rows.len(), place)?;
        Limit::Formats.admit(self.note_count + self.sheet.layout.note_count(), place)
    }

    /// Puts one of Excel's numbers, which its format may make a date.
    pub fn put_number(
        &mut self,
        at: Position,
        number: f64,
        styles: &Styles,
        style: usize,
    ) -> Result<(), Problem> {
        if !self.takes_cells() {
            return Ok(());
        }
        let format = styles.format(style, number);
        if format == Format::YearlessDate {
            self.layout().yearless.insert(at);
        }
        let is_date = matches!(format, Format::Date | Format::YearlessDate);
        if is_date && (1.0..100_000.0).contains(&number) {
            let day_0 = if self.from_1904 { DAY_0_FROM_1904 } else { DAY_0 };
            self.note_kind_of_month(at, styles.words(style, number));
            return self.put(at, &(day_0 + Days::new(number as u64)).to_string());
        }
        let text = text_of(number);
        if let Format::Fixed(places) = format {
            self.note_rounding(at, &text, places);
        }
        self.note_words(at, styles.words(style, number));
        self.put(at, &text)
    }

    /// Notes what a date shows besides itself, if that tells a month of use from a bill's.
    pub fn note_kind_of_month(&mut self, at: Position, shown: &str) {
        if let Some(kind) = ["使用", "検針", "請求"].into_iter().find(|kind| shown.contains(kind))
        {
            self.note_words(at, &format!("{kind}分"));
        }
    }

    /// Notes the text that a number's format adds to it.
    pub fn note_words(&mut self, at: Position, words: &str) {
        self.text_size += words.len();
        if !words.trim().is_empty() {
            self.layout().format_words.insert(at, words.into());
        }
    }

    /// Notes how a number shows, if it has more decimals than the `places` of its format.
    pub fn note_rounding(&mut self, at: Position, text: &str, places: u32) {
        if let Ok(number) = text.parse::<Decimal>()
            && number.scale() > places
            && let Some(shown) = amount::round(number, places as i32)
        {
            self.layout().shown.insert(at, shown);
        }
    }
}
