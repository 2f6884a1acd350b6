//! お知らせ: each notice with its preview, revision notices, model bills and their plans.

pub mod bill;
pub mod create;
pub mod deleting;
pub mod end;
mod group;
pub mod list;
mod members;
mod names;
mod new_revision;
pub mod notice;
mod page;
pub mod plan;
mod preview;
mod rates;
pub mod revision;
mod rows;
mod wording;

pub use names::address;
