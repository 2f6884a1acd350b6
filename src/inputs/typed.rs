//! One value that a user typed as an argument or into a field, in all the spellings that files may use.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::ranges::Range;
use super::text::unprintable;
use crate::message::msg;
use crate::pricing::{Month, Period, spelling};
use crate::problem::Problem;

/// The most characters that a typed line of text may have.
const MAX_LINE: usize = 500;

pub fn month(text: &str) -> Result<Month, Problem> {
    spelling::month(text).map_err(|cause| Problem::new(cause, spelling::month_hint()))
}

pub fn months(text: &str) -> Result<Period, Problem> {
    spelling::period(text).map_err(|cause| Problem::new(cause, msg!("write-month-or-range")))
}

pub fn date(text: &str) -> Result<NaiveDate, Problem> {
    spelling::date(text).map_err(|cause| Problem::new(cause, msg!("date-hint")))
}

pub fn amount(text: &str, range: Range) -> Result<Decimal, Problem> {
    spelling::amount(text)
        .and_then(|amount| range.admit(amount))
        .map_err(|cause| Problem::new(cause, range.hint()))
}

/// A line of text, such as a name or a reason.
pub fn text(text: &str) -> Result<String, Problem> {
    if let Some(cause) = unprintable(text, MAX_LINE) {
        return Err(Problem::new(msg!("the-text", cause), msg!("type-it-again")));
    }
    let lines: Vec<&str> = text.trim().lines().map(str::trim).collect();
    Ok(lines.join(" "))
}
