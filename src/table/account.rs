//! What became of each cell of a sheet. No number goes unmentioned: one that a reader neither
//! takes nor leaves out is listed when the account is closed.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::cell::{self, Cell};
use super::file::grid::Position;
use super::outline::{Column, Table};
use super::picture::{Mark, Picture};
use super::question::Stop;
use super::sheet::Sheet;
use crate::message::{Message, msg};

/// How many ranges of cells are named for one reason.
const MAX_RANGES: usize = 20;

pub struct Account<'a> {
    pub sheet: &'a Sheet<'a>,
    marks: HashMap<Position, Mark>,
    left_out: IndexMap<Message, Vec<Position>>,
}

impl<'a> Account<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        let mut account = Self { sheet, marks: HashMap::new(), left_out: IndexMap::new() };
        for table in &sheet.tables {
            account.mark_all(table.header_cells(), Mark::Heading);
            for column in table.columns.iter().filter(|column| column.role.is_some()) {
                let cells = table.cells_under(column).filter(|cell| !cell.is_title);
                let dates = cells.filter(|cell| cell.is_month || cell.is_year || !cell.is_figure());
                account.mark_all(dates, Mark::Month);
            }
        }
        account
    }

    pub fn mark(&mut self, position: Position, mark: Mark) {
        let held = self.marks.entry(position).or_insert(mark);
        *held = mark.max(*held);
    }

    pub fn mark_all<'c>(&mut self, cells: impl IntoIterator<Item = &'c Cell>, mark: Mark) {
        filled(cells).for_each(|cell| self.mark(cell.origin, mark));
    }

    fn mark_of(&self, position: Position) -> Option<Mark> {
        self.marks.get(&position).copied()
    }

    /// The cells are listed with the reason, unless they have or get another part.
    pub fn leave_out<'c>(&mut self, cells: impl IntoIterator<Item = &'c Cell>, why: Message) {
        let mut positions = Vec::new();
        for cell in filled(cells) {
            if self.mark_of(cell.origin).is_none() {
                self.mark(cell.origin, Mark::LeftOut);
                positions.push(cell.origin);
            }
        }
        if !positions.is_empty() {
            self.left_out.entry(why).or_default().extend(positions);
        }
    }

    /// Gives a question that stopped the reading the sheet as far as it was read.
    pub fn pictured(&mut self, mut stop: Stop) -> Stop {
        if let Stop::Ask(question) = &mut stop {
            question.cell.into_iter().for_each(|cell| self.mark(cell, Mark::Asked));
            question.picture = Some(self.picture());
        }
        stop
    }

    pub fn picture(&self) -> Picture {
        Picture::of(&self.sheet.view, |position| self.mark_of(position))
    }

    /// Leaves out whatever has no part yet, and gives a line for each reason.
    pub fn close(&mut self) -> Vec<Message> {
        let sheet = self.sheet;
        for table in &sheet.tables {
            for column in &table.columns {
                let cells = table.cells_under(column).filter(|cell| !cell.is_title);
                let (absent, given): (Vec<_>, Vec<_>) = cells.partition(|it| it.is_placeholder());
                self.leave_out(given, unread(table, column));
                // Under a heading such as 区分, a dash is an empty cell.
                if sheet.part_of(table, column).is_none() {
                    self.leave_out(absent, msg!("is-no-number"));
                }
            }
        }
        let strays = sheet.view.cells().filter(|cell| cell.is_number() && !cell.is_year);
        self.leave_out(strays, msg!("in-no-table"));
        let mut lines = Vec::new();
        for (why, mut positions) in std::mem::take(&mut self.left_out) {
            positions.retain(|position| self.mark_of(*position) == Some(Mark::LeftOut));
            lines.extend(self.line(positions, why));
        }
        let is_read = |cell: &&Cell| self.mark_of(cell.origin) == Some(Mark::Price);
        let doubled = sheet.view.cells().filter(|cell| cell.has_second_number()).filter(is_read);
        lines.extend(
            self.line(doubled.map(|cell| cell.origin).collect(), msg!("number-in-brackets")),
        );
        lines
    }

    fn line(&self, positions: Vec<Position>, why: Message) -> Option<Message> {
        let sheet = &self.sheet.grid().name;
        (!positions.is_empty())
            .then(|| msg!("cells-left-out", sheet, cells = ranges(positions), why))
    }
}

fn filled<'c>(cells: impl IntoIterator<Item = &'c Cell>) -> impl Iterator<Item = &'c Cell> {
    cells.into_iter().filter(|cell| !cell.is_empty() || cell.is_uncalculated)
}

fn unread(table: &Table, column: &Column) -> Message {
    match column.heading_cells.last() {
        Some(heading) => {
            msg!("column-not-read", heading = table.cell(*heading).written(table.view.grid))
        }
        None => msg!("column-has-no-heading"),
    }
}

/// `B2:D9, F3`.
fn ranges(mut positions: Vec<Position>) -> String {
    positions.sort_by_key(|(row, column)| (*column, *row));
    let runs = positions.chunk_by(|one, next| one.1 == next.1 && one.0 + 1 == next.0);
    let mut runs = Vec::from_iter(runs.map(|run| (run[0], run[run.len() - 1])));
    runs.sort_by_key(|(first, last)| (first.0, last.0, first.1));
    let are_abreast = |one: &(Position, Position), next: &(Position, Position)| {
        one.0.0 == next.0.0 && one.1.0 == next.1.0 && one.0.1 + 1 == next.0.1
    };
    let blocks = runs.chunk_by(are_abreast).map(|block| (block[0].0, block[block.len() - 1].1));
    let mut names = Vec::from_iter(blocks.take(MAX_RANGES + 1).map(|(first, last)| {
        let (first, last) = (cell::address(first), cell::address(last));
        if first == last { first } else { format!("{first}:{last}") }
    }));
    if let Some(surplus) = names.get_mut(MAX_RANGES) {
        *surplus = "…".into();
    }
    names.join(", ")
}
