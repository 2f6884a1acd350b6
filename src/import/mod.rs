//! Finds prices in other people's files.

mod biff;
pub mod customs;
mod delimited;
mod grid;
mod number_format;
mod ods;
mod recognise;
pub mod spot;
pub mod table;
mod xls;
mod xlsx;
mod zipped;

pub use recognise::{FILE_LIMIT, Findings, Source};
