//! The one reader of other people's tables, for `import` and `reconcile`.
//!
//! A [`Sheet`] is parted into tables by where its months and numbers stand, whatever they are of.
//! Each number then has [`Label`]s, which a [`Lexicon`] reads. Two rules hold throughout. Every
//! number is read, or the [`Account`] lists it as left out. And words that qualify a price and are
//! not understood become a [`Question`], which the team answers once.

mod account;
mod answers;
mod bearing;
mod cell;
pub mod dates;
pub mod fields;
mod file;
mod footnotes;
mod headers;
mod kind;
mod labels;
mod lexicon;
mod meanings;
mod outline;
mod picture;
mod question;
mod readings;
mod remembered;
mod sen;
mod sentences;
mod sheet;
mod titles;
mod view;
pub mod words;

pub use account::Account;
pub use answers::{Answers, ColumnChoice, MonthMeaning};
pub use bearing::Stakes;
pub use cell::Cell;
pub use file::grid;
#[cfg(test)]
pub use file::source;
pub use file::source::{FILE_LIMIT, Source};
pub use kind::{Doubt, Kind};
pub use labels::{Label, Standing};
pub use lexicon::{Certainty, Lexicon};
pub use meanings::{Answer, Meaning, Meanings, Part, Quality};
pub use outline::{Column, Heading, Table};
pub use picture::{Mark, Picture};
pub use question::{Choice, Question, Stop};
pub use readings::best_reading;
pub use remembered::remembered_for;
pub use sheet::Sheet;
pub use view::View;
