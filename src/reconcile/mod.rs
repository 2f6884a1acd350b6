//! Holds prices from a second source against the editions and the inputs.

mod compare;
mod evidence;
mod explain;
mod files;
mod names;
mod published;
mod record;
mod report;
mod table;

pub use compare::compare;
pub use files::{Given, read};
pub use record::{Recorded, record};
pub use report::{Comparison, Difference, Finding, NotCompared, Subject};
