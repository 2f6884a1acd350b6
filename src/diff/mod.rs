//! A month's notice against a published edition, or a recomputed one.

pub mod announced;
mod billed;
mod causes;
mod changes;
mod compare;
mod correction;
mod flags;
mod observed;
pub mod review;
pub mod summary;
mod wording;

pub use billed::{Billing, Moved, Price};
pub use causes::{Movement, Part};
pub use changes::{Change, Changes};
pub use compare::{Baseline, Comparison, Side};
pub use correction::Correction;
pub use flags::Flag;
pub use observed::{Kind as InputKind, Observation, observations};
pub use summary::Summary;
pub use wording::{Edit, wording};
