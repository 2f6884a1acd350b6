//! The formats that tables come in. Each file becomes a grid of text for each of its sheets.

mod biff;
mod delimited;
mod foreign;
pub mod grid;
mod limit;
mod number_format;
mod ods;
pub mod source;
mod workbook;
mod xls;
mod xlsx;
mod zipped;
