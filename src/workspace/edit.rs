//! Changing a workspace's tariffs, plans, notices and settings: all of the change, or none.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;
use indexmap::IndexSet;
use toml_edit::Value;

use super::headlines::Headlines;
use super::open::Workspace;
use super::stamp;
use crate::check::guards;
use crate::disk;
use crate::inputs::edit::blocks::Address;
use crate::inputs::{Changes, Inputs, SETTINGS_FILE, picture_kind};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Place, Problem, Result};

const MAX_LOGO_BYTES: usize = 1 << 20;

/// New values by their paths in a block. `None` removes a key.
pub type Values = Vec<(String, Option<Value>)>;

/// One change to one file of the inputs.
pub enum Edit {
    Set(Address, Values),
    /// Removes the block's `unconfirmed` marks.
    Confirm(Address),
    /// A copy of the block from a month on, with other values.
    NewVersion(Address, Month, Values),
    /// Adds TOML at the end of a file, which is created if need be.
    Append(String, toml_edit::Table),
    Logo(Vec<u8>),
}

pub struct Request {
    pub edits: Vec<Edit>,
    /// The [`stamp`](super::stamp::stamp) of the workspace that the user was looking at.
    pub seen: String,
    /// The month to show the effect in.
    pub month: Month,
    pub dry_run: bool,
}

pub struct Report {
    /// The month whose prices show the effect: the one asked for, or while that lacks them an earlier one.
    pub priced_in: Month,
    pub before: Headlines,
    pub after: Headlines,
    /// What the guards say of the month afterwards.
    pub warnings: Vec<Problem>,
    /// Whether the month, or a later one, is published already.
    pub is_published: bool,
}

pub fn edit(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let _lock = Inputs::lock(root)?;
    stamp::expect_unchanged(root, today, &request.seen)?;
    // A logo must be on disk to be validated, so a new one is taken away again if nothing is saved.
    let new_logo = request.edits.iter().find_map(|edit| edit.new_logo_path(root));
    let report = apply_all(root, today, request);
    if let Some(path) = new_logo.filter(|_| report.is_err() || request.dry_run) {
        let _ = std::fs::remove_file(path);
    }
    report
}

fn apply_all(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let month = request.month;
    let mut workspace = Workspace::open(root, today)?;
    let priced_in = month_with_prices(&workspace, month);
    let before = Headlines::under(&workspace, priced_in, month);

    let mut changes = Changes::default();
    for edit in &request.edits {
        edit.apply(root, &mut changes)?;
    }
    workspace.inputs = workspace.inputs.after(&changes)?;
    let warnings = guard_warnings(&workspace, month)?;
    if !request.dry_run {
        changes.save(root)?;
    }
    Ok(Report {
        priced_in,
        before,
        after: Headlines::under(&workspace, priced_in, month),
        warnings,
        is_published: workspace.archive.index.editions.iter().any(|entry| entry.month >= month),
    })
}

/// `month`, or while that lacks its prices the latest that has them, if that is earlier.
fn month_with_prices(workspace: &Workspace, month: Month) -> Month {
    if Headlines::of(workspace, month).gaps.is_empty() {
        return month;
    }
    workspace.inputs.latest_month(&[]).map_or(month, |latest| latest.min(month))
}

fn guard_warnings(workspace: &Workspace, month: Month) -> Result<Vec<Problem>> {
    let Workspace { inputs, archive } = workspace;
    let mut warnings = IndexSet::new();
    for notice in workspace.notices_in(month) {
        let calculation = workspace.calculate(notice, month, inputs.today);
        warnings.extend(guards::judge(inputs, archive, &calculation)?.problems().cloned());
    }
    Ok(warnings.into_iter().collect())
}

/// The name that a logo gets. It follows from the picture, so that no other file is replaced.
pub fn logo_name(bytes: &[u8]) -> Result<String, Problem> {
    let ending = picture_kind(bytes).filter(|_| bytes.len() <= MAX_LOGO_BYTES);
    let ending = ending.ok_or_else(|| Problem::of(msg!("logo-is-no-picture")))?;
    Ok(format!("logo-{}.{ending}", &disk::sha256(bytes)[..8]))
}

impl Edit {
    /// Where it would write a logo that is not there yet.
    fn new_logo_path(&self, root: &Path) -> Option<PathBuf> {
        let Self::Logo(bytes) = self else { return None };
        let path = root.join("inputs").join(logo_name(bytes).ok()?);
        (!path.exists()).then_some(path)
    }

    fn apply(&self, root: &Path, changes: &mut Changes) -> Result<()> {
        match self {
            Self::Set(address, values) => address.set(root, changes, values)?,
            Self::Confirm(address) => address.confirm(root, changes)?,
            Self::NewVersion(address, from, values) => {
                address.branch(root, changes, *from)?.set(root, changes, values)?
            }
            Self::Append(file, table) => changes.document(root, file, |document| {
                if let Some((key, _)) = table.iter().find(|(key, _)| document.contains_key(key)) {
                    return Err(Place::file(file.as_str()).refuse(msg!("has-key-already", key)));
                }
                document.extend(table.iter().map(|(key, item)| (key, item.clone())));
                Ok(())
            })?,
            Self::Logo(bytes) => {
                let name = logo_name(bytes)?;
                disk::write(&root.join("inputs").join(&name), bytes.clone())?;
                settings().set(root, changes, &[("logo".into(), Some(name.into()))])?;
            }
        }
        Ok(())
    }
}

/// The keys of a file that stand before any block.
pub fn top_of(file: impl Into<String>) -> Address {
    Address { file: file.into(), kind: String::new(), index: 0 }
}

pub fn settings() -> Address {
    top_of(SETTINGS_FILE)
}
