//! Reads the numbers back out of finished files, as a customer or a script would meet them.

mod compare;
pub mod csv;
pub mod html;
pub mod pdf;
mod reading;
mod strays;

pub use compare::{Fault, compare, read};
pub use reading::{Reading, Seen};
pub use strays::stray_amounts;
