//! Months and dates as a notice writes them.

use chrono::{Datelike, NaiveDate};

use crate::pricing::{Month, MonthKind, Period, SpotWindow, WindowRule};

pub fn month(month: Month) -> String {
    format!("{}年{}月", month.year(), month.number())
}

pub fn billing_month(billing: Month) -> String {
    format!("{}分", month(billing))
}

pub fn date(date: NaiveDate) -> String {
    format!("{}{}日", month(Month::of(date)), date.day())
}

/// A period with each end written by `write`, or one month alone.
pub fn period(period: Period, write: impl Fn(Month) -> String) -> String {
    match period.length() {
        1 => write(period.first),
        _ => format!("{}～{}", write(period.first), write(period.last)),
    }
}

/// A period with only those of its ends that are known.
pub fn known_period(
    first: Option<Month>,
    last: Option<Month>,
    write: impl Fn(Month) -> String,
) -> Option<String> {
    match (first, last) {
        (Some(first), Some(last)) => Some(period(Period { first, last }, write)),
        (Some(first), None) => Some(format!("{}から", write(first))),
        (None, Some(last)) => Some(format!("{}まで", write(last))),
        (None, None) => None,
    }
}

pub fn days((first, last): (NaiveDate, NaiveDate)) -> String {
    format!("{}～{}", date(first), date(last))
}

/// A tariff's month, which may be a month of use.
pub fn tariff_month(tariff_month: Month, kind: MonthKind) -> String {
    match kind {
        MonthKind::Billing => billing_month(tariff_month),
        MonthKind::Use => format!("{}使用分", month(tariff_month)),
    }
}

/// Months in order, as runs: 2025年1月分～2025年3月分、2025年6月分.
pub fn runs(months: &[Month], write: impl Fn(Month) -> String) -> String {
    let runs = months.chunk_by(|one, next| *one + 1 == *next);
    let runs = runs.map(|run| period(Period { first: run[0], last: run[run.len() - 1] }, &write));
    Vec::from_iter(runs).join("、")
}

/// Months of the year in order, as runs that may go through the new year: 7～9月分、12～2月分.
pub fn months_of_the_year(months: &[u32]) -> String {
    let runs = months.chunk_by(|one, next| one + 1 == *next);
    let mut runs = Vec::from_iter(runs.map(|run| (run[0], run[run.len() - 1])));
    if let [(1, last), .., (first, 12)] = runs[..] {
        runs.remove(0);
        runs.pop();
        runs.push((first, last));
    }
    let runs = runs.into_iter().map(|(first, last)| {
        if first == last { format!("{first}月分") } else { format!("{first}～{last}月分") }
    });
    Vec::from_iter(runs).join("、")
}

/// A window, counted back from the month that it prices: 5か月前～3か月前.
pub fn months_back(WindowRule { months, lag }: WindowRule) -> String {
    match months {
        1 => month_back(lag),
        _ => format!("{}～{}", month_back(lag + months - 1), month_back(lag)),
    }
}

/// The same for one that may end within a month: 3か月前の21日～2か月前の20日.
pub fn days_back(SpotWindow { rule, ends_on }: SpotWindow) -> String {
    let first_day = match ends_on {
        31.. => return months_back(rule),
        // February has no day after it.
        28.. => format!("{ends_on}日の翌日"),
        _ => format!("{}日", ends_on + 1),
    };
    let [first, last] = [rule.lag + rule.months, rule.lag].map(month_back);
    format!("{first}の{first_day}～{last}の{ends_on}日")
}

fn month_back(count: i32) -> String {
    if count == 0 { "当月".into() } else { format!("{count}か月前") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_season_may_run_through_the_new_year() {
        assert_eq!(months_of_the_year(&[7, 8, 9]), "7～9月分");
        assert_eq!(months_of_the_year(&[1, 2, 8, 12]), "8月分、12～2月分");
    }

    #[test]
    fn a_window_names_no_day_that_a_month_lacks() {
        let window = |ends_on| SpotWindow { rule: WindowRule { months: 1, lag: 2 }, ends_on };
        assert_eq!(days_back(window(20)), "3か月前の21日～2か月前の20日");
        assert_eq!(days_back(window(28)), "3か月前の28日の翌日～2か月前の28日");
        assert_eq!(days_back(window(31)), "2か月前");
    }
}
