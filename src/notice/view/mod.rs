//! What a template may know: names, dates and which sections apply. Never an amount.

mod bill;
mod context;
mod market;
mod monthly;
mod overview;
mod reasons;
mod revision;
mod rows;
mod scheme;
mod subsidies;
mod terms;
mod working;

pub use context::context;
