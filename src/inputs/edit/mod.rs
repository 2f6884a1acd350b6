//! Recording values in the inputs.

mod averages;
pub mod blocks;
mod fuel_file;
mod rates;
mod series;

pub use averages::{Outcome, Policy, WindowPrices, record_averages};
pub use rates::{SubsidyRates, record_levy, record_subsidy};
pub use series::{SeriesValue, record_value};
