//! Changes to notices and their model bills.

mod bills;
mod create;
mod deleting;
mod edit;
mod later;
mod members;
mod revisable;
mod revision;
mod rows;
mod sample;
#[cfg(test)]
mod tests;

pub use bills::{SetBill, SetCase};
pub(super) use create::is_or_was_a_notice;
pub use create::{Announcement, CreateNotice};
pub(super) use deleting::delete_file;
pub use deleting::{DeleteBill, DeleteCase, DeleteNotice, DeletePart};
pub use edit::{EditNotice, EndNotice, Paragraphs};
pub use later::SetChoice;
pub(super) use members::forget_tariffs;
pub use members::{candidates, members};
pub use revisable::Revisable;
pub use revision::CreateRevision;
pub use rows::RowChoice;
pub(super) use rows::forget_rows;
pub use sample::SampleBill;
