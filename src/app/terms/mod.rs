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
mod outline;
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

use super::screen::Screen;
pub use by_method::settings_of;
pub use outline::RecipeForm;

pub const SCREENS: &[Screen] = &[
    Screen::form("version", version::page),
    Screen::action("version-prices", version::live),
    Screen::form("cancel-version", ending::cancel),
    Screen::form("end-term", ending::end),
    Screen::form("fiscal-years", fiscal_years::page),
    Screen::form("new-term", new_term::page),
    Screen::action("new-term-prices", new_term::live),
];
