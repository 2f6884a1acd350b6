//! Proves that everything published recomputes. It reads only, and needs no template or Typst.

pub mod approvals;
mod archive;
mod corrections;
pub mod decisions;
mod edition;
pub mod guards;
mod report;
mod site;
mod surroundings;

pub use archive::{check, unlisted_edition};
pub use corrections::{LaterCorrection, later_correction};
pub use edition::{outdated_values, remedy_for_edits};
pub use report::{ForcedEdition, Mismatch, Report};
pub use surroundings::ignored_by_git;
