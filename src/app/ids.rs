//! The ids that the app makes for what a user creates.

pub use crate::inputs::ids::unused;
