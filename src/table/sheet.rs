//! All the tables of a sheet, whichever way each lies.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use super::cell::Cell;
use super::file::grid::{Grid, Position, folded};
use super::footnotes::Footnotes;
use super::headers;
use super::meanings::{Answer, Meanings};
use super::outline::{self, Table};
use super::titles::Titles;
use super::view::{Rectangle, View};
use crate::inputs::{TABLE_WORDS_FILE, TableWords};
use crate::message::{Message, msg};
use crate::problem::{Place, Problem};

const MAX_TABLES: usize = 1_000;

pub struct Sheet<'a> {
    /// As it stands.
    pub view: View<'a>,
    pub tables: Vec<Table<'a>>,
    pub footnotes: Footnotes,
    /// The name on its tab, as a cell, which counts as its outermost title.
    pub tab: Option<Cell>,
    /// The answers of this run, over those that are remembered for its headings.
    pub meanings: Meanings,
    /// The answers of this run that bear on it, to be remembered.
    pub words: Option<TableWords>,
    /// The remembered answers that bear on it.
    pub remembered: Vec<TableWords>,
}

impl<'a> Sheet<'a> {
    pub fn read(
        grid: &'a Grid,
        answers: &[Answer],
        remembered: &[TableWords],
    ) -> Result<Self, Problem> {
        let view = View::of(grid)?;
        // Answers can move a table's bounds, so its headings are those that it has without them.
        let mut tables = tables_of(&view, &Meanings::default());
        let headings = headings_of(&tables);
        let earlier = remembered.iter().filter(|words| words.has_headings(&headings, folded));
        let meanings = Meanings::new(earlier.clone(), answers);
        if meanings.has_parts() {
            tables = tables_of(&view, &meanings);
        }
        if tables.len() > MAX_TABLES {
            let too_many = msg!("sheet-has-too-many-tables", limit = MAX_TABLES);
            return Err(Place::file(grid.name.clone()).refuse(too_many));
        }
        give_titles(&view, &mut tables);
        let tab = grid.sheet.as_deref().map(Cell::of_text);
        let cells = || view.cells().chain(&tab);
        let is_used = |answer: &Answer| cells().any(|cell| answer.is_about(&cell.word));
        let mut remembered = Vec::from_iter(earlier.cloned());
        for words in &mut remembered {
            words.means.retain(|(text, meanings)| is_used(&Answer::new(text, meanings)));
        }
        remembered.retain(|words| !words.means.is_empty());
        let means = Answer::gathered(answers.iter().filter(|answer| is_used(answer)));
        let words = (!means.is_empty()).then_some(TableWords { headings, means });
        let headers: HashSet<Position> =
            tables.iter().flat_map(Table::header_cells).map(|cell| cell.origin).collect();
        let footnotes = Footnotes::of(&view, |cell| headers.contains(&cell.origin));
        Ok(Self { footnotes, view, tables, tab, meanings, words, remembered })
    }

    /// Names the remembered answers that it was read by, since a wrong one would otherwise go unseen.
    pub fn reminder(&self) -> Option<Message> {
        let is_overruled = |text: &str| {
            self.words
                .iter()
                .flat_map(|it| &it.means)
                .any(|(own, _)| Answer::are_one_text(own, text))
        };
        let means = self.remembered.iter().flat_map(|words| &words.means);
        let answers = means.filter(|(text, _)| !is_overruled(text));
        let answers = Vec::from_iter(answers.map(|(text, meaning)| format!("{text}={meaning}")));
        let sheet = &self.grid().name;
        (!answers.is_empty()).then(|| {
            msg!("read-by-remembered", sheet, file = TABLE_WORDS_FILE, answers = answers.join(", "))
        })
    }

    pub fn grid(&self) -> &'a Grid {
        self.view.grid
    }
}

/// Tables with months take their cells first, as the sheet stands and then on its side.
fn tables_of<'a>(upright: &View<'a>, meanings: &Meanings) -> Vec<Table<'a>> {
    let mut tables: Vec<Table> = Vec::new();
    for (is_turned, needs_months) in [(false, true), (true, true), (false, false), (true, false)] {
        let rest = upright.without(tables.iter().map(Table::rectangle));
        if !rest.cells().any(Cell::is_number) {
            break;
        }
        let view = if is_turned { rest.turned() } else { rest };
        let found = outline::tables(&view, headers::bands(&view), meanings).into_iter();
        tables.extend(found.filter(|table| table.is_dated || !needs_months));
    }
    if tables.is_empty() {
        return headless_tables(upright, meanings);
    }
    tables.sort_by_key(|table| table.rectangle().0.start);
    tables
}

fn headless_tables<'a>(upright: &View<'a>, meanings: &Meanings) -> Vec<Table<'a>> {
    let within = |view: &View<'a>| outline::tables(view, headers::headless_band(view), meanings);
    let tables = within(upright);
    if tables.is_empty() { within(&upright.turned()) } else { tables }
}

/// In the sheet's own words, each once. Years are left aside, since they move on.
fn headings_of(tables: &[Table]) -> Vec<String> {
    let mut seen = BTreeSet::new();
    let mut headings = Vec::new();
    for table in tables {
        let filled =
            table.columns.iter().filter(|column| !table.view.is_turned || column.is_filled);
        let cells = filled.flat_map(|column| &column.heading_cells).map(|it| table.cell(*it));
        let new = cells.filter(|cell| !cell.is_year && seen.insert(&cell.word));
        headings.extend(new.map(|cell| cell.written(table.view.grid)));
    }
    headings
}

fn give_titles(view: &View, tables: &mut [Table]) {
    let headings: HashSet<Position> = tables.iter().flat_map(heading_cells).collect();
    let rectangles = Vec::from_iter(tables.iter().map(Table::rectangle));
    for (table, own) in tables.iter_mut().zip(&rectangles) {
        let across = room_beside(own, &rectangles, view.columns.len());
        let is_dated = table.is_dated;
        // A month on a line of its own has no prices yet, or else is the title of the table.
        let is_heading =
            |cell: &Cell| headings.contains(&cell.origin) || (cell.is_month && is_dated);
        table.titles = Titles::of(view, own.0.clone(), across, is_heading);
    }
}

/// A cell from each line of the sheet that heads a table's prices.
fn heading_cells(table: &Table) -> Vec<Position> {
    let view = &table.view;
    let cells: Vec<&Cell> = if view.is_turned {
        let heading_lines = table.columns.iter().filter(|column| !column.has_numbers);
        heading_lines.flat_map(|column| table.cells_under(column)).collect()
    } else {
        table.header_cells().collect()
    };
    let headings = cells.into_iter().filter(|cell| !cell.is_empty() && !cell.is_title);
    headings.map(|cell| cell.origin).collect()
}

/// The columns of the sheet that a table's titles may stand in: all up to its neighbours.
fn room_beside((rows, columns): &Rectangle, all: &[Rectangle], width: usize) -> Range<usize> {
    let beside = all.iter().filter(|(other, _)| other.start < rows.end && rows.start < other.end);
    let ends = beside.clone().map(|(_, other)| other.end).filter(|end| *end <= columns.start);
    let starts = beside.map(|(_, other)| other.start).filter(|start| *start >= columns.end);
    ends.max().unwrap_or(0)..starts.min().unwrap_or(width)
}
