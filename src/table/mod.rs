//! Reads other people's tables.

mod file;

pub use file::source::{FILE_LIMIT, Source};
pub use file::{grid, source};
