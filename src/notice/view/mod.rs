//! What a template may know: names, dates and which sections apply. Never an amount.
//!
//! The structs here are the templates' reference: each field is a variable. Users' copied-out
//! templates read them, so a field may be added, but none renamed or removed.

mod bill;
mod columns;
mod context;
mod corrections;
mod equations;
mod gist;
mod history;
mod market;
mod monthly;
mod overview;
mod priced;
mod reach;
mod reasons;
mod replaced;
mod revision;
mod rows;
mod scheme;
mod steps;
mod subsidies;
mod terms;
mod working;

pub use context::{Event, NoticeContext};
pub use gist::{Gist, Imprint, TariffGist};
pub(super) use overview::Names;
pub(super) use priced::Priced;
