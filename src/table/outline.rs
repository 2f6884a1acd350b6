//! The tables under each header: their columns, and where one ends and the next starts.

use std::ops::Range;

use super::cell::Cell;
use super::dates::{self, Year};
use super::headers::Band;
use super::meanings::{Meanings, Part};
use super::titles::Titles;
use super::view::{Rectangle, View};
use super::words::{self, Role};
use crate::pricing::MonthKind;

/// One of a column's headings.
#[derive(Clone, Copy)]
pub struct Heading {
    /// Where its cell is in the view. That is further left if the heading is inherited.
    pub row: usize,
    pub column: usize,
}

pub struct Column {
    pub at: usize,
    /// Its headings from top to bottom, as words and as cells.
    pub heading: Vec<String>,
    pub heading_cells: Vec<Heading>,
    /// Whether a heading came from an empty cell's left, as in CSV, which cannot merge cells.
    pub inherits: bool,
    /// What it holds, if that is months or years.
    pub role: Option<Role>,
    pub has_numbers: bool,
    /// Whether it has anything under its headings.
    pub is_filled: bool,
}

impl Column {
    pub fn title(&self) -> String {
        self.heading.join(" ")
    }
}

/// Where one table lies, and what its columns are. Its months run down its view.
pub struct Table<'a> {
    pub view: View<'a>,
    pub header: Range<usize>,
    pub body: Range<usize>,
    pub columns: Vec<Column>,
    /// Whether a column has months that can be read.
    pub is_dated: bool,
    pub titles: Titles,
    /// The headings that stand over the months and all the prices alike, the lowest first.
    pub shared_headings: Vec<Heading>,
}

impl Table<'_> {
    pub fn headings(&self) -> impl Iterator<Item = &String> {
        self.columns.iter().flat_map(|column| &column.heading)
    }

    pub fn cell(&self, heading: Heading) -> &Cell {
        self.view.cell(heading.row, heading.column)
    }

    pub fn cells_under(&self, column: &Column) -> impl Iterator<Item = &Cell> {
        let at = column.at;
        self.body.clone().map(move |row| self.view.cell(row, at))
    }

    pub fn line(&self, row: usize) -> impl Iterator<Item = &Cell> {
        self.columns.iter().map(move |column| self.view.cell(row, column.at))
    }

    /// The year that a column's heading gives, where years run across. A bare number is fiscal if
    /// the corner says so.
    pub fn year_over(&self, column: &Column) -> Option<Year> {
        let months = self.columns.iter().filter(|column| column.role.is_some());
        let is_fiscal = months.flat_map(|column| &column.heading).any(|it| it == "年度");
        let is_of_years = |heading: &&Heading| self.is_year_heading(**heading);
        let whole = column.heading_cells.iter().find(is_of_years).map(|it| &self.cell(*it).word);
        let within = || column.heading.iter().find_map(|text| Year::within(text));
        whole.and_then(|word| Year::parse(word, is_fiscal)).or_else(within)
    }

    /// Under a corner such as 料金メニュー, 2026 is a code.
    pub fn is_year_heading(&self, heading: Heading) -> bool {
        let corner = self.view.cell(heading.row, self.columns[0].at);
        let names_others = Part::headed(&corner.word).is_some_and(|part| part != Part::Month);
        self.is_dated && self.cell(heading).is_year && !names_others
    }

    pub fn header_cells(&self) -> impl Iterator<Item = &Cell> {
        self.header.clone().flat_map(|row| self.line(row))
    }

    pub fn rectangle(&self) -> Rectangle {
        let columns = self.columns[0].at..self.columns[self.columns.len() - 1].at + 1;
        self.view.on_the_sheet(self.header.start..self.body.end, columns)
    }

    /// The titles in force at a cell, the nearest first.
    pub fn titles_at(&self, row: usize, column: usize) -> impl Iterator<Item = &Cell> {
        let (down, _) = self.view.on_the_sheet(row, column);
        let shared = self.shared_headings.iter().map(|heading| self.cell(*heading));
        let above = self.titles.at(down).iter().rev();
        shared.chain(above.map(|(down, across)| &self.view.sheet_row(*down)[*across]))
    }

    /// The words of the titles above the whole table, the nearest first.
    pub fn captions(&self) -> impl Iterator<Item = &String> {
        self.titles_at(self.header.start, self.columns[0].at).map(|cell| &cell.word)
    }

    fn lift_shared_headings(&mut self) {
        while self.has_shared_heading() {
            self.shared_headings.insert(0, self.columns[0].heading_cells[0]);
            for column in &mut self.columns {
                column.heading.remove(0);
                column.heading_cells.remove(0);
            }
        }
    }

    fn has_shared_heading(&self) -> bool {
        let top = self.columns[0].heading.first();
        let is_shared = |column: &Column| column.heading.len() > 1 && column.heading.first() == top;
        self.columns.len() > 2 && self.columns.iter().all(is_shared)
    }
}

