//! 約款との照合: the values that nobody has vouched for, and vouching for them.

mod card;
mod checklist;
mod facts;
mod names;
#[cfg(test)]
mod tests;
mod tick;

pub use card::{Block, Card, Until};
pub use checklist::{Scope, checklist};
pub use tick::{Confirm, Holding};
