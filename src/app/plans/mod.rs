//! The plans of model bills.

mod group;
mod plan;
mod rates;

use super::screen::Screen;
pub use plan::file_of;

pub const SCREENS: &[Screen] =
    &[Screen::page("plans", plan::list), Screen::form("plan", plan::edit)];