/// The tables in some bands of a view, without their titles.
pub fn tables<'a>(
    view: &View<'a>,
    bands: impl IntoIterator<Item = Band>,
    meanings: &Meanings,
) -> Vec<Table<'a>> {
    let mut tables = Vec::new();
    for band in bands {
        let cutter = Cutter { view, meanings, band };
        tables.extend(cutter.groups().into_iter().filter_map(|columns| cutter.table(columns)));
    }
    tables
}

/// Parts a band into tables.
struct Cutter<'a, 'c> {
    view: &'c View<'a>,
    meanings: &'c Meanings,
    band: Band,
}

impl<'a> Cutter<'a, '_> {
    /// Each table's columns. A gap parts two tables only where the left one has prices and the
    /// right one has months.
    fn groups(&self) -> Vec<Vec<Column>> {
        let mut groups: Vec<Vec<Column>> = Vec::new();
        for run in self.runs() {
            match groups.last_mut() {
                Some(last) if !(has_months(last) && has_prices(last) && has_months(&run)) => {
                    last.extend(run)
                }
                _ => groups.push(run),
            }
        }
        groups
    }

    /// The columns, parted at each blank one and wherever the months start again.
    fn runs(&self) -> Vec<Vec<Column>> {
        let mut runs = Vec::new();
        let mut run = Vec::new();
        let mut carried = vec![None; self.band.header.len()];
        let rows_with_numbers = self.rows_with_numbers();
        for at in 0..self.view.columns.len() {
            if self.is_blank(at) {
                carried.fill(None);
                runs.push(std::mem::take(&mut run));
                continue;
            }
            let mut column = self.headed_column(at, &mut carried);
            column.role = self.role(&column, &rows_with_numbers);
            column.has_numbers &= column.role.is_none();
            if column.role.is_some() && repeats_months(&column, &run) {
                runs.push(std::mem::take(&mut run));
            }
            run.push(column);
        }
        runs.push(run);
        runs.retain(|run| !run.is_empty());
        runs
    }

    fn table(&self, mut columns: Vec<Column>) -> Option<Table<'a>> {
        // On its side, what stands before and after the cells is the table's titles and notes.
        let is_used = |column: &&Column| column.is_filled || !self.view.is_turned;
        let first = columns.iter().find(is_used)?.at;
        let last = columns.iter().rfind(is_used)?.at;
        columns.retain(|column| (first..=last).contains(&column.at));
        let is_dated = has_months(&columns);
        if !is_dated {
            // Where months are headed and cannot be read, the error is to say so.
            for column in columns.iter_mut().filter(|column| self.should_have_months(column)) {
                column.role = role_by_heading(&column.heading);
                column.has_numbers = false;
            }
        }
        let mut table = Table {
            view: self.view.clone(),
            header: self.band.header.clone(),
            body: self.band.body.clone(),
            columns,
            is_dated,
            titles: Titles::default(),
            shared_headings: Vec::new(),
        };
        table.lift_shared_headings();
        has_prices(&table.columns).then_some(table)
    }

    fn should_have_months(&self, column: &Column) -> bool {
        let is_usual =
            column.heading.last().and_then(|word| Part::headed(word)) == Some(Part::Month);
        let mut cells = self.filled(column.at, self.band.body.clone());
        let looks_so = !column.has_numbers && cells.any(|cell| cell.word.contains('月'));
        is_usual || (looks_so && role_by_heading(&column.heading).is_some())
    }

    fn is_blank(&self, at: usize) -> bool {
        let Band { header, body } = &self.band;
        let is_headed = header.clone().any(|row| !self.view.cell(row, at).is_empty());
        !is_headed && self.filled(at, body.clone()).next().is_none()
    }

    fn rows_with_numbers(&self) -> Vec<usize> {
        self.band.body.clone().filter(|row| self.view.row(*row).any(Cell::is_number)).collect()
    }

    fn filled(&self, at: usize, rows: impl Iterator<Item = usize>) -> impl Iterator<Item = &Cell> {
        let cells = rows.map(move |row| self.view.cell(row, at));
        cells.filter(|cell| (!cell.is_empty() || cell.is_uncalculated) && !cell.is_title)
    }

    /// A column with its headings. An empty cell above a filled one takes the text to its left,
    /// which `carried` holds for each row of the header.
    fn headed_column(&self, at: usize, carried: &mut [Option<Heading>]) -> Column {
        let word = |heading: Heading| &self.view.cell(heading.row, heading.column).word;
        let mut cells = self.filled(at, self.band.body.clone()).peekable();
        let mut column = Column {
            at,
            heading: Vec::new(),
            heading_cells: Vec::new(),
            inherits: false,
            role: None,
            is_filled: cells.peek().is_some(),
            has_numbers: cells.any(Cell::is_number),
        };
        let mut is_under_the_same = true;
        for (row, carried) in self.band.header.clone().zip(carried) {
            let own = Some(Heading { row, column: at }).filter(|own| !word(*own).is_empty());
            let mut lower = row + 1..self.band.header.end;
            let has_lower = lower.any(|row| !self.view.cell(row, at).is_empty());
            if own.is_none() && has_lower && is_under_the_same {
                column.inherits |= carried.is_some();
            } else {
                is_under_the_same &= carried.map(word) == own.map(word);
                *carried = own;
            }
            if let Some(heading) = carried.filter(|it| column.heading.last() != Some(word(*it))) {
                column.heading.push(word(heading).clone());
                column.heading_cells.push(heading);
            }
        }
        column
    }

    fn precedes_months(&self, column: &Column) -> bool {
        let next = column.at + 1;
        next < self.view.columns.len()
            && self.filled(next, self.band.body.clone()).any(|it| it.is_month)
    }

    /// A heading such as 供給エリア or 適用区分 gives no role to a column without months.
    fn role(&self, column: &Column, rows_with_numbers: &[usize]) -> Option<Role> {
        let answered = column.heading.iter().rev().find_map(|word| self.meanings.part(word));
        let by_heading = role_by_heading(&column.heading);
        let cells = Vec::from_iter(self.filled(column.at, rows_with_numbers.iter().copied()));
        // In a grid of years against months, the corner names the years.
        let is_corner = by_heading == Some(Role::Year) && cells.iter().any(|cell| cell.is_month);
        let by_heading = by_heading.filter(|_| !is_corner);
        match answered {
            Some(Part::Year) if !is_corner => return Some(Role::Year),
            Some(Part::Month) if words::month_kind(&column.title()) == Some(MonthKind::Use) => {
                return Some(Role::Other);
            }
            Some(Part::Month) => return Some(Role::Billing),
            Some(Part::Ignore) => return None,
            _ => {}
        }
        let takes_bare_numbers = words::speaks_of_dates(&column.title());
        let is_date = |cell: &&Cell| {
            let is_bare = cell.is_year || dates::when(&cell.text).is_ok();
            cell.is_month || cell.is_uncalculated || (is_bare && takes_bare_numbers)
        };
        let by_heading = by_heading.filter(|_| cells.iter().any(is_date));
        by_heading.or_else(|| role_by_cells(&cells, column, self.precedes_months(column)))
    }
}

