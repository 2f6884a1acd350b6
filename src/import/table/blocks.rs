//! Where a sheet's tables are: each header, the rows under it, and where one table ends and the next starts.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::answers::{Answers, ColumnChoice};
use super::dates;
use super::dates::Year;
use super::view::{Cell, View};
use super::words::{self, Role};
use crate::import::grid::folded;
use crate::inputs::Inputs;
use crate::message::{Message, Said};
use crate::pricing::Fuel;

/// The most rows that a header has above and below the one that names the fuels.
const HEADER_REACH: usize = 3;
const MAX_HEADERS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    Fuel(Fuel),
    Series(String),
}

impl Quantity {
    pub fn key(&self) -> &str {
        match self {
            Self::Fuel(fuel) => fuel.key(),
            Self::Series(id) => id,
        }
    }

    pub fn name(&self) -> Message {
        match self {
            Self::Fuel(fuel) => fuel.name(),
            Self::Series(id) => id.said(),
        }
    }
}

/// What is looked for.
pub struct Wanted<'a> {
    pub inputs: &'a Inputs,
    pub answers: &'a Answers,
    /// Each series' id by its folded id and names.
    series: BTreeMap<String, &'a str>,
}

impl<'a> Wanted<'a> {
    pub fn new(inputs: &'a Inputs, answers: &'a Answers) -> Self {
        let series = inputs
            .series_names()
            .flat_map(|(id, name)| [(folded(id), id), (folded(name), id)])
            .collect();
        Self { inputs, answers, series }
    }

    pub fn quantity(&self, key: &str) -> Option<Quantity> {
        let fuel = Fuel::ALL.into_iter().find(|fuel| fuel.key() == key).map(Quantity::Fuel);
        fuel.or_else(|| {
            self.series.values().find(|id| **id == key).map(|id| Quantity::Series(id.to_string()))
        })
    }

    pub fn named_by(&self, word: &str) -> Option<Quantity> {
        let series =
            self.series.get(word).or(self.series.get(words::unmarked(word).0.split('(').next()?));
        series
            .map(|id| Quantity::Series(id.to_string()))
            .or_else(|| words::fuel(word).map(Quantity::Fuel))
    }

    /// What `--column` says that a heading's column holds.
    pub fn chosen_for(&self, view: &View, column: usize, heading: &str) -> Option<Quantity> {
        let is_it = |choice: &&ColumnChoice| {
            choice.line == heading || choice.line == view.column_id(column).to_lowercase()
        };
        self.quantity(&self.answers.columns.iter().find(is_it)?.what)
    }

    pub fn is_heading(&self, view: &View, column: usize, cell: &Cell) -> bool {
        let is_text = || cell.amount().is_none() && !words::is_placeholder(&cell.word);
        !cell.word.is_empty()
            && (self.named_by(&cell.word).is_some()
                || (self.chosen_for(view, column, &cell.word).is_some() && is_text()))
    }
}

pub struct Column {
    pub at: usize,
    /// Its headings from top to bottom.
    pub heading: Vec<String>,
    /// Whether a heading came from an empty cell's left, as in CSV, which cannot merge cells.
    pub inherits: bool,
    pub quantity: Option<Quantity>,
    pub role: Option<Role>,
}

impl Column {
    pub fn title(&self) -> String {
        self.heading.join(" ")
    }
}

/// One table.
pub struct Block {
    pub header: Range<usize>,
    pub body: Range<usize>,
    pub columns: Vec<Column>,
    /// The titles above it, the nearest first.
    pub captions: Vec<String>,
}

