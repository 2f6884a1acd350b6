//! What a notice's files are called.

pub const HTML_FILE: &str = "index.html";

pub const PDF_FILE: &str = "notice.pdf";

pub const CSV_FILE: &str = "figures.csv";

pub const WORKBOOK_FILE: &str = "workbook.xlsx";
