//! A tariff's terms, and the editor of versions that they share with plans.

mod chosen;
mod editor;
mod ending;
pub mod fiscal_years;
mod new_term;
mod outline;
mod prices;
pub mod proposed;
pub mod timeline;
pub mod version;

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
