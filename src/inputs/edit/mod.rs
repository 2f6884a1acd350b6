//! Recording values in the inputs.

mod averages;
mod billed;
mod bills;
mod blocks;
mod comments;
mod dated_list;
mod discounts;
mod fuel_file;
mod given;
pub mod inherited;
mod keyed;
mod lacking;
mod levy;
mod lists;
mod means;
mod rates;
mod series;
mod setting;
pub mod versions;
mod words;

pub use averages::record_averages;
pub use bills::{CustomerForm, ModelCustomer, add_bill, remove_bill};
pub use blocks::change_blocks;
pub use dated_list::{DatedList, Listed};
pub use discounts::{SoldRates, set_subsidy_life, subsidy_place};
pub use fuel_file::remove_prices;
pub use given::{Outcome, Policy, WindowPrices};
pub use inherited::assign_subsidy;
pub use keyed::{Edit, item_at};
pub use lacking::Lacking;
pub use levy::{levy_months, record_levy, remove_levy};
pub use means::{Evidence, NewMean, remove_means, write_means};
pub use rates::{SubsidyRates, record_subsidy, remove_rates};
pub use series::{SeriesValue, record_value, remove_value};
pub use setting::{Entry, Setting};
pub use words::{bare_text, month_at, words_of};
