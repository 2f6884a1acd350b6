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
    /// For a table on the `lines` of the sheet, within its columns `across`. A run of titles takes the
    /// place of as many earlier ones, so a section replaces the section before it and keeps the sheet's
    /// title. The titles above the table stay in force through all its own sections.
    pub fn of(
        view: &View,
        lines: Range<usize>,
        across: Range<usize>,
        is_heading: impl Fn(&Cell) -> bool,
    ) -> Self {
        let mut titles = Self::default();
        let mut in_force = InForce::default();
        for down in 0..lines.end {
            let line = view.sheet_row(down);
            let filled = across.clone().filter(|at| !line[*at].is_empty());
            let mut filled = Vec::from_iter(filled);
            if filled.iter().any(|at| is_content(&line[*at]) || is_heading(&line[*at])) {
                titles.changes.extend(in_force.settle(lines.start));
                continue;
            }
            filled.retain(|at| !is_note(&line[*at]));
            filled.dedup_by_key(|at| line[*at].origin);
            let year = filled.iter().find_map(|at| Year::within(&line[*at].word));
            titles.years.extend(year.map(|year| (down, year)));
            if !filled.iter().all(|at| line[*at].is_year) {
                let gives_unit = filled.iter().all(|at| is_only_a_unit(&line[*at]));
                let cells = filled.into_iter().map(|at| (down, at)).collect();
                if gives_unit { in_force.add_unit(cells) } else { in_force.run.push(cells) }
            }
        }
        titles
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

/// The lines of titles that hold, as a sheet is gone down.
#[derive(Default)]
struct InForce {
    /// The latest line that gives the unit. It holds until another does.
    unit: Vec<At>,
    has_new_unit: bool,
    above: Vec<Vec<At>>,
    sections: Vec<Vec<At>>,
    /// The lines since the last that had anything else.
    run: Vec<Vec<At>>,
}

impl InForce {
    fn add_unit(&mut self, cells: Vec<At>) {
        self.unit = cells;
        self.has_new_unit = true;
    }

    /// Ends a run, and gives its first line with all that holds from there. `top` is the table's first.
    fn settle(&mut self, top: usize) -> Option<(usize, Vec<At>)> {
        let unit = std::mem::take(&mut self.has_new_unit).then_some(&self.unit);
        let first_line = self.run.iter().chain(unit).flatten().map(|(line, _)| *line).min()?;
        let lines = if first_line < top { &mut self.above } else { &mut self.sections };
        lines.truncate(lines.len().saturating_sub(self.run.len()));
        lines.append(&mut self.run);
        lines.drain(..lines.len().saturating_sub(MAX_LINES));
        let titles = self.above.iter().chain(&self.sections).flatten();
        Some((first_line, self.unit.iter().chain(titles).copied().collect()))
    }
}

/// Such as （単位：銭/kWh）.
fn is_only_a_unit(cell: &Cell) -> bool {
    let word = cell.word.trim_start_matches(['(', '※', '[', '【']);
    word.starts_with("単位") || word.starts_with(['円', '銭'])
}

fn is_content(cell: &Cell) -> bool {
    let is_dated = cell.is_month && !cell.is_title;
    (cell.is_number() && !cell.is_year) || is_dated || cell.is_placeholder()
}

/// A note is no title, unless it gives the unit.
fn is_note(cell: &Cell) -> bool {
    words::is_footnote(&cell.word) && !cell.word.contains("単位")
}
