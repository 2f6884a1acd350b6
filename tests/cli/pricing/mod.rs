//! The numbers.

mod figures;
pub mod fractions;
mod months;
mod retailers;
