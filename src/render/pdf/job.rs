//! What either Typst is given, and what it answers.

use std::time::Duration;

use chrono::NaiveDate;

use crate::message::msg;
use crate::problem::{Place, Problem};

pub const MAIN_FILE: &str = "notice.typ";

/// Everything that one compilation can read.
pub struct Job {
    pub source: String,
    /// The data and the logo, by file name.
    pub files: Vec<(String, Vec<u8>)>,
    pub dated: NaiveDate,
}

/// The PDF, or what Typst found wrong with the job.
pub type Compiled = Result<Vec<u8>, Vec<Diagnostic>>;

/// An error or warning of Typst's, with its line in the template if it has one.
pub struct Diagnostic {
    pub line: usize,
    pub message: String,
}

/// How long one notice may take.
pub fn time_limit() -> Duration {
    let seconds =
        std::env::var("NENCHO_TYPST_TIMEOUT").ok().and_then(|text| text.parse::<u16>().ok());
    Duration::from_secs(seconds.map_or(60, u64::from))
}

pub fn out_of_time(limit: Duration) -> Problem {
    Place::file(format!("templates/{MAIN_FILE}")).problem(
        msg!("typst-did-not-finish", limit = limit.as_secs()),
        msg!("look-for-endless-loop"),
    )
}
