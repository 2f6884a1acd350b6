//! お知らせ: each notice with its preview, revision notices and model bills.

mod addresses;
mod bill;
mod create;
mod end;
mod later;
mod list;
mod members;
mod new_revision;
mod notice;
mod preview;
mod revision;
mod wording;

pub use addresses::address;

use super::screen::Screen;

pub const SCREENS: &[Screen] = &[
    Screen::page("notices", list::show),
    Screen::form("notice", notice::edit),
    Screen::form("notice-preview", notice::preview),
    Screen::form("new-notice", create::edit),
    Screen::form("end", end::edit),
    Screen::form("revision-notice", revision::edit),
    Screen::form("revision-preview", revision::preview),
    Screen::form("model-bill", bill::edit),
    Screen::form("bill-preview", bill::preview),
];
