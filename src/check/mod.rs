//! Proves that everything published recomputes. It reads only, and needs no template or Typst.

mod archive;
mod corrections;
pub mod decisions;
mod edition;
mod report;

pub use archive::check;
pub use corrections::{LaterCorrection, later_correction};
pub use report::{Mismatch, Report};
