//! お知らせ: each notice with its preview, revision notices, model bills and their plans.

pub mod bill;
pub mod create;
pub mod deleting;
pub mod end;
mod group;
pub mod list;
mod members;
mod names;
mod new_revision;
pub mod notice;
mod preview;
pub mod revision;
mod rows;
mod wording;

use super::screen::Screen;
pub use names::address;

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
