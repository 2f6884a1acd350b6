//! Holds prices from a second source against nencho's own.

#[allow(dead_code)]
pub mod explain;
