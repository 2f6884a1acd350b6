//! How a sheet tells forecasts from actual prices: in titles, in rows and in footnotes.

use std::collections::HashMap;

use super::outline::Table;
use super::view::{Cell, View};
use super::wanted::Wanted;
use super::words;
use crate::table::grid::folded;

/// What a sheet's footnotes say, by their marks.
pub struct Footnotes(HashMap<String, String>);

impl Footnotes {
    pub fn of(view: &View) -> Self {
        let mut notes: HashMap<String, String> = HashMap::new();
        for (mark, note) in view.cells().filter_map(footnote) {
            notes.entry(mark.to_owned()).or_default().push_str(note);
        }
        Self(notes)
    }

    /// Whether any of the cells, or a footnote to one, says so.
    pub fn say(&self, cells: &[&Cell], test: fn(&str) -> bool) -> bool {
        cells.iter().any(|cell| {
            let note = self.0.get(words::unmarked(&cell.word).1);
            test(&cell.word) || note.is_some_and(|note| test(note))
        })
    }

    /// A sentence that speaks of forecasts, where no row carries a mark.
    pub fn loose_forecast<'a>(&self, view: &'a View, wanted: &Wanted) -> Option<&'a str> {
        let texts = || view.cells().map(|cell| cell.word.as_str());
        let note = texts()
            .find(|text| speaks_of_forecasts(text) && !self.is_referred_to(view, wanted, text))?;
        (!texts().any(is_forecast_label)).then_some(note)
    }

    /// A mark on the heading of a column that is taken does not say which rows the note is about.
    fn is_referred_to(&self, view: &View, wanted: &Wanted, text: &str) -> bool {
        let heads_prices = |word| wanted.named_by(word).is_some() && !words::is_forecast(word);
        self.0.iter().any(|(mark, note)| {
            let is_this_note = text.rsplit_once(mark).is_some_and(|(_, rest)| note.contains(rest));
            is_this_note
                && view.cells().any(|cell| carries(cell, mark) && !heads_prices(&cell.word))
        })
    }
}

/// A footnote's mark, such as `※2`, and what it says.
fn footnote(cell: &Cell) -> Option<(&str, &str)> {
    let text = cell.word.trim_start_matches('(');
    let after_sign = text.strip_prefix(['※', '*', '注', '†'])?;
    let after_digits = after_sign.trim_start_matches(|c: char| c.is_ascii_digit());
    // In `※5月以降`, the digit is no part of the mark.
    let is_numbered =
        after_sign.len() - after_digits.len() <= 2 && !after_digits.starts_with(['月', '年']);
    let note = if is_numbered { after_digits } else { after_sign };
    Some(text.split_at(text.len() - note.len()))
}

fn carries(cell: &Cell, mark: &str) -> bool {
    !cell.word.starts_with(mark) && words::unmarked(&cell.word).1 == mark
}

fn speaks_of_forecasts(text: &str) -> bool {
    let is_sentence = ["以降", "から", "は"].iter().any(|part| text.contains(part));
    (is_sentence || words::is_footnote(text)) && words::mentions_forecast(text)
}

fn is_forecast_label(text: &str) -> bool {
    words::is_forecast(text) && text.chars().count() <= 6 && !words::is_footnote(text)
}

/// The caption or sheet name that says a table is not the published averages.
pub fn disqualifying_title(view: &View, table: &Table) -> Option<String> {
    let says_average =
        table.headings().chain(&table.captions).any(|text| words::is_three_months(text));
    let sheet = view.grid.sheet.as_deref().map(folded);
    // The nearest title that speaks of it decides.
    for title in table.captions.iter().chain(&sheet) {
        let is_last_year = title.contains("前年同") && !title.contains('比');
        let is_single_month = title.contains("単月") && table.has_fuels() && !says_average;
        if words::is_forecast(title) || is_last_year || is_single_month {
            return Some(title.clone());
        }
        if words::is_actual(title) {
            break;
        }
    }
    None
}

/// Whether a column says 見込み once, above this row, and 実績 once, below it.
pub fn is_marked_from_above(view: &View, table: &Table, row: usize) -> bool {
    table.columns.iter().filter(|column| column.is_aside()).any(|column| {
        let word = |row| Some(view.cell(row, column.at).word.as_str()).filter(|it| !it.is_empty());
        let above = (table.body.start..=row).rev().find_map(word);
        above.is_some_and(words::is_forecast)
            && (row..table.body.end).find_map(word).is_some_and(words::is_actual)
    })
}
