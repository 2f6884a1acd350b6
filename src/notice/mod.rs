//! Lays figures and wording out as one format-neutral [`Document`].
//!
//! A template never holds a number. It names a figure by id, and the value comes from the sheet.

pub mod account;
mod calculation;
mod causes;
mod compose;
pub mod document;
mod drawing;
mod figure;
mod footnotes;
mod ignored_keys;
mod inline;
pub mod inquiry;
pub mod japanese;
mod labels;
mod listed;
mod markup;
mod pages;
mod parts;
mod revision;
mod templates;
pub mod unbroken;
mod view;
mod widths;
mod worked;

pub use calculation::{Calculation, Dates, Rules};
pub use compose::Composed;
pub use document::Document;
pub use figure::{EditionNotes, Figure, Origin, PastPrice, Regrouped};
pub use inline::Absent;
pub use labels::{Labels, named_figure};
pub use revision::{RevisedPart, RevisionRules, Settled};
pub use templates::{BUILT_IN, Templates, template_hint};
pub use view::{Event, Gist, Imprint, TariffGist};
