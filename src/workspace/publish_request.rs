//! What `publish` is asked to do.

use chrono::NaiveDate;

use crate::pricing::{Month, Period};
use crate::render::pdf::Choice;

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub months: Period,
    pub notices: &'a [String],
    pub as_of: Option<NaiveDate>,
    /// Why editions that differ are reissued.
    pub correct: Option<&'a str>,
    /// Go on past what looks like a slip.
    pub force: bool,
    pub engine: Option<Choice>,
}

impl Request<'_> {
    /// `nencho publish MONTH`, with no flag.
    pub fn plain(month: Month) -> Self {
        Self {
            months: Period::single(month),
            notices: &[],
            as_of: None,
            correct: None,
            force: false,
            engine: None,
        }
    }

    /// Such a correction publishes no notice for the first time.
    pub(super) fn corrects_all(&self) -> bool {
        self.correct.is_some() && self.notices.is_empty()
    }

    pub(super) fn corrects_by_name(&self) -> bool {
        self.correct.is_some() && !self.notices.is_empty()
    }
}
