//! Changes to what is recorded month by month: prices, spot means, series, subsidies and the levy.

mod add;
mod discount;
mod fact;
mod import;
mod repeats;
mod stated;
mod table_words;
#[cfg(test)]
mod tests;
mod values;

pub use add::AddToMonths;
pub use discount::{AddDiscount, DeleteDiscount, ReviseDiscount};
pub use fact::{Fact, series_name, sold_voltages, spot_keys, spot_name, window_name};
pub use import::{Import, Imported, spot_outlook};
pub use stated::{RecordPastPrices, RecordStated};
pub use table_words::{ForgetWords, RememberWords};
pub use values::SetFacts;
