//! Reading a workspace.

mod areas;
mod bad_input;
mod presets;
pub mod terms;
