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
    // A PDF's runs are its lines, and a line may end within a number in full-width digits.
    let is_given = |number: &str| match reading.format {
        Format::Pdf => {
            given.iter().any(|whole| whole.starts_with(number) || whole.ends_with(number))
        }
        _ => given.contains(number),
    };
    let mut strays = BTreeSet::new();
    for run in reading.prose.iter().map(|run| spelling::narrow(run)) {
        let is_amount = |(number, rest): &(&str, &str)| {
            let priced = rest.trim_start().trim_start_matches('万').starts_with(['円', '銭']);
            priced
                || number.contains(',')
                || number.split_once('.').is_some_and(|(_, decimals)| decimals.len() >= 2)
        };
        strays.extend(
            numbers(&run)
                .filter(is_amount)
                .filter(|(number, _)| !is_given(number))
                .map(|(number, _)| number.to_owned()),
        );
    }
    strays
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
