//! Judges a month before it is published, as a careful second reader would.
//!
//! Each value is held against its kind and its predecessor, and the result against last month's.
//! The bounds are in docs/mistakes.md, with the real figures that they leave room for.

mod copies;
mod days;
mod editions;
mod formulas;
mod holidays;
mod judge;
mod notes;
mod observations;
mod omissions;
mod parameters;
mod past;
mod prices;
mod results;
mod revisions;
mod sets;
mod slip;
mod sources;
mod subsidies;
mod weights;
mod windows;

pub use judge::judge;
pub use omissions::omissions;
