//! The exchange's half-hourly spot results, and the means that tariffs need from them.

mod file;
mod record;
mod total;

pub use file::{SpotFile, other_market, read};
pub use record::{Mean, Status, record};
