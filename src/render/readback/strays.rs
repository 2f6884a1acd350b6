//! Amounts that a template prints of its own.

use std::collections::BTreeSet;

use super::reading::{Format, Reading};
use crate::pricing::spelling;

/// The units that the rules themselves speak of: per 1,000 yen, to 100 yen, to the sen.
const RULE_CONSTANTS: [&str; 5] = ["1,000", "1000", "100", "1", "0.01"];

/// Amounts in the text that are no figure and are not in the inputs' own words either.
pub fn stray_amounts(reading: &Reading, context: &serde_json::Value) -> BTreeSet<String> {
    let given = spelling::narrow(&context.to_string());
    let given: BTreeSet<&str> =
        numbers(&given).map(|(number, _)| number).chain(RULE_CONSTANTS).collect();
    let mut strays = BTreeSet::new();
    for run in &reading.prose {
        let run = spelling::narrow(run);
        for (number, text_after) in numbers(&run) {
            if is_amount(number, text_after) && !is_given(number, &given, reading.format) {
                strays.insert(number.to_owned());
            }
        }
    }
    strays
}

fn is_amount(number: &str, text_after: &str) -> bool {
    let is_money = text_after.trim_start().trim_start_matches('万').starts_with(['円', '銭']);
    let has_sen = number.split_once('.').is_some_and(|(_, decimals)| decimals.len() >= 2);
    is_money || has_sen || number.contains(',')
}

fn is_given(number: &str, given: &BTreeSet<&str>, format: Format) -> bool {
    match format {
        // A PDF's runs are its lines, and a line may end within a number in full-width digits.
        Format::Pdf => {
            given.iter().any(|whole| whole.starts_with(number) || whole.ends_with(number))
        }
        Format::Html | Format::Csv => given.contains(number),
    }
}

/// Each run of digits with its inner points and commas, and the text after it.
fn numbers(mut text: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let from = &text[text.find(|c: char| c.is_ascii_digit())?..];
        let end =
            from.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(from.len());
        let number = from[..end].trim_end_matches(['.', ',']);
        text = &from[number.len()..];
        Some((number, text))
    })
}
