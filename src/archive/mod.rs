//! Stores editions safely.

pub mod edition;
pub mod json;
mod listing;
mod past;
pub mod store;
pub mod swap;

pub use edition::{Edition, Summary};
pub use listing::{ListedRow, ListedTerm, USUAL_PARTS};
pub use store::Archive;
