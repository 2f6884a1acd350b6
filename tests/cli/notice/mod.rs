//! What the notices say.

mod accounts;
mod afterwards;
mod claims;
mod corrected;
mod equations;
mod explanations;
pub mod overview;
mod overview_claims;
mod overview_layout;
mod reasons;
mod revised;
mod revision_claims;
mod revisions;
pub mod snapshots;
mod totals;
mod wording;
mod workings;
