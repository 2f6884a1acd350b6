//! Letting editions stand although a later correction would move them.

use std::path::Path;

use chrono::NaiveDate;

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
    for entry in
        inputs.select(ids)?.into_iter().filter_map(|notice| archive.current(&notice.id, month))
    {
        affected.extend(decisions.applied(later_correction(
            inputs,
            archive,
            &archive.edition(entry)?,
        )));
    }
    if affected.is_empty() {
        return Err(Problem::of(msg!("nothing-to-accept", month)).into());
    }
    let open: Vec<&LaterCorrection> =
        affected.iter().filter(|later| later.stands.is_none()).collect();
    if !open.is_empty() {
        let mut changes = Changes::default();
        changes.blocks(root, FILE, "stands", |blocks| {
            for later in open {
                let corrected = toml_edit::InlineTable::from_iter(
                    later
                        .figures
                        .iter()
                        .map(|moved| (&moved.figure, changes::number(moved.corrected))),
                );
                blocks.push(changes::block([
                    ("month", month.to_string().into()),
                    ("notice", later.notice.as_str().into()),
                    ("edition", i64::from(later.edition).into()),
                    ("decided", changes::date(today)),
                    ("reason", reason.into()),
                    ("corrected", corrected.into()),
                ]));
            }
        })?;
        changes.save(root)?;
    }
    Ok(affected)
}
