//! Taking a notice down that was published by mistake.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::commit::{Site, commit};
use super::open::Workspace;
use crate::archive::index::WITHDRAWAL_FILE;
use crate::archive::swap::Swap;
use crate::archive::{Archive, Withdrawal, edition, json, swap};
use crate::disk;
use crate::inputs::Inputs;
use crate::message::{Message, msg};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::{Problem, Result};
use crate::progress::Progress;
use crate::render::font;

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
    // The notice that is published in its place prints the reason.
    font::expect_printable(request.reason)?;
    let lock = Inputs::lock(root)?;
    swap::recover(root, &lock)?;
    let Workspace { inputs, archive: published } = Workspace::open(root, today)?;
    let templates = Templates::load(root)?;
    let swap = Swap::begin(root, &lock, progress)?;
    let mut archive = published.clone();
    let mut copies = Vec::new();
    let mut addresses = Vec::new();
    for id in BTreeSet::from_iter(request.notices) {
        let Some(current) = published.current(id, request.month) else {
            return Err(nothing_to_withdraw(&published, id, request.month).into());
        };
        for entry in published.editions(id, request.month) {
            let withdrawal = Withdrawal {
                entry: entry.clone(),
                withdrawn_on: today,
                reason: request.reason.into(),
            };
            copies.extend(take_down(&withdrawal, &published, &swap)?);
            archive.index.editions.retain(|other| other != entry);
            archive.index.withdrawn.push(withdrawal);
        }
        addresses.push(format!("{}/{}", swap::FOLDER, current.address()));
    }
    archive.index.withdrawn.sort_by(|one, other| one.entry.key().cmp(&other.entry.key()));
    // The copies count only once the new index lists them, so a kill before that changes nothing.
    progress.proceed()?;
    disk::write_all(copies)?;
    commit(&inputs, &templates, archive, swap, Site::Updated)?;
    Ok(addresses)
}

/// Leaves an edition out of the new archive. Returns the files to keep of it, each with its new path.
fn take_down(
    withdrawal: &Withdrawal,
    published: &Archive,
    swap: &Swap,
) -> Result<Vec<(PathBuf, Vec<u8>)>> {
    let entry = &withdrawal.entry;
    // A damaged record stops the withdrawal.
    published.edition(entry)?;
    let folder = published.locate(&withdrawal.path());
    let mut copies = Vec::new();
    for name in edition::files() {
        let path = format!("{}/{name}", published.path(entry));
        // A lost file must not keep a wrong notice on the site. `check` goes on reporting it.
        if published.locate(&path).exists() {
            copies.push((folder.join(name), published.read(&path)?));
        }
        swap.leave_out(&path);
    }
    copies.push((folder.join(WITHDRAWAL_FILE), json::to_lines(withdrawal)));
    Ok(copies)
}

fn nothing_to_withdraw(archive: &Archive, id: &str, month: Month) -> Problem {
    let of_month = archive.index.editions.iter().filter(|entry| entry.month == month);
    let notices: BTreeSet<&str> = of_month.map(|entry| entry.notice.as_str()).collect();
    if notices.is_empty() {
        return Problem::of(msg!("month-has-nothing-to-withdraw", month));
    }
    let published = Message::joined(notices, ", ");
    Problem::of(msg!("nothing-to-withdraw", id, month, published))
}
