//! Proving the archive.

use std::path::Path;

use chrono::NaiveDate;

use crate::check::Report;
use crate::inputs::Inputs;
use crate::problem::Result;
use crate::progress::Progress;

pub fn check(root: &Path, today: NaiveDate, progress: &dyn Progress) -> Result<Report> {
    crate::check::check(&Inputs::load(root, today)?, progress)
}
