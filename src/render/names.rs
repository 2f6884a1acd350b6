//! What a notice's files are called.

pub const HTML_FILE: &str = "index.html";

pub const PDF_FILE: &str = "notice.pdf";

pub const CSV_FILE: &str = "figures.csv";

/// What every draft and every edition is rendered as.
pub const NOTICE_FILES: [&str; 3] = [HTML_FILE, PDF_FILE, CSV_FILE];

/// Only a draft has one, and only when it is asked for.
pub const WORKBOOK_FILE: &str = "workbook.xlsx";
