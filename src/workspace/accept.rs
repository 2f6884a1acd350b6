//! Letting editions stand although a later correction would move them.

use std::path::Path;

use chrono::NaiveDate;
use toml_edit::{InlineTable, Table};

use super::open::Workspace;
use crate::check::decisions::{Decisions, FILE};
use crate::check::{LaterCorrection, later_correction};
use crate::inputs::{Changes, Inputs, changes};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Problem, Result};

/// Records that a month's affected editions stand, and returns them. Those that had a reason keep it.
pub fn accept(
    root: &Path,
    today: NaiveDate,
    month: Month,
    ids: &[String],
    reason: &str,
) -> Result<Vec<LaterCorrection>> {
    let _lock = Inputs::lock(root)?;
    let Workspace { inputs, archive } = &Workspace::open(root, today)?;
    let decisions = Decisions::load(root)?;
    let mut affected = Vec::new();
    for notice in inputs.select(ids)? {
        let Some(entry) = archive.current(&notice.id, month) else { continue };
        let later = later_correction(inputs, archive, &archive.edition(entry)?);
        affected.extend(decisions.applied(later));
    }
    if affected.is_empty() {
        return Err(Problem::of(msg!("nothing-to-accept", month)).into());
    }
    let undecided: Vec<_> = affected.iter().filter(|later| later.stands.is_none()).collect();
    if !undecided.is_empty() {
        let mut changes = Changes::default();
        changes.blocks(root, FILE, "stands", |blocks| {
            for later in undecided {
                blocks.push(stands_block(later, month, today, reason));
            }
        })?;
        changes.save(root)?;
    }
    Ok(affected)
}

/// The `[[stands]]` block that records the decision on one edition.
fn stands_block(later: &LaterCorrection, month: Month, today: NaiveDate, reason: &str) -> Table {
    let corrected: InlineTable = later
        .figures
        .iter()
        .map(|moved| (&moved.figure, changes::number(moved.corrected)))
        .collect();
    changes::block([
        ("month", month.to_string().into()),
        ("notice", later.notice.as_str().into()),
        ("edition", i64::from(later.edition).into()),
        ("decided", changes::date(today)),
        ("reason", reason.into()),
        ("corrected", corrected.into()),
    ])
}
