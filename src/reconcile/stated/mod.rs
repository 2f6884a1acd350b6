//! The stated prices in a sheet's tables: which tariff, row, set and month each number is of.

mod asking;
mod columns;
mod fitting;
mod found;
mod mentions;
mod months;
mod names;
mod price;
mod reading;
mod rivals;

pub use found::Found;
pub use names::Names;
pub use reading::Reader;
