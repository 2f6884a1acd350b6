//! Notes that still give one of last month's prices.

use rust_decimal::Decimal;

use super::slip::Slip;
use crate::message::{Said, msg};
use crate::notice::{Calculation, named_figure};
use crate::pricing::{BillFigure, Entry, FUEL, Quantity, Sheet, TermFigure, Variant, spelling};

/// A note with one of these words gives last month's price on purpose.
const LAST_MONTH: [&str; 3] = ["前月", "先月", "前回"];

pub fn slips(calculation: &Calculation) -> Vec<Slip> {
    let notice = calculation.notice;
    let texts = notice.brand.notes.iter().chain(notice.wording.texts_in(calculation.month));
    let texts = texts.filter(|text| !speaks_of_last_month(text));
    texts.chain(&notice.audience).filter_map(|text| stale_note(calculation, text)).collect()
}

fn speaks_of_last_month(note: &str) -> bool {
    LAST_MONTH.iter().any(|word| note.contains(word))
}

fn stale_note(calculation: &Calculation, note: &str) -> Option<Slip> {
    amounts_in(note).into_iter().find_map(|amount| {
        let price = outdated_price(&calculation.sheet, amount)?;
        let current = price.id().with(Variant::Current);
        let id = calculation
            .sheet
            .get(&current)
            .map_or_else(|| current.to_string().said(), named_figure);
        let cause = msg!("stale-note", amount, id, note);
        Some(Slip::new(format!("notes={amount}"), &calculation.notice.place, cause))
    })
}

/// The numbers that look like money, and not like a day or a year. They have no sign.
fn amounts_in(note: &str) -> Vec<Decimal> {
    const MARKS: [char; 2] = ['.', ','];
    spelling::narrow(note)
        .split(|c: char| !c.is_ascii_digit() && !MARKS.contains(&c))
        .filter(|word| word.contains(MARKS) || word.len() > 4)
        .filter_map(|word| spelling::printed(word.trim_matches(MARKS)))
        .collect()
}

/// Last month's price of that amount, unless a figure of this month has the amount too.
fn outdated_price(sheet: &Sheet, amount: Decimal) -> Option<&Entry> {
    let is_current = amount.is_zero()
        || figures_of(sheet, amount, Variant::Current).next().is_some()
        || figures_of(sheet, amount, Variant::Change).next().is_some();
    if is_current {
        return None;
    }
    figures_of(sheet, amount, Variant::Previous).filter(|entry| is_price(entry)).last()
}

/// The main set's figures that come to `amount`, with either sign.
fn figures_of(sheet: &Sheet, amount: Decimal, variant: Variant) -> impl Iterator<Item = &Entry> {
    sheet.entries().filter(move |entry| {
        entry.branch.is_main(variant) && entry.known().is_some_and(|value| value.abs() == amount)
    })
}

/// Whether it is a result that a note might quote.
fn is_price(entry: &Entry) -> bool {
    let quantity = entry.quantity();
    let is_quotable = quantity.is_of_a_row()
        || matches!(quantity, Quantity::Value { row: Some(_), .. })
        || *quantity == Quantity::bill(BillFigure::Total)
        || *quantity == Quantity::of_term(FUEL, TermFigure::Average);
    is_quotable && entry.param().is_none()
}
