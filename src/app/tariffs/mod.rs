//! 料金メニュー: the list of tariffs, the page of one, and the forms that make and change them.

mod announcement;
pub mod areas;
mod arrivals;
mod by_row;
pub mod copy;
pub mod create;
mod dated_list;
pub mod deleting;
pub mod ending;
mod file;
mod general;
pub mod list;
mod needed;
pub mod page;
mod prices;
pub mod rows;
mod stated;
mod unscaled;
mod utilities;

use super::screen::Screen;

pub const SCREENS: &[Screen] = &[
    Screen::form("revise", |visit| visit.go("tariffs")),
    Screen::page("tariffs", list::show),
    Screen::form("tariff", page::edit),
    Screen::form("new-tariff", create::create),
    Screen::form("copy-tariff", copy::copy),
    Screen::form("end-tariff", ending::end),
    Screen::form("new-area", areas::add),
    Screen::form("new-row", rows::add),
    Screen::action("stated-prices", page::save_stated_prices),
];
