//! This month's notices beside last month's, and publishing exactly those.

mod derivation;
mod drafts;
mod marked;
mod page;
mod publishing;
mod selection;
mod side_by_side;

pub use self::selection::{Selection, printed_reason};
use super::screen::Screen;

pub const SCREENS: &[Screen] = &[
    Screen::page("review", page::show),
    Screen::page("publishing", publishing::ask),
    Screen::action("publish", publishing::publish),
    Screen::page("side-by-side", side_by_side::show),
    Screen::page("marked", marked::marked),
    Screen::page("explain", derivation::explain),
    Screen::page("draft", |visit| drafts::draft(visit, visit.rest_of_address())),
];
