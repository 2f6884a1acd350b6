//! A number with its decimal point moved, or two neighbouring digits swapped.

use indexmap::IndexSet;
use rust_decimal::Decimal;

use super::candidate::{Alternatives, Candidate, Change, Kind};
use super::formulas::{self, Written};
use super::suspect::Suspect;
use crate::message::msg;
use crate::pricing::{Entry, Expr, Param, Unit, step_of};

/// How many places a decimal point may have moved.
const FURTHEST: i32 = 4;

pub(super) fn candidates(suspect: &Suspect) -> Vec<Alternatives> {
    let mut all = Vec::new();
    for entry in suspect.figures().filter(|entry| !entry.is_observed()) {
        let Some(param) = entry.param() else { continue };
        let Some(value) = entry.known() else { continue };
        all.push(
            slips(value)
                .into_iter()
                .flat_map(|new| parameter(suspect, entry, param, new))
                .collect(),
        );
    }
    for written in formulas::behind(suspect) {
        let numbers = written.parts(number);
        for old in IndexSet::<Decimal>::from_iter(numbers.iter().copied()) {
            let count = numbers.iter().filter(|other| **other == old).count();
            all.push(
                slips(old)
                    .into_iter()
                    .flat_map(|new| in_formula(&written, old, new, count))
                    .collect(),
            );
        }
    }
    all
}

/// In the block that the suspect reads, or in each block that has the same value for it.
fn parameter(suspect: &Suspect, entry: &Entry, param: &Param, new: Decimal) -> Alternatives {
    let sign = if entry.name.unit == Unit::Percent { "%" } else { "" };
    let [old_text, new_text] = [param.value, new].map(|value| format!("{value}{sign}"));
    let condition = msg!("if-value", name = suspect.name_of(entry), old = old_text, new = new_text);
    let key = param.place.key.without_positions();
    let choices = [
        (Some(param.place.clone()), msg!("change-key", key)),
        (None, msg!("change-key-throughout", key)),
    ];
    let mut candidates = Vec::new();
    for (place, advice) in choices {
        let quantity = entry.quantity().clone();
        let old = param.value;
        let change = Change::rules(move |figure| {
            let given = figure.entry.param().filter(|_| *figure.entry.quantity() == quantity)?;
            let is_reached = place.as_ref().is_none_or(|place| *place == given.place);
            (is_reached && given.value == old).then_some(Expr::Number(new))
        });
        candidates
            .push(Candidate::new(Kind::Value, change, condition.clone(), advice).at(&param.place));
    }
    candidates
}

/// Wherever the number stands in the formula, or in one of its `count` places.
fn in_formula(written: &Written, old: Decimal, new: Decimal, count: usize) -> Alternatives {
    let name = &written.name;
    let replace = move |part: &Expr| (number(part)? == old).then_some(Expr::Number(new));
    let condition = msg!("if-number", name, old, new);
    let mut candidates = written.candidates(Kind::Value, &condition, None, replace);
    for nth in (0..count).filter(|_| count > 1) {
        let condition = msg!("if-nth-number", name, nth = nth + 1, old, new);
        candidates.extend(written.candidates(Kind::Value, &condition, Some(nth), replace));
    }
    candidates
}

fn number(part: &Expr) -> Option<Decimal> {
    if let Expr::Number(number) = part { Some(*number) } else { None }
}

/// The numbers that `value` may be a slip for, the nearest first.
fn slips(value: Decimal) -> IndexSet<Decimal> {
    let places = (1..=FURTHEST).flat_map(|places| [places, -places]);
    let moved = places.filter_map(|places| value.checked_mul(step_of(places)));
    let moved = moved.map(|moved| moved.normalize());
    swapped(value).into_iter().chain(moved).filter(|slip| *slip != value).collect()
}

fn swapped(value: Decimal) -> Vec<Decimal> {
    let text: Vec<char> = value.to_string().chars().collect();
    let digits: Vec<usize> = (0..text.len()).filter(|at| text[*at].is_ascii_digit()).collect();
    let swaps = digits.windows(2).filter_map(|pair| {
        let mut text = text.clone();
        text.swap(pair[0], pair[1]);
        String::from_iter(text).parse().ok()
    });
    swaps.collect()
}
