//! HTML, PDF and the workbook.

mod browser;
mod classes;
mod engines;
mod standards;
mod text;
mod workbook;
