//! Changes to what has versions: a tariff's terms, and a plan's rates.
//!
//! Their entries come from the settings of an [`Outline`](crate::inputs::edit::versions::Outline),
//! whose places go from the top of the version's block.

mod cancel;
mod new_term;
mod plans;
#[cfg(test)]
mod tests;
mod versions;
mod yearly;

pub use cancel::CancelVersion;
pub use new_term::AddTerm;
pub use plans::{CreatePlan, DeletePlan, RenamePlan};
pub use versions::{AddVersion, CorrectVersion, EndTerm};
pub use yearly::SetYearlyRates;
