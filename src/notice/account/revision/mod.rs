//! The accounts of a revision: what changes for each class, and what it is exposed to afterwards.

mod accounts;
mod announcement;
mod change;
mod exposure;
mod words;

pub use accounts::RevisedAccounts;
pub use announcement::{Announcement, Sides};
