//! The tables under each header: their columns, and where one ends and the next starts.

use std::ops::Range;

use super::dates::Year;
use super::headers::headers;
use super::view::{Cell, View};
use super::wanted::{Quantity, Wanted};
use super::words::{self, Role};

pub struct Column {
    pub at: usize,
    /// Its headings from top to bottom.
    pub heading: Vec<String>,
    /// Whether a heading came from an empty cell's left, as in CSV, which cannot merge cells.
    pub inherits: bool,
    /// What it holds, if that is prices.
    pub quantity: Option<Quantity>,
    /// What it holds, if that is months or years.
    pub role: Option<Role>,
}

impl Column {
    pub fn title(&self) -> String {
        self.heading.join(" ")
    }

    pub fn holds_fuel(&self) -> bool {
        self.quantity.as_ref().is_some_and(Quantity::is_fuel)
    }

    /// Whether it holds neither prices nor months.
    pub fn is_aside(&self) -> bool {
        self.role.is_none() && self.quantity.is_none()
    }
}

/// Where one table lies, and what its columns are.
pub struct Table {
    pub header: Range<usize>,
    pub body: Range<usize>,
    pub columns: Vec<Column>,
    /// The titles above it, the nearest first.
    pub captions: Vec<String>,
}

impl Table {
    pub fn headings(&self) -> impl Iterator<Item = &String> {
        self.columns.iter().flat_map(|column| &column.heading)
    }

    pub fn has_fuels(&self) -> bool {
        self.columns.iter().any(Column::holds_fuel)
    }

    /// A heading over the months and all the prices alike is a title too.
    fn lift_shared_headings(&mut self) {
        while let Some(title) = self.shared_heading() {
            for column in &mut self.columns {
                column.heading.remove(0);
            }
            self.captions.insert(0, title);
        }
    }

    fn shared_heading(&self) -> Option<String> {
        let top = self.columns[0].heading.first()?;
        let is_shared =
            self.columns.iter().all(|column| column.heading.len() > 1 && column.heading[0] == *top);
        (is_shared && self.columns.len() > 2).then(|| top.clone())
    }
}

pub fn tables(view: &View, wanted: &Wanted) -> Vec<Table> {
    let headers = headers(view, wanted);
    let mut tables = Vec::new();
    for (at, header) in headers.iter().enumerate() {
        let end = headers.get(at + 1).map_or(view.rows.len(), |next| next.start);
        let band = Band { view, wanted, header: header.clone(), body: header.end..end };
        tables.extend(band.groups().into_iter().filter_map(|columns| band.table(columns)));
    }
    tables
}

/// A header and the rows under it, across the whole sheet. Tables may stand side by side in it.
struct Band<'a> {
    view: &'a View<'a>,
    wanted: &'a Wanted<'a>,
    header: Range<usize>,
    body: Range<usize>,
}

