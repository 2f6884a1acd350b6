//! One file per operation. Each takes a request and returns a report, and prints nothing.

pub mod drafts;
mod new_edition;
mod open;
pub mod publish;
mod warnings;
mod workers;

#[cfg(all(test, feature = "builtin-pdf"))]
mod tests;

pub use open::Workspace;
pub use warnings::Warnings;
