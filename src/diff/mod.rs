//! A month's notice against a published edition, or a recomputed one.

mod causes;
mod compare;
mod flags;
pub mod review;
mod wording;

pub use causes::{Movement, Part};
pub use compare::{Baseline, Change, Comparison, compare};