impl Band<'_> {
    /// Each table's columns. A gap parts two tables only where the left one is whole and the right one has months.
    fn groups(&self) -> Vec<Vec<Column>> {
        let mut groups: Vec<Vec<Column>> = Vec::new();
        for run in self.runs() {
            // What stands before a table's first heading is its title, when the sheet is on its side.
            if self.view.is_turned && !run.iter().any(|column| self.is_used(column)) {
                continue;
            }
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
        let mut carried = vec![String::new(); self.header.len()];
        for at in 0..self.view.columns.len() {
            if self.is_blank(at) {
                carried.fill(String::new());
                runs.push(std::mem::take(&mut run));
                continue;
            }
            let column = self.column(at, &mut carried);
            if repeats_months(&column, &run) {
                runs.push(std::mem::take(&mut run));
            }
            run.push(column);
        }
        runs.push(run);
        runs.retain(|run| !run.is_empty());
        runs
    }

    fn table(&self, mut columns: Vec<Column>) -> Option<Table> {
        if !has_prices(&columns) {
            return None;
        }
        let first = columns.iter().find(|column| self.is_used(column))?.at;
        let last = columns.iter().rfind(|column| self.is_used(column))?.at;
        columns.retain(|column| (first..=last).contains(&column.at));
        let end = if self.view.is_turned { self.body.end } else { self.header.end };
        let captions = self.view.captions(self.header.start..end, first..last + 1);
        let mut table =
            Table { header: self.header.clone(), body: self.body.clone(), columns, captions };
        table.lift_shared_headings();
        Some(table)
    }

    fn is_blank(&self, at: usize) -> bool {
        let mut cells = (self.header.start..self.body.end).map(|row| self.view.cell(row, at));
        cells.all(|cell| cell.is_empty() && !cell.is_uncalculated)
    }

    fn is_used(&self, column: &Column) -> bool {
        !column.is_aside() || self.filled_cells(column.at).next().is_some()
    }

    fn filled_cells(&self, at: usize) -> impl Iterator<Item = &Cell> {
        self.body.clone().map(move |row| self.view.cell(row, at)).filter(|cell| !cell.is_empty())
    }

    /// `carried` holds each header row's last text to the left.
    fn column(&self, at: usize, carried: &mut [String]) -> Column {
        let written: Vec<&str> =
            self.header.clone().map(|row| self.view.cell(row, at).word.as_str()).collect();
        let mut column = headed_column(at, &written, carried);
        let is_unheaded = written.concat().is_empty() && column.heading.len() < 2;
        let role_by_cells = self.role_by_cells(at, is_unheaded);

        column.quantity = self.wanted.chosen_among(self.view, at, &column.heading);
        if column.quantity.is_none() && role_by_cells != Some(Role::Undecided) {
            column.quantity =
                column.heading.iter().rev().find_map(|text| self.wanted.named_by(text));
        }
        if column.quantity.is_none() {
            column.role = role_by_heading(&column.heading).or(role_by_cells);
        }
        column
    }

    fn role_by_cells(&self, at: usize, is_unheaded: bool) -> Option<Role> {
        let cells: Vec<&Cell> = self.filled_cells(at).collect();
        // A window may take three cells, of which the middle one holds only its dash.
        let is_dash = |cell: &Cell| is_unheaded && ["~", "-"].contains(&cell.word.as_str());
        let months = cells.iter().filter(|cell| cell.is_month() || is_dash(cell)).count();
        if !cells.is_empty() && cells.iter().all(|cell| cell.amount().is_none() && cell.is_year()) {
            Some(Role::Year)
        } else {
            (2 * months > cells.len()).then_some(Role::Undecided)
        }
    }
}

/// A column with its headings. An empty cell above a filled one takes the text to its left.
fn headed_column(at: usize, written: &[&str], carried: &mut [String]) -> Column {
    let mut column =
        Column { at, heading: Vec::new(), inherits: false, quantity: None, role: None };
    let mut is_under_the_same = true;
    for (level, text) in written.iter().enumerate() {
        let has_lower = written[level + 1..].iter().any(|lower| !lower.is_empty());
        if text.is_empty() && has_lower && is_under_the_same {
            column.inherits |= !carried[level].is_empty();
        } else {
            is_under_the_same &= carried[level] == *text;
            carried[level] = text.to_string();
        }
        if !carried[level].is_empty() && column.heading.last() != Some(&carried[level]) {
            column.heading.push(carried[level].clone());
        }
    }
    column
}

/// Failing all the headings together, the lowest decides, since a title may have been carried over it.
fn role_by_heading(heading: &[String]) -> Option<Role> {
    let parts: Vec<&str> =
        heading.iter().map(String::as_str).filter(|text| Year::within(text).is_none()).collect();
    words::role(&parts).or_else(|| words::role(&[parts.last()?]))
}

/// Whether the run already has such a column of months, with prices after it.
fn repeats_months(column: &Column, run: &[Column]) -> bool {
    let twin = run.iter().position(|other| {
        other.role == column.role && other.heading.last() == column.heading.last()
    });
    column.role.is_some() && twin.is_some_and(|twin| has_prices(&run[twin..]))
}

fn has_months(columns: &[Column]) -> bool {
    columns.iter().any(|column| column.role.is_some())
}

fn has_prices(columns: &[Column]) -> bool {
    columns.iter().any(|column| column.quantity.is_some())
}
