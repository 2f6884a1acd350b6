//! The proof of what is published, and the guards before it.

pub mod guards;
mod proof;
mod set_up;
