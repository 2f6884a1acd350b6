//! Finding prices in other people's files.

mod formats;
mod shapes;
mod sheets;
mod spot;
mod table_meanings;
mod tables;
