//! What `add` and `import` share: changes are validated in memory, and then saved together.

use std::path::Path;

use chrono::NaiveDate;

use super::stamp;
use crate::disk::Lock;
use crate::inputs::edit::Policy;
use crate::inputs::{Changes, Inputs};
use crate::message::{Message, Said, msg};
use crate::problem::Result;

/// How values are to be recorded.
#[derive(Clone, Default)]
pub struct Recording {
    /// The day of a correction to known prices.
    pub corrected_on: Option<NaiveDate>,
    pub source: Option<String>,
    /// Accept what looks like a slip.
    pub force: bool,
    /// Overwrite a recorded value that was wrong.
    pub replace: bool,
    pub dry_run: bool,
    /// The stamp of the workspace that the user was looking at, if that must still hold.
    pub seen: Option<String>,
}

/// What was written to the inputs.
pub enum Saved {
    DryRun,
    /// The files that changed, if any.
    Files(Vec<String>),
}

impl Recording {
    pub(super) fn policy(&self) -> Policy<'_> {
        Policy {
            source: self.source.as_deref(),
            unconfirmed: None,
            corrected_on: self.corrected_on,
            force: self.force,
            what_if: self.dry_run,
            replace: self.replace,
        }
    }

    /// Reads the inputs, locked against other runs unless nothing will be written.
    pub(super) fn begin(&self, root: &Path, today: NaiveDate) -> Result<(Inputs, Option<Lock>)> {
        let lock = if self.dry_run { None } else { Some(Inputs::lock(root)?) };
        if let Some(seen) = &self.seen {
            stamp::expect_unchanged(root, today, seen)?;
        }
        Ok((Inputs::load(root, today)?, lock))
    }

    pub(super) fn finish(&self, root: &Path, changes: &Changes) -> Result<Saved> {
        if self.dry_run {
            return Ok(Saved::DryRun);
        }
        changes.save(root)?;
        Ok(Saved::Files(changes.names().map(Into::into).collect()))
    }
}

impl Said for Saved {
    fn said(&self) -> Message {
        match self {
            Self::DryRun => msg!("dry-run"),
            Self::Files(names) if names.is_empty() => msg!("nothing-changed"),
            Self::Files(names) => msg!("wrote-files", names = names.join(", ")),
        }
    }
}
