//! Letting editions stand although a later correction would move them, and months stay withdrawn.

use std::collections::BTreeSet;
use std::path::Path;

use chrono::NaiveDate;
use toml_edit::{InlineTable, Table};

use super::open::Workspace;
use crate::archive::IndexEntry;
use crate::check::decisions::{Decisions, FILE};
use crate::check::{LaterCorrection, later_correction};
use crate::inputs::{Changes, Inputs, changes};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Problem, Result};

/// What stands as it is.
pub struct Accepted {
    pub corrections: Vec<LaterCorrection>,
    /// The last edition of each notice that stays withdrawn.
    pub withdrawn: Vec<IndexEntry>,
}

/// Records that a month's affected editions stand, and that the notices in `ids` which are withdrawn
/// stay so. Those that had a reason keep it.
pub fn accept(
    root: &Path,
    today: NaiveDate,
    month: Month,
    ids: &[String],
    reason: &str,
) -> Result<Accepted> {
    let lock = Inputs::lock(root)?;
    let Workspace { inputs, archive } = &Workspace::open(root, today)?;
    let decisions = Decisions::load(root)?;
    let mut affected = Vec::new();
    for notice in inputs.select(ids)? {
        let Some(entry) = archive.current(&notice.id, month) else { continue };
        let later = later_correction(inputs, archive, &archive.edition(entry)?, NaiveDate::MAX);
        affected.extend(decisions.applied(later));
    }
    let named = BTreeSet::from_iter(ids).into_iter();
    let withdrawals = named.filter_map(|id| archive.standing_withdrawal(id, month));
    let withdrawn: Vec<IndexEntry> =
        withdrawals.map(|withdrawal| withdrawal.entry.clone()).collect();
    if affected.is_empty() && withdrawn.is_empty() {
        return Err(Problem::of(msg!("nothing-to-accept", month)).into());
    }
    let mut changes = Changes::default();
    for later in affected.iter().filter(|later| later.stands.is_none()) {
        let block = stands_block(later, month, today, reason);
        changes.blocks(root, FILE, "stands", |blocks| blocks.push(block))?;
    }
    for entry in withdrawn.iter().filter(|entry| !decisions.stays_withdrawn(entry)) {
        let block = stays_withdrawn_block(entry, today, reason);
        changes.blocks(root, FILE, "stays_withdrawn", |blocks| blocks.push(block))?;
    }
    lock.expect_held()?;
    changes.save(root)?;
    Ok(Accepted { corrections: affected, withdrawn })
}

fn stays_withdrawn_block(entry: &IndexEntry, today: NaiveDate, reason: &str) -> Table {
    changes::block([
        ("month", entry.month.to_string().into()),
        ("notice", entry.notice.as_str().into()),
        ("edition", i64::from(entry.edition).into()),
        ("decided", changes::date(today)),
        ("reason", reason.into()),
    ])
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
