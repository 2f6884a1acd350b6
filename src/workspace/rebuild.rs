//! Making the index and the site anew from the editions.

use std::path::Path;

use chrono::NaiveDate;

use super::commit::commit;
use crate::archive::salvage::{Salvaged, salvage};
use crate::archive::swap;
use crate::archive::swap::Swap;
use crate::check::{Mismatch, unlisted_edition};
use crate::inputs::Inputs;
use crate::message::msg;
use crate::notice::Templates;
use crate::problem::{Error, Place, Result};
use crate::progress::Progress;

pub struct Report {
    pub editions: usize,
    /// The editions that the old index did not list, and that were proved before they were taken in.
    pub adopted: Vec<String>,
}

pub fn rebuild(root: &Path, today: NaiveDate, progress: &dyn Progress) -> Result<Report> {
    let lock = Inputs::lock(root)?;
    swap::recover(root, &lock)?;
    let (inputs, templates) = (Inputs::load(root, today)?, Templates::load(root)?);
    let Salvaged { archive, unlisted } = salvage(root)?;
    for entries in archive
        .by_notice()
        .into_iter()
        .filter(|entries| entries.iter().any(|entry| unlisted.contains(entry)))
    {
        Error::unless_empty(
            unlisted_edition(&inputs, &archive, entries, &unlisted, progress)?.iter().map(
                |Mismatch { file, fault }| {
                    Place::new(file.as_str(), fault.line.unwrap_or(0))
                        .refuse(msg!("unlisted-and-wrong", fault))
                },
            ),
        )?;
    }
    let report = Report {
        editions: archive.index.editions.len(),
        adopted: unlisted.iter().map(|entry| archive.path(entry)).collect(),
    };
    if report.editions + archive.index.withdrawn.len() > 0 {
        commit(&inputs, &templates, archive, Swap::begin(root, &lock, progress)?, true)?;
    }
    Ok(report)
}
