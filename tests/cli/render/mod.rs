//! HTML, PDF and the workbook.

mod browser;
mod classes;
mod engines;
mod paper;
mod standards;
mod text;
mod workbook;
