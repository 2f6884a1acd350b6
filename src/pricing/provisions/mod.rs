//! Terms and rates as lists of what they lay down, and the differences between two such lists.
//!
//! This is the one answer to "what has changed?". Each struct of a term or a plan is taken apart
//! here field by field, so a field that is added does not compile until it has a topic.

mod difference;
mod list;
mod of_rates;
mod of_tariff;
mod of_term;
mod stated;
mod topic;

pub use difference::Difference;
pub use stated::{Number, Stated};
pub use topic::{Item, Topic};
