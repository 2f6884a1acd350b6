//! A month's notice against a published edition, or a recomputed one.

mod causes;
mod changes;
mod compare;
mod flags;
mod glance;
mod prices;
pub mod review;
mod wording;

pub use causes::{Movement, Part};
pub use changes::{Change, Changes};
pub use compare::{Baseline, Comparison, Side};
pub use flags::Flag;
pub use glance::Glance;
pub use prices::{PriceChange, billed_ids};
pub use wording::{Edit, wording};
