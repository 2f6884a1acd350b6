//! How a sheet tells forecasts from actual prices: in titles, in rows and in footnotes.

use super::priced::Priced;
use super::wanted::Wanted;
use crate::table::{Sheet, words};

/// A sentence that speaks of forecasts, where no row carries a mark.
pub fn loose_forecast<'a>(sheet: &'a Sheet, wanted: &Wanted) -> Option<&'a str> {
    let texts = || sheet.view.cells().map(|cell| cell.word.as_str());
    let note =
        texts().find(|text| speaks_of_forecasts(text) && !is_referred_to(sheet, wanted, text))?;
    (!texts().any(is_forecast_label)).then_some(note)
}

/// A mark on the heading of a column that is taken does not say which rows the note is about.
fn is_referred_to(sheet: &Sheet, wanted: &Wanted, text: &str) -> bool {
    let heads_prices = |word| wanted.named_by(word).is_some() && !words::is_forecast(word);
    sheet.view.cells().any(|cell| {
        sheet.footnotes.on(cell).iter().any(|note| note.word == text) && !heads_prices(&cell.word)
    })
}

fn speaks_of_forecasts(text: &str) -> bool {
    let is_sentence = ["以降", "から", "は"].iter().any(|part| text.contains(part));
    (is_sentence || words::is_footnote(text)) && words::mentions_forecast(text)
}

fn is_forecast_label(text: &str) -> bool {
    words::is_forecast(text) && text.chars().count() <= 6 && !words::is_footnote(text)
}

/// The caption or sheet name that says a table is not the published averages.
pub fn disqualifying_title(priced: &Priced) -> Option<String> {
    let Priced { sheet, table, .. } = *priced;
    let says_average =
        table.headings().chain(table.captions()).any(|text| words::is_three_months(text));
    let tab = sheet.tab.as_ref().map(|tab| &tab.word);
    // The nearest title that speaks of it decides.
    for title in table.captions().chain(tab) {
        let is_last_year = title.contains("前年同") && !title.contains('比');
        let is_single_month = title.contains("単月") && priced.has_fuels() && !says_average;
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
pub fn is_marked_from_above(priced: &Priced, row: usize) -> bool {
    let Priced { table, view, .. } = *priced;
    priced.asides().any(|column| {
        let word = |row| Some(view.cell(row, column.at).word.as_str()).filter(|it| !it.is_empty());
        let above = (table.body.start..=row).rev().find_map(word);
        above.is_some_and(words::is_forecast)
            && (row..table.body.end).find_map(word).is_some_and(words::is_actual)
    })
}
