//! HTML, PDF and the workbook.

mod browser;
mod engines;
mod standards;
mod text;
mod workbook;
