//! One file per operation. Each takes a request and returns a report, and prints nothing.

pub mod accept;
pub mod approval;
pub mod bill;
pub mod build;
pub mod check;
pub mod commit;
pub mod diff;
mod draft;
pub mod drafts;
pub mod explain;
pub mod export;
mod headlines;
mod new_edition;
mod notes;
mod open;
mod outstanding;
pub mod owed;
pub mod pack;
pub mod preview;
pub mod publish;
mod publish_request;
pub mod rebuild;
pub mod reconcile;
mod regrouped;
pub mod review;
mod sheet;
pub mod stamp;
mod standing;
pub mod status;
pub mod template;
mod unprinted;
mod warnings;
pub mod withdraw;
mod workers;

#[cfg(all(test, feature = "builtin-pdf"))]
mod tests;

pub use headlines::{Headline, Headlines};
pub use open::Workspace;
pub use standing::effects::{Effect, Standing};
pub use warnings::Warnings;
