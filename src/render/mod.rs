//! A document as HTML, PDF and CSV, and a calculation as a workbook. No arithmetic.

pub mod csv;
mod files;
pub mod font;
pub mod html;
mod names;
pub mod palette;
pub mod pdf;
pub mod readback;
pub mod workbook;

pub use files::{Files, notice};
pub use names::{CSV_FILE, HTML_FILE, NOTICE_FILES, PDF_FILE, WORKBOOK_FILE};
