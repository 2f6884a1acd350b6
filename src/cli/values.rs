//! Arguments that several commands take, in all the spellings that files may use.

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::values;
use crate::inputs::text::unprintable;
use crate::inputs::{FUEL_PRICE, RATE};
use crate::pricing::{Month, Period, spelling};
use crate::render::pdf::Choice;
use crate::workspace::Recording;

pub fn month(text: &str) -> Result<Month, String> {
    spelling::month(text).map_err(|cause| format!("{cause}; {}", spelling::MONTH_HINT))
}

pub fn months(text: &str) -> Result<Period, String> {
    spelling::period(text)
        .map_err(|cause| format!("{cause}; write 2026-02, or a range as 2026-02..2026-04"))
}

pub fn date(text: &str) -> Result<NaiveDate, String> {
    spelling::date(text).map_err(|cause| format!("{cause}; write a date as 2025-03-21"))
}

pub fn fuel_price(text: &str) -> Result<Decimal, String> {
    let price = spelling::amount(text).and_then(|price| FUEL_PRICE.admit(price));
    price.map_err(|cause| format!("{cause}; {}", FUEL_PRICE.hint()))
}

pub fn levy(text: &str) -> Result<Decimal, String> {
    let rate =
        spelling::amount(if text == "none" { "0" } else { text }).and_then(|rate| RATE.admit(rate));
    rate.map_err(|cause| format!("{cause}; {}", RATE.hint()))
}

pub fn text(text: &str) -> Result<String, String> {
    match unprintable(text, 500) {
        Some(cause) => Err(format!("the text {cause}")),
        None => Ok(text.lines().map(str::trim).collect::<Vec<_>>().join(" ").trim().to_owned()),
    }
}

#[derive(clap::Args)]
pub struct Selection {
    /// Only this notice; repeatable
    #[arg(long = "notice", value_name = "ID")]
    pub notices: Vec<String>,
}

#[derive(clap::Args)]
pub struct AsOf {
    /// Ignore corrections to the averages made after this day [default: today in Japan]
    #[arg(long, value_name = "DATE", value_parser = date)]
    pub as_of: Option<NaiveDate>,
}

#[derive(clap::Args)]
pub struct Pdf {
    /// Force a PDF engine [default: the built-in, unless NENCHO_TYPST names a program]
    #[arg(long, value_name = "ENGINE")]
    pub pdf_engine: Option<Choice>,
}

/// The flags that `add` and `import` share.
#[derive(clap::Args)]
pub struct RecordingFlags {
    /// Record different prices for a known window as a correction published on this day
    #[arg(long, value_name = "DATE", value_parser = values::date)]
    corrected_on: Option<NaiveDate>,
    /// Where the values come from
    #[arg(long, value_name = "TEXT", value_parser = values::text)]
    source: Option<String>,
    /// Accept prices that look like a slip
    #[arg(long)]
    force: bool,
    /// Overwrite a recorded value that was wrong
    #[arg(long)]
    replace: bool,
    /// Show the result and write nothing
    #[arg(long)]
    dry_run: bool,
}

impl From<RecordingFlags> for Recording {
    fn from(
        RecordingFlags { corrected_on, source, force, replace, dry_run }: RecordingFlags,
    ) -> Self {
        Self { corrected_on, source, force, replace, dry_run }
    }
}