pub fn blocks(view: &View, wanted: &Wanted) -> Vec<Block> {
    let has_data = |row: usize| {
        view.row(row).iter().any(|cell| {
            cell.is_large()
                || cell.is_uncalculated
                || is_month(cell)
                || cell.amount().is_some_and(|amount| !amount.is_integer())
        })
    };
    let origins = |row: usize, test: &dyn Fn(usize, &Cell) -> bool| {
        BTreeSet::from_iter(
            view.row(row)
                .iter()
                .enumerate()
                .filter(|(at, cell)| test(*at, cell))
                .map(|(_, cell)| cell.origin),
        )
        .len()
    };
    let headings = |row| origins(row, &|at, cell| wanted.is_heading(view, at, cell));
    let is_anchor = |row: usize| {
        let near = row.saturating_sub(1)..(row + 2).min(view.rows.len());
        let dated = || {
            near.clone().any(|row| {
                view.row(row).iter().any(|cell| {
                    words::role(&[&cell.word]).is_some() && wanted.named_by(&cell.word).is_none()
                })
            })
        };
        match headings(row) {
            0 => false,
            count => {
                !has_data(row)
                    && (count > 1
                        || (origins(row, &|_, cell| !cell.word.is_empty()) > 1 && dated()))
            }
        }
    };
    let mut headers: Vec<Range<usize>> = Vec::new();
    for row in (0..view.rows.len()).filter(|row| is_anchor(*row)).take(MAX_HEADERS) {
        let floor = headers.last().map_or(0, |header| header.end);
        if row < floor {
            continue;
        }
        let is_label = |other: &usize| {
            !has_data(*other) && view.row(*other).iter().any(|cell| !cell.word.is_empty())
        };
        // A row whose only text is at the table's left edge is a title or a year, and no heading.
        let left = view.row(row).iter().position(|cell| !cell.word.is_empty()).unwrap_or(0);
        let is_title = |other: &usize| {
            view.row(*other)
                .iter()
                .all(|cell| cell.word.is_empty() || cell.origin == view.cell(*other, left).origin)
        };
        let is_heading = |other: &usize| {
            is_label(other)
                && !is_title(other)
                && view
                    .row(*other)
                    .iter()
                    .all(|cell| cell.amount().is_none() || Year::parse(&cell.word, false).is_some())
        };
        let top =
            (floor..row).rev().take(HEADER_REACH).take_while(is_heading).last().unwrap_or(row);
        let bottom = (row + 1..view.rows.len())
            .take(HEADER_REACH)
            .take_while(|other| {
                is_heading(other) && view.row(*other).iter().all(|cell| cell.amount().is_none())
            })
            .last()
            .unwrap_or(row);
        headers.push(top..bottom + 1);
    }
    let ends = headers.iter().skip(1).map(|next| next.start).chain([view.rows.len()]);
    headers
        .iter()
        .zip(ends)
        .flat_map(|(header, end)| split(view, wanted, header.clone(), header.end..end))
        .collect()
}

/// Whether it is plainly a month or window, as a bare number is not.
fn is_month(cell: &Cell) -> bool {
    cell.amount().is_none() && dates::when(words::unmarked(&cell.text).0).is_ok()
}

