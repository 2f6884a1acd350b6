//! A tariff's terms and their versions.

mod block;
mod change;
mod chosen;
pub mod ending;
mod formula;
mod grid;
mod holders;
mod names;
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

pub use holders::file_name;
pub use names::{area_name, months_name, qualified, term_name};
pub use settings::settings_of;
