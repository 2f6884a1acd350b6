//! The context of the `revision` layout.

mod cases;
mod chapter;
mod gauges;
mod methods;
mod past;
mod prices;
mod released;
mod summary;

use serde::Serialize;

use self::chapter::Chapter;
use self::released::PartView;
pub use self::summary::Summary;
use crate::inputs::Revision;
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;

#[derive(Serialize)]
pub struct RevisionContext<'a> {
    /// The month whose prices both sides use, if it is not the revision's own.
    priced_in: Option<String>,
    pending_approval: bool,
    /// What stands in the frame, and in the e-mail.
    revision: Summary<'a>,
    /// One for each part.
    chapters: Vec<Chapter<'a>>,
    /// For the templates of releases up to 0.3.
    parts: Vec<PartView<'a>>,
}

impl<'a> RevisionContext<'a> {
    pub fn new(calculation: &'a Calculation, revision: &'a Revision, labels: &'a Labels) -> Self {
        let parts = || calculation.revised.iter();
        let summary = Summary::of(calculation, revision, labels);
        Self {
            priced_in: summary.priced_in.clone(),
            pending_approval: revision.pending_approval,
            revision: summary,
            chapters: parts().map(|part| Chapter::of(calculation, part, labels)).collect(),
            parts: parts().flat_map(|part| PartView::list(calculation, part, labels)).collect(),
        }
    }
}
