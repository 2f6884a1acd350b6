//! What the pages that read tables share: the files that wait, the answers, and the table as it was read.
//!
//! The files wait in the session and the answers in the address, so such a page can be reloaded.

mod answers;
mod meaning_names;
mod questions;
pub mod upload;
mod view;

pub use answers::{Given, is_answering, remembers, saves_answers};
pub use view::{Outcome, Saving, TableView};
