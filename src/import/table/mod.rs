//! Import prices and series in the team's own tables.
//!
//! The columns whose headings name a fuel or a series hold the prices. Forecasts, single months and
//! the like are left out, and whatever the sheet does not settle is asked, never guessed.

mod columns;
mod filing;
mod find;
mod forecasts;
mod fuel_words;
mod months;
mod priced;
mod rows;
mod series;
mod unit;
mod verdict;
mod wanted;

pub use find::{Tables, find};
