//! Finds prices in other people's files.

mod averages;
pub mod customs;
mod grid;
mod recognise;
pub mod spot;
mod xlsx;

#[cfg(fuzzing)]
pub use recognise::recognise;
pub use recognise::{Imported, read};
