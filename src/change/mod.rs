//! The one way to change a workspace's inputs.
//!
//! Each kind of change is a type that holds its own rules. [`Workspace::propose`] carries one out
//! in memory, validates the result and compares it with the editions. [`Proposal::commit`] then
//! writes all of its files, or none.
//!
//! [`Workspace::propose`]: crate::workspace::Workspace::propose

pub mod confirm;
pub mod facts;
mod foretold;
mod glyphs;
pub mod notices;
pub mod presets;
mod proposal;
mod scrutiny;
#[cfg(all(test, feature = "builtin-pdf"))]
mod sequences;
pub mod settings;
mod staging;
pub mod tariffs;
pub mod terms;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod trials;
mod values;

pub use foretold::Foretold;
pub use proposal::Proposal;
pub use staging::Change;
pub use values::SetValues;