fn role_by_cells(cells: &[&Cell], column: &Column, precedes_months: bool) -> Option<Role> {
    // A window may take three cells, of which the middle one holds only its dash.
    let is_dash = |cell: &Cell| cell.word == "~" || (cell.word == "-" && column.heading.is_empty());
    let months = cells.iter().filter(|cell| cell.is_month || (precedes_months && is_dash(cell)));
    let others = cells.iter().filter(|cell| !words::stands_in_for_a_month(&cell.word));
    let is_year =
        |cell: &&Cell| cell.is_year && (cell.amount.is_none() || column.heading.is_empty());
    if !cells.is_empty() && cells.iter().all(is_year) {
        Some(Role::Year)
    } else if !cells.is_empty()
        && cells.iter().all(|cell| cell.is_month && dates::is_a_day(&cell.text))
    {
        Some(Role::Irrelevant)
    } else {
        (2 * months.count() > others.count()).then_some(Role::Undecided)
    }
}

/// Failing all the headings together, the lowest decides, since a title may have been carried over it.
fn role_by_heading(heading: &[String]) -> Option<Role> {
    let parts: Vec<&str> =
        heading.iter().map(String::as_str).filter(|text| Year::within(text).is_none()).collect();
    words::role(&parts).or_else(|| words::role(&[parts.last()?]))
}

/// Whether the run already has such a column of months, with prices after it.
fn repeats_months(column: &Column, run: &[Column]) -> bool {
    let is_twin =
        |other: &Column| other.role == column.role && other.heading.last() == column.heading.last();
    run.iter().position(is_twin).is_some_and(|twin| has_prices(&run[twin..]))
}

fn has_months(columns: &[Column]) -> bool {
    let is_month = |role| !matches!(role, Role::Year | Role::Irrelevant);
    columns.iter().any(|column| column.role.is_some_and(is_month))
}

fn has_prices(columns: &[Column]) -> bool {
    columns.iter().any(|column| column.has_numbers)
}
