//! A document as a tagged PDF, through the Typst command line or the built-in Typst.

#[cfg(feature = "builtin-pdf")]
mod builtin;
mod command;
mod engine;
mod job;
mod ungrouped;

pub use engine::{Choice, Engine};
