//! Stores editions safely.

mod damage;
pub mod edition;
mod fingerprint;
pub mod index;
pub mod json;
mod listing;
mod mirror;
pub mod old_accounts;
mod old_names;
mod past;
pub mod prices;
pub mod recovery;
pub mod salvage;
mod steady;
pub mod store;
mod summaries;
pub mod swap;
mod takedown;

pub use edition::{Edition, Summary};
pub use index::{IndexEntry, Withdrawal};
pub use listing::{Calculator, ListedRow, ListedTerm, Listing, USUAL_TERMS, is_usual_component};
pub use store::Archive;
pub use takedown::Takedown;
