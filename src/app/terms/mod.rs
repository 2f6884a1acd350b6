//! A tariff's terms and their versions.

mod block;
mod formula;
mod grid;
mod holders;
mod names;
mod notation;
pub mod recipe;
mod settings;
mod spot;
pub mod timeline;
mod vocabulary;

pub use names::term_name;
pub use settings::settings_of;
