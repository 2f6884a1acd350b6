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
