//! Recording values in the inputs.

mod averages;
mod billed;
mod blocks;
mod comments;
mod discounts;
mod fuel_file;
mod given;
mod keyed;
mod lacking;
mod levy;
mod lists;
mod means;
mod rates;
mod series;
mod setting;
pub mod versions;

pub use averages::record_averages;
pub use blocks::change_blocks;
pub use discounts::{SoldRates, assign_subsidy, set_subsidy_life, subsidy_place};
pub use fuel_file::remove_prices;
pub use given::{Outcome, Policy, WindowPrices};
pub use keyed::{Edit, item_at};
pub use lacking::Lacking;
pub use levy::{levy_months, record_levy, remove_levy};
pub use means::{Evidence, NewMean, remove_means, write_means};
pub use rates::{SubsidyRates, record_subsidy, remove_rates};
pub use series::{SeriesValue, record_value, remove_value};
pub use setting::{Entry, Setting};
