//! 料金メニュー: the list of tariffs, the page of one, and the forms that make and change them.

mod announcement;
mod areas;
mod copy;
mod create;
mod ending;
mod general;
mod list;
mod mending;
mod needs;
mod page;
mod prices;
mod rows;
mod stated;
mod wording;

use super::screen::Screen;

pub const SCREENS: &[Screen] = &[
    Screen::form("revise", |visit| visit.go("tariffs")),
    Screen::page("tariffs", list::show),
    Screen::form("tariff", page::edit),
    Screen::form("new-tariff", create::create),
    Screen::form("copy-tariff", copy::copy),
    Screen::form("end-tariff", ending::end),
    Screen::form("new-area", areas::add),
    Screen::form("area", areas::edit),
    Screen::form("new-row", rows::add),
    Screen::form("row", rows::edit),
    Screen::action("stated-prices", page::save_stated_prices),
];
