//! Which titles are in force on each line of a sheet: those above a table, and those of its sections.

use std::ops::Range;

use super::cell::Cell;
use super::dates::Year;
use super::view::View;
use super::words;

/// How many lines of titles are in force at once, at most.
const MAX_LINES: usize = 8;

/// A cell of the sheet as it stands, by its position in the upright view.
type At = (usize, usize);

#[derive(Default)]
pub struct Titles {
    /// Each line from which other titles hold, with those titles, the outermost first.
    changes: Vec<(usize, Vec<At>)>,
    /// Each line that names a year.
    years: Vec<(usize, Year)>,
}

impl Titles {
    /// For the `lines` of the sheet and its columns `across`. A run of titles takes the place of as
    /// many earlier ones, so a section replaces the section before it and keeps the sheet's title.
    pub fn of(
        view: &View,
        lines: Range<usize>,
        across: Range<usize>,
        is_heading: impl Fn(&Cell) -> bool,
    ) -> Self {
        let mut titles = Self::default();
        let mut in_force: Vec<Vec<At>> = Vec::new();
        let mut run: Vec<Vec<At>> = Vec::new();
        for down in lines {
            let line = view.sheet_row(down);
            let filled = across.clone().filter(|at| !line[*at].is_empty());
            let mut filled = Vec::from_iter(filled);
            if filled.iter().any(|at| is_content(&line[*at]) || is_heading(&line[*at])) {
                titles.settle(&mut in_force, &mut run);
                continue;
            }
            filled.retain(|at| !is_note(&line[*at]));
            filled.dedup_by_key(|at| line[*at].origin);
            let year = filled.iter().find_map(|at| Year::within(&line[*at].word));
            titles.years.extend(year.map(|year| (down, year)));
            if !filled.iter().all(|at| line[*at].is_year) {
                run.push(filled.into_iter().map(|at| (down, at)).collect());
            }
        }
        titles
    }

    fn settle(&mut self, in_force: &mut Vec<Vec<At>>, run: &mut Vec<Vec<At>>) {
        let Some(&(first_line, _)) = run.first().and_then(|line| line.first()) else { return };
        in_force.truncate(in_force.len().saturating_sub(run.len()));
        in_force.append(run);
        in_force.drain(..in_force.len().saturating_sub(MAX_LINES));
        self.changes.push((first_line, in_force.concat()));
    }

    pub fn at(&self, line: usize) -> &[At] {
        let passed = self.changes.partition_point(|(first, _)| *first < line);
        self.changes[..passed].last().map_or(&[], |(_, titles)| titles)
    }

    /// The year that the nearest title above a line names, and that title's line.
    pub fn year_at(&self, line: usize) -> Option<(usize, Year)> {
        let passed = self.years.partition_point(|(at, _)| *at < line);
        self.years[..passed].last().copied()
    }
}

fn is_content(cell: &Cell) -> bool {
    let is_dated = cell.is_month && !cell.is_title;
    (cell.is_number() && !cell.is_year) || is_dated || cell.is_placeholder()
}

/// A note is no title, unless it gives the unit.
fn is_note(cell: &Cell) -> bool {
    words::is_footnote(&cell.word) && !cell.word.contains("単位")
}
