//! All that is true for each class of customers in one month, against the month before.
//!
//! A customer belongs to one class: a tariff, a row and a set. Whatever is said to customers is said
//! from these accounts, as statements that each name the classes they are true of.
//!
//! Templates read these structs and editions store them, so a field may be added, but none renamed
//! or removed.

mod accounts;
mod amount;
mod audience;
mod bills;
mod caps;
mod class;
mod customers;
mod facts;
mod movement;
mod payers;
mod personal;
mod rates;
mod revision;
mod scope;
mod stories;
mod telling;
mod wording;

pub use accounts::Accounts;
pub use amount::Amount;
pub use caps::Cap;
pub use class::{Class, minimum_block, row_note};
pub use facts::{Account, Facts};
pub use movement::{Movement, Reason};
pub(super) use personal::Personal;
pub use rates::{Rate, Turn};
pub use revision::{Announcement, RevisedAccounts, Sides};
pub use scope::Scope;
pub use telling::Telling;
