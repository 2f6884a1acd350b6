//! One price that a table repeats into the future, as when its last row was filled down.

use std::collections::BTreeMap;

use chrono::Datelike;
use rust_decimal::Decimal;

use super::fact::series_name;
use crate::inputs::Inputs;
use crate::inputs::edit::SeriesValue;
use crate::message::msg;
use crate::pricing::{Month, Period};
use crate::problem::{Place, Problem};

/// Two equal months may be chance.
const LEAST_MONTHS: i32 = 3;
/// How far back the recorded values are asked how often the price changes.
const MONTHS_OF_HISTORY: i32 = 24;
/// A fiscal year starts with April's bill or with May's.
const FISCAL_STARTS: [u32; 2] = [4, 5];

/// Months in a row that have one price.
#[derive(Clone, Copy)]
struct Run {
    months: Period,
    price: Decimal,
}

/// A warning for each such repeat among the values that were `found`.
pub fn warnings(inputs: &Inputs, found: &[(Month, SeriesValue, Place)]) -> Vec<Problem> {
    let mut by_series = BTreeMap::<&str, BTreeMap<Month, (Decimal, &Place)>>::new();
    for (month, read, place) in found {
        by_series.entry(&read.id).or_default().insert(*month, (read.value, place));
    }
    let this_month = Month::of(inputs.today);
    let mut warnings = Vec::new();
    for (id, read) in by_series {
        let prices = read.iter().map(|(month, (price, _))| (*month, *price)).collect();
        for Run { months, price } in unexplained_runs(&with_history(inputs, id, prices)) {
            if months.last <= this_month {
                continue;
            }
            let Some((_, (_, place))) = read.range(months.first + 1..=months.last).next() else {
                continue;
            };
            let name = series_name(inputs, id);
            warnings.push(place.refuse(msg!("price-is-repeated", name, price, months)));
        }
    }
    warnings
}

/// The table's prices, after those that are recorded for the months before it.
fn with_history(
    inputs: &Inputs,
    id: &str,
    mut prices: BTreeMap<Month, Decimal>,
) -> BTreeMap<Month, Decimal> {
    let (Some(series), Some(&first)) = (inputs.facts.series.get(id), prices.keys().next()) else {
        return prices;
    };
    let earlier = Period { first: first - MONTHS_OF_HISTORY, last: first - 1 }.months();
    prices.extend(earlier.filter_map(|month| Some((month, series.values.terms(month)?.value))));
    prices
}

fn unexplained_runs(prices: &BTreeMap<Month, Decimal>) -> Vec<Run> {
    let mut unexplained = Vec::new();
    let mut before = None;
    for run in runs(prices) {
        if run.months.length() >= LEAST_MONTHS && !is_stated_rate(run.months, before) {
            unexplained.push(run);
        }
        before = Some(run.months);
    }
    unexplained
}

fn runs(prices: &BTreeMap<Month, Decimal>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (&month, &price) in prices {
        match runs.last_mut() {
            Some(run) if run.price == price && run.months.last + 1 == month => {
                run.months.last = month;
            }
            _ => runs.push(Run { months: Period::single(month), price }),
        }
    }
    runs
}

/// Whether one rate may well be stated for all these months. The last one held in `before`.
fn is_stated_rate(months: Period, before: Option<Period>) -> bool {
    let starts_a_year = starts_fiscal_year(months.first) || months.first.day(1).month() == 1;
    let is_whole_years = starts_a_year && months.length() % 12 == 0;
    is_whole_years
        || match before {
            // So a rate for each quarter or half year passes.
            Some(before) => before.length() >= months.length(),
            // A series may begin in the middle of its year.
            None => is_within_a_year(months) || starts_fiscal_year(months.last + 1),
        }
}

fn starts_fiscal_year(month: Month) -> bool {
    FISCAL_STARTS.contains(&month.day(1).month())
}

fn is_within_a_year(months: Period) -> bool {
    let is_crossed = |start| months.months().skip(1).any(|month| month.day(1).month() == start);
    !FISCAL_STARTS.into_iter().all(is_crossed)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The runs that are doubted in a series that starts in `first`, and holds each price so long.
    fn doubted(first: &str, lengths: &[usize]) -> Vec<String> {
        let first: Month = first.parse().unwrap();
        let each = lengths.iter().enumerate();
        let prices = each.flat_map(|(price, length)| vec![Decimal::from(price); *length]);
        let prices = (0..).map(|offset| first + offset).zip(prices).collect();
        unexplained_runs(&prices).iter().map(|run| run.months.to_string()).collect()
    }

    #[test]
    fn a_monthly_price_that_stops_moving_is_doubted() {
        assert_eq!(doubted("2026-03", &[1, 1, 1, 11]), ["2026-06..2027-04"]);
        assert_eq!(doubted("2026-03", &[1, 1, 3]), ["2026-05..2026-07"]);
        assert_eq!(doubted("2026-05", &[1, 12]), ["2026-06..2027-05"]);
        assert!(doubted("2026-03", &[1, 1, 2]).is_empty());
    }

    #[test]
    fn a_rate_that_outlasts_its_period_is_doubted() {
        assert_eq!(doubted("2025-04", &[12, 15]), ["2026-04..2027-06"]);
        assert_eq!(doubted("2026-04", &[3, 9]), ["2026-07..2027-03"]);
        assert_eq!(doubted("2026-10", &[12]), ["2026-10..2027-09"]);
    }

    #[test]
    fn a_rate_for_a_year_a_half_or_a_quarter_is_not() {
        let honest: [(&str, &[usize]); 8] = [
            ("2026-03", &[1, 12]),
            ("2026-03", &[1, 1, 12]),
            ("2025-12", &[1, 12]),
            ("2026-01", &[3, 24]),
            ("2025-04", &[12, 9]),
            ("2026-04", &[6, 6]),
            ("2026-04", &[3, 3, 3]),
            ("2026-10", &[6]),
        ];
        for (first, lengths) in honest {
            assert!(doubted(first, lengths).is_empty(), "{first} {lengths:?}");
        }
    }
}
