//! Finds prices in other people's files.

mod averages;
pub mod customs;
mod grid;
mod recognise;
pub mod spot;
mod xlsx;

pub use recognise::{Imported, Source, recognise};
