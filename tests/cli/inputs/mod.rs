//! Reading a workspace.

mod areas;
mod bad_input;
mod bills;
pub mod later;
mod order;
mod presets;
mod registration;
pub mod terms;
