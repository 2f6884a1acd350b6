//! What either Typst is given, and what it answers.

use chrono::NaiveDate;

pub static FONTS: [(&str, &[u8]); 2] = [
    ("BIZUDGothic-Regular.ttf", include_bytes!("../../../fonts/BIZUDGothic-Regular.ttf")),
    ("BIZUDGothic-Bold.ttf", include_bytes!("../../../fonts/BIZUDGothic-Bold.ttf")),
];

pub const MAIN_FILE: &str = "notice.typ";

/// Everything that one compilation can read.
pub struct Job<'a> {
    pub source: &'a str,
    /// The data and the logo, by file name.
    pub files: Vec<(String, Vec<u8>)>,
    pub dated: NaiveDate,
}

/// An error or warning of Typst's, with its line in the template if it has one.
pub struct Diagnostic {
    pub line: usize,
    pub message: String,
}
