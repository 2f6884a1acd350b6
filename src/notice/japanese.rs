//! Months and dates as a notice writes them.

use chrono::{Datelike, NaiveDate};

use crate::pricing::{Month, MonthKind, Period};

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