/// The tables that stand side by side under one header.
fn split(view: &View, wanted: &Wanted, header: Range<usize>, body: Range<usize>) -> Vec<Block> {
    let is_blank = |at: usize| {
        (header.start..body.end)
            .all(|row| view.cell(row, at).word.is_empty() && !view.cell(row, at).is_uncalculated)
    };
    let mut runs: Vec<Vec<Column>> = vec![Vec::new()];
    let mut carried = vec![String::new(); header.len()];
    for at in 0..view.columns.len() {
        if is_blank(at) {
            carried.fill(String::new());
            runs.push(Vec::new());
            continue;
        }
        let column = column(view, wanted, at, &header, &body, &mut carried);
        let Some(run) = runs.last_mut() else { continue };
        let repeats = |other: &Column| {
            other.role == column.role && other.heading.last() == column.heading.last()
        };
        if column.role.is_some()
            && run.iter().skip_while(|other| !repeats(other)).any(|other| other.quantity.is_some())
        {
            runs.push(vec![column]);
        } else {
            run.push(column);
        }
    }
    // An empty column parts two tables only where each side has its months and its prices.
    let is_whole = |run: &[Column]| {
        run.iter().any(|column| column.role.is_some())
            && run.iter().any(|column| column.quantity.is_some())
    };
    let mut tables: Vec<Vec<Column>> = Vec::new();
    for run in runs.into_iter().filter(|run| !run.is_empty()) {
        match tables.last_mut() {
            // What stands before a table's first heading is its title, when the sheet is on its side.
            _ if view.is_turned
                && run.iter().all(|column| {
                    column.role.is_none()
                        && column.quantity.is_none()
                        && body.clone().all(|row| view.cell(row, column.at).word.is_empty())
                }) => {}
            Some(last) if !is_whole(last) || !run.iter().any(|column| column.role.is_some()) => {
                last.extend(run)
            }
            _ => tables.push(run),
        }
    }
    let block = |mut columns: Vec<Column>| {
        let is_used = |column: &Column| {
            column.role.is_some()
                || column.quantity.is_some()
                || body.clone().any(|row| !view.cell(row, column.at).word.is_empty())
        };
        let (first, last) = (
            columns.iter().find(|column| is_used(column))?.at,
            columns.iter().rfind(|column| is_used(column))?.at,
        );
        columns.retain(|column| (first..=last).contains(&column.at));
        let mut captions: Vec<String> = view
            .above(
                header.start..if view.is_turned { body.end } else { header.end },
                first..last + 1,
            )
            .iter()
            .map(|cell| cell.word.clone())
            .collect();
        // A heading over the months and all the prices alike is a title too.
        while let Some(title) = columns[0]
            .heading
            .first()
            .filter(|title| {
                columns.len() > 2
                    && columns.iter().all(|column| {
                        column.heading.first() == Some(title) && column.heading.len() > 1
                    })
            })
            .cloned()
        {
            columns.iter_mut().for_each(|column| drop(column.heading.remove(0)));
            captions.insert(0, title);
        }
        columns.iter().any(|column| column.quantity.is_some()).then(|| Block {
            header: header.clone(),
            body: body.clone(),
            columns,
            captions,
        })
    };
    tables.into_iter().filter_map(block).collect()
}

/// `carried` holds each header row's last text to the left.
fn column(
    view: &View,
    wanted: &Wanted,
    at: usize,
    header: &Range<usize>,
    body: &Range<usize>,
    carried: &mut [String],
) -> Column {
    let own: Vec<&str> = header.clone().map(|row| view.cell(row, at).word.as_str()).collect();
    let (mut heading, mut inherits, mut is_under_the_same) = (Vec::<String>::new(), false, true);
    for (level, text) in own.iter().enumerate() {
        let has_lower = own[level + 1..].iter().any(|lower| !lower.is_empty());
        if text.is_empty() && has_lower && is_under_the_same {
            inherits |= !carried[level].is_empty();
        } else {
            is_under_the_same &= carried[level] == *text;
            carried[level] = text.to_string();
        }
        if !carried[level].is_empty() && heading.last() != Some(&carried[level]) {
            heading.push(carried[level].clone());
        }
    }
    let cells = || body.clone().map(|row| view.cell(row, at)).filter(|cell| !cell.word.is_empty());
    let chosen = heading
        .iter()
        .map(String::as_str)
        .chain([heading.concat().as_str()])
        .find_map(|text| wanted.chosen_for(view, at, text));
    let holds_months = 2 * cells()
        .filter(|cell| {
            is_month(cell)
                || ["~", "-"].contains(&cell.word.as_str())
                    && heading.len() < 2
                    && own.concat().is_empty()
        })
        .count()
        > cells().count();
    let holds_years = cells().next().is_some()
        && cells().all(|cell| cell.amount().is_none() && Year::parse(&cell.word, false).is_some());
    let quantity = chosen.or_else(|| {
        heading.iter().rev().find_map(|text| wanted.named_by(text)).filter(|_| !holds_months)
    });
    // The column's own words come first, since a year or a title above them may have been carried over.
    let parts: Vec<&str> =
        heading.iter().map(String::as_str).filter(|text| Year::within(text).is_none()).collect();
    let role = words::role(&parts).or_else(|| words::role(&parts[parts.len().saturating_sub(1)..]));
    let role =
        role.or(holds_years.then_some(Role::Year)).or(holds_months.then_some(Role::Undecided));
    Column { at, heading, inherits, role: role.filter(|_| quantity.is_none()), quantity }
}
