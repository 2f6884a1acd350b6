//! Tying what a second person signed to what is published.

mod approve;
mod code;
mod pending;
mod proof;
mod sign_off;

pub use approve::{Outcome, approve};
pub use sign_off::SignOff;
