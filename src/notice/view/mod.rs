//! What a template may know: names, dates and which sections apply. Never an amount.

mod context;
mod market;
mod monthly;
mod revision;
mod rows;
mod terms;

pub use context::context;
