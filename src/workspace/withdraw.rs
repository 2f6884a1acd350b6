//! Taking a notice down that was published by mistake.

use std::collections::BTreeSet;
use std::path::Path;

use chrono::NaiveDate;

use super::commit::commit;
use super::open::Workspace;
use crate::archive::index::WITHDRAWAL_FILE;
use crate::archive::swap::Swap;
use crate::archive::{Withdrawal, edition, json, swap};
use crate::disk;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::progress::Progress;

pub struct Request<'a> {
    pub month: Month,
    pub notices: &'a [String],
    /// Printed on the page that takes the notice's place.
    pub reason: &'a str,
}

/// Returns the addresses that were taken down, from the workspace's root.
pub fn withdraw(
    root: &Path,
    today: NaiveDate,
    request: &Request,
    progress: &dyn Progress,
) -> Result<Vec<String>> {
    let lock = Inputs::lock(root)?;
    swap::recover(root, &lock)?;
    let (Workspace { inputs, archive: old }, templates) =
        (Workspace::open(root, today)?, Templates::load(root)?);
    let (month, mut archive, swap) =
        (request.month, old.clone(), Swap::begin(root, &lock, progress)?);
    let (mut kept, mut addresses) = (Vec::new(), Vec::new());
    for id in BTreeSet::from_iter(request.notices) {
        let current = old.current(id, month).ok_or_else(|| {
            let published = old
                .index
                .editions
                .iter()
                .filter(|entry| entry.month == month)
                .map(|entry| entry.notice.as_str());
            let published = Message::joined(BTreeSet::from_iter(published), ", ");
            Problem::of(msg!("nothing-to-withdraw", id, month, published))
        })?;
        for entry in old.editions(id, month) {
            let withdrawal = Withdrawal {
                entry: entry.clone(),
                withdrawn_on: today,
                reason: request.reason.into(),
            };
            old.edition(entry)?;
            for name in edition::files() {
                let path = format!("{}/{name}", old.path(entry));
                kept.push((old.locate(&withdrawal.path()).join(name), old.read(&path)?));
                swap.leave_out(&path);
            }
            swap.leave_out(&entry.retired_path());
            kept.push((
                old.locate(&withdrawal.path()).join(WITHDRAWAL_FILE),
                json::to_lines(&withdrawal),
            ));
            archive.index.editions.retain(|other| other != entry);
            archive.index.withdrawn.push(withdrawal);
        }
        addresses.push(format!("{}/{}", swap::FOLDER, current.address()));
    }
    archive.index.withdrawn.sort_by(|one, other| one.entry.key().cmp(&other.entry.key()));
    // The copies count only once the new index lists them, so a kill before that changes nothing.
    progress.proceed()?;
    disk::write_all(kept)?;
    commit(&inputs, &templates, archive, swap, false)?;
    Ok(addresses)
}
