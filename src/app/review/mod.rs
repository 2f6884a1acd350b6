//! This month's notices beside last month's, and approving and publishing exactly those.

mod approving;
mod derivation;
mod drafts;
mod marked;
mod page;
mod publishing;
mod selection;
mod side_by_side;
mod sign_offs;

pub use self::selection::{Selection, printed_reason};
pub use self::sign_offs::{SignOffs, who_approved};
use super::screen::Screen;

pub const SCREENS: &[Screen] = &[
    Screen::page("review", page::show),
    Screen::form("approve", approving::approve),
    Screen::page("publishing", publishing::ask),
    Screen::action("publish", publishing::publish),
    Screen::page("side-by-side", side_by_side::show),
    Screen::page("marked", marked::marked),
    Screen::page("explain", derivation::explain),
    Screen::page("draft", |visit| drafts::draft(visit, visit.rest_of_address())),
];
