//! The date. Only the front ends read it, and they pass it in.

use chrono::{NaiveDate, TimeDelta, Utc};

/// Today in Japan, wherever the machine is, so that a CI runner and the office agree.
///
/// Tests choose the day with `NENCHO_TODAY=2026-02-26`.
pub fn today() -> NaiveDate {
    let chosen = std::env::var("NENCHO_TODAY").ok().and_then(|day| day.parse().ok());
    chosen.unwrap_or_else(|| (Utc::now() + TimeDelta::hours(9)).date_naive())
}
