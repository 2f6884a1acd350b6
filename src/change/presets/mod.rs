//! Bringing what comes with the release into a workspace: ready-made tariffs, prices and rates.

mod add;
pub mod init;
#[cfg(test)]
mod tests;
mod update;

pub use add::{AddPresets, Listing};
pub use update::{Update, Updated};
