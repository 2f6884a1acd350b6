//! A workspace's inputs and archive, read once for an operation.

use std::path::Path;

use chrono::NaiveDate;

use crate::archive::Archive;
use crate::inputs::{Inputs, Notice};
use crate::notice::Calculation;
use crate::pricing::Month;
use crate::problem::Result;

/// A workspace's inputs, and what it has published.
pub struct Workspace {
    pub inputs: Inputs,
    pub archive: Archive,
}

impl Workspace {
    pub fn open(root: &Path, today: NaiveDate) -> Result<Self> {
        let (inputs, archive) = rayon::join(|| Inputs::load(root, today), || Archive::open(root));
        Ok(Self { inputs: inputs?, archive: archive? })
    }

    /// The notices that are issued in `month`.
    pub fn notices_in(&self, month: Month) -> impl Iterator<Item = &Notice> {
        self.inputs.notices.iter().filter(move |notice| notice.period.contains(month))
    }

    pub fn calculate<'a>(
        &'a self,
        notice: &'a Notice,
        month: Month,
        as_of: NaiveDate,
    ) -> Calculation<'a> {
        Calculation::new(&self.inputs, notice, month, self.archive.dates(notice, month, as_of))
    }
}
