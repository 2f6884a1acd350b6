//! The team's own tables of averages and series.
//!
//! A sheet is looked at as it stands and turned on its side, so that months across are months down.
//! Headings that name a fuel or a series anchor a header; the columns under it that hold months
//! divide it into tables. Whatever the sheet does not settle is asked, never guessed.

mod answers;
mod columns;
mod dates;
mod fields;
mod filing;
mod find;
mod forecasts;
mod headers;
mod months;
mod outline;
mod rows;
mod sen;
mod series;
mod units;
mod verdict;
mod view;
mod wanted;
mod words;

pub use answers::{Answers, ColumnChoice, Meaning, Question, Stop};
pub use dates::{Year, when};
pub use find::{Tables, find};
pub use view::{Cell, View};
