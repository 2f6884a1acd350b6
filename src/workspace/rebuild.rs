//! Making the index and the site anew from the editions.

use std::path::Path;

use chrono::NaiveDate;

use super::commit::{Site, commit};
use crate::archive::salvage::{Salvaged, salvage};
use crate::archive::swap;
use crate::archive::swap::Swap;
use crate::check::{Mismatch, unlisted_edition};
use crate::inputs::Inputs;
use crate::message::msg;
use crate::notice::Templates;
use crate::problem::{Error, Place, Problem, Result};
use crate::progress::Progress;

pub struct Report {
    pub editions: usize,
    /// The editions that the old index did not list, and that were proved before they were taken in.
    pub adopted: Vec<String>,
}

pub fn rebuild(root: &Path, today: NaiveDate, progress: &dyn Progress) -> Result<Report> {
    let lock = Inputs::lock(root)?;
    swap::recover(root, &lock)?;
    let inputs = Inputs::load(root, today)?;
    let templates = Templates::load(root)?;
    let Salvaged { archive, unlisted } = salvage(root)?;
    for entries in archive.by_notice() {
        if entries.iter().any(|entry| unlisted.contains(entry)) {
            let mismatches = unlisted_edition(&inputs, &archive, entries, &unlisted, progress)?;
            Error::unless_empty(mismatches.iter().map(refusal))?;
        }
    }
    let report = Report {
        editions: archive.index.editions.len(),
        adopted: unlisted.iter().map(|entry| archive.path(entry)).collect(),
    };
    if report.editions + archive.index.withdrawn.len() > 0 {
        let swap = Swap::begin(root, &lock, progress)?;
        commit(&inputs, &templates, archive, swap, Site::Afresh)?;
    }
    Ok(report)
}

fn refusal(Mismatch { file, fault }: &Mismatch) -> Problem {
    let place = Place::new(file.as_str(), fault.line.unwrap_or(0));
    place.refuse(msg!("unlisted-and-wrong", fault))
}
