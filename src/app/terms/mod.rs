//! A tariff's terms, and the editor of versions that they share with plans.

mod chosen;
mod editor;
mod ending;
pub mod fiscal_years;
mod new_term;
mod outline;
mod prices;
pub mod timeline;
pub mod version;

mod block;
mod by_method;
mod change;
mod fold;
mod formula;
mod grid;
pub mod holders;
mod notation;
pub mod recipe;
mod settings;
mod spot;
mod values;
mod vocabulary;
mod yearly;
pub use by_method::settings_of;

use super::screen::Screen;
pub use editor::Editor;
pub use outline::{Part, RecipeForm, entries};

pub const SCREENS: &[Screen] = &[
    Screen::form("version", version::page),
    Screen::action("version-prices", version::page),
    Screen::form("cancel-version", ending::cancel),
    Screen::form("end-term", ending::end),
    Screen::form("fiscal-years", fiscal_years::page),
    Screen::form("new-term", new_term::page),
    Screen::action("new-term-prices", new_term::page),
];
