//! A sheet's notes, and the marks that refer to them.

use std::collections::{HashMap, HashSet};

use super::cell::Cell;
use super::view::View;
use super::words;

pub struct Footnotes {
    by_mark: HashMap<String, Vec<Cell>>,
    /// The notes and remarks on units that no mark refers to, and so may be about anything.
    pub loose: Vec<Cell>,
}

/// How many different notes bear on a number, with one mark or with none.
const MAX_NOTES: usize = 20;

impl Footnotes {
    /// A heading that gives a unit is about its own column, and so is no note.
    pub fn of(view: &View, is_heading: impl Fn(&Cell) -> bool) -> Self {
        let mut seen = HashSet::new();
        let mut by_mark: HashMap<String, Vec<Cell>> = HashMap::new();
        let carried: HashSet<&str> = view.cells().filter_map(mark_on).collect();
        let numbers = view.cells().filter(|cell| cell.is_number());
        let last_line = numbers.map(|cell| cell.origin.0).max().unwrap_or_default();
        let mut loose = Vec::new();
        for cell in view.cells().filter(|cell| cell.amount.is_none() && !cell.is_month) {
            let mark =
                parted(&cell.word).filter(|(_, note)| !note.is_empty()).map(|(mark, _)| mark);
            let is_prose = words::is_sentence(&cell.word) || cell.origin.0 > last_line;
            let is_note = mark.is_some() || (cell.is_title && is_prose);
            let gives_unit = cell.word.contains("単位") && !is_heading(cell);
            if !(is_note || gives_unit) || !seen.insert(&cell.word) {
                continue;
            }
            // In `※1 4月…`, only the space tells where the mark ends.
            let spaced = parted(&cell.text).map(|(mark, _)| mark).filter(|_| mark.is_some());
            match mark.into_iter().chain(spaced).find(|mark| carried.contains(mark)) {
                Some(mark) => by_mark.entry(mark.into()).or_default().push(cell.clone()),
                None if words::may_qualify_prices(&cell.word) => loose.push(cell.clone()),
                None => {}
            }
        }
        by_mark.values_mut().chain([&mut loose]).for_each(|notes| notes.truncate(MAX_NOTES));
        Self { by_mark, loose }
    }

    /// The notes that a cell refers to.
    pub fn on(&self, cell: &Cell) -> &[Cell] {
        mark_on(cell).and_then(|mark| self.by_mark.get(mark)).map_or(&[], Vec::as_slice)
    }

    /// Whether any of the cells, or a note on one, says so.
    pub fn say(&self, cells: &[&Cell], test: fn(&str) -> bool) -> bool {
        let says = |cell: &Cell| test(&cell.word);
        cells.iter().any(|cell| says(cell) || self.on(cell).iter().any(says))
    }
}

/// A note's mark, such as `※2`, and what it says.
pub fn parted(word: &str) -> Option<(&str, &str)> {
    let text = word.trim_start_matches('(');
    let after_sign = text.strip_prefix(['※', '*', '注', '†'])?;
    let after_digits = after_sign.trim_start_matches(|c: char| c.is_ascii_digit());
    // In `※5月以降`, the digit is no part of the mark.
    let is_numbered =
        after_sign.len() - after_digits.len() <= 2 && !after_digits.starts_with(['月', '年']);
    let note = if is_numbered { after_digits } else { after_sign };
    Some((&text[..text.len() - note.len()], note.trim_start_matches(')')))
}

/// The mark that follows a cell's text, or stands in a cell of its own.
fn mark_on(cell: &Cell) -> Option<&str> {
    match parted(&cell.word) {
        Some((mark, rest)) => (rest.is_empty() || cell.amount.is_some()).then_some(mark),
        None => Some(words::unmarked(&cell.word).1).filter(|mark| !mark.is_empty()),
    }
}
