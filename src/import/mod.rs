//! Finds prices in other people's files.

mod biff;
pub mod customs;
mod delimited;
pub mod grid;
mod number_format;
mod ods;
mod recognise;
pub mod source;
pub mod spot;
pub mod table;
mod workbook;
mod xls;
mod xlsx;
mod zipped;

pub use recognise::Findings;
pub use source::{FILE_LIMIT, Source};
