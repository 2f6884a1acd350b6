//! Recording values in the inputs.

mod averages;
mod comments;
mod discounts;
mod fuel_file;
mod given;
mod keyed;
mod lists;
mod rates;
mod series;
mod setting;
mod supplement;
pub mod versions;

pub use averages::record_averages;
pub use discounts::{SoldRates, assign_subsidy};
pub use given::{Outcome, Policy, WindowPrices};
pub use keyed::{Edit, item_at};
pub use rates::{SubsidyRates, levy_months, record_levy, record_subsidy};
pub use series::{SeriesValue, record_value};
pub use setting::{Entry, Setting};
pub use supplement::supplement;
