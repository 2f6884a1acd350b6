//! Whether every published figure follows from the inputs.

use serde::Serialize;

use super::issue::Issue;
use crate::app::visit::{Unwatched, Visit};
use crate::archive::IndexEntry;
use crate::check::{self, Report};
use crate::message::Said;
use crate::problem::Result;
use crate::workspace::Workspace;

const MOST_FAULTS: usize = 50;

#[derive(Serialize)]
pub struct Proof {
    editions: usize,
    figures: usize,
    /// The current editions that have a fault.
    differing: Vec<Issue>,
    /// As the command line words them.
    faults: Vec<String>,
}

impl Proof {
    pub fn of(visit: &Visit, Workspace { inputs, archive }: &Workspace) -> Result<Self> {
        let report = check::check(inputs, &Unwatched)?;
        let entries = archive.index.editions.iter();
        let differing = entries
            .filter(|entry| archive.is_current(entry) && has_fault(&report, entry))
            .map(|entry| Issue::new(visit, inputs, &entry.notice, entry.month));
        let faults = report.mismatches.iter().take(MOST_FAULTS);
        let faults = faults
            .map(|it| format!("{}: {}", it.file, it.fault.said().text(visit.session.language)));
        Ok(Self {
            editions: report.editions,
            figures: report.recomputed,
            differing: differing.collect(),
            faults: faults.collect(),
        })
    }
}

fn has_fault(report: &Report, entry: &IndexEntry) -> bool {
    let own_folder = format!("/{}", entry.address());
    let mut folders = report.mismatches.iter().filter_map(|it| it.file.rsplit_once('/'));
    folders.any(|(folder, _)| folder.ends_with(&own_folder))
}
