//! The date.

use chrono::NaiveDate;

/// Today in Japan, wherever the machine is, so that a CI runner and the office agree.
pub fn today() -> NaiveDate {
    (chrono::Utc::now() + chrono::TimeDelta::hours(9)).date_naive()
}
