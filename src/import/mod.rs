//! Finds prices in other people's files.

pub mod customs;
mod recognise;
pub mod spot;
pub mod table;

pub use recognise::Findings;
