//! A `from` or `until` that names a day within a month.

use chrono::NaiveDate;

use crate::pricing::Month;
use crate::problem::Place;

/// A day that is read as its whole month, though it is not at that month's edge.
pub struct OddDay {
    /// `from` or `until`.
    pub key: String,
    pub day: NaiveDate,
    pub place: Place,
}

impl OddDay {
    pub fn of(key: &str, day: NaiveDate, place: Place) -> Option<Self> {
        let edge = Month::of(day).day(if key == "from" { 1 } else { 31 });
        (day != edge).then(|| Self { key: key.into(), day, place })
    }
}
