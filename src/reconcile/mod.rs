//! Holds prices from a second source against the editions and the inputs.

mod causes;
mod compare;
mod counterparts;
mod coverage;
mod evidence;
mod explain;
mod files;
mod measure;
mod months;
mod published;
mod record;
mod report;
mod shared;
mod stated;
mod term_only;
mod verdict;

pub use causes::Cause;
pub use compare::compare;
pub use coverage::Scope;
pub use explain::{Kind, Proposal};
pub use files::{Given, read};
pub use record::{Recorded, record};
pub use report::{Comparison, Difference, Finding, NotCompared, Subject};
pub use stated::Found;
pub use verdict::{Naming, Outcome, Verdict};
