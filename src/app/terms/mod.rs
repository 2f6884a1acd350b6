//! A tariff's terms and their versions.

mod block;
mod by_method;
mod change;
mod chosen;
pub mod ending;
mod formula;
mod grid;
mod holders;
pub mod names;
pub mod new_term;
mod notation;
mod prices;
pub mod recipe;
mod settings;
mod spot;
pub mod timeline;
mod values;
pub mod version;
mod vocabulary;

pub use by_method::settings_of;
pub use holders::file_name;
pub use names::{area_name, months_name, qualified, term_name};
