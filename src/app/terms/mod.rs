//! A tariff's terms and their versions.

mod block;
mod by_method;
mod change;
mod chosen;
pub mod ending;
pub mod fiscal_years;
mod fold;
mod formula;
mod grid;
pub mod holders;
mod market;
pub mod new_term;
mod notation;
mod prices;
pub mod recipe;
mod settings;
mod spot;
pub mod timeline;
mod values;
pub mod version;
mod version_form;
mod vocabulary;
mod yearly;

pub use by_method::settings_of;
