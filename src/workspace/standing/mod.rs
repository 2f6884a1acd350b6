//! The one comparison of the inputs with the editions.
//!
//! It is the question before a change is saved, the report after it, the list of what is owed, and
//! what `publish` goes by.

pub mod effects;
pub mod examiner;
mod page;
mod reach;
mod unhashed;

#[cfg(all(test, feature = "builtin-pdf"))]
mod tests;
