//! Copying a built-in template into the workspace.

use std::path::{Path, PathBuf};

use crate::disk;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::notice::BUILT_IN;
use crate::problem::{Place, Problem, Result, suggest};

fn path(root: &Path, name: &str) -> PathBuf {
    root.join("templates").join(name)
}

/// Each template's name, and whether the workspace has its own.
pub fn list(root: &Path) -> Vec<(&'static str, bool)> {
    BUILT_IN.iter().map(|(name, _)| (*name, path(root, name).exists())).collect()
}

/// The template's folder and ending may be left out of `wanted`.
pub fn copy_out(root: &Path, wanted: &str) -> Result<PathBuf> {
    Inputs::expect_at(root)?;
    let wanted = wanted.replace('\\', "/");
    let matching: Vec<_> = BUILT_IN.iter().filter(|(name, _)| goes_by(name, &wanted)).collect();
    let [(name, text)] = matching[..] else {
        let near = suggest(&wanted, BUILT_IN.iter().map(|(name, _)| *name));
        return Err(Problem::of(msg!("not-one-template", wanted, near)).into());
    };
    let target = path(root, name);
    if target.exists() {
        let place = Place::file(format!("templates/{name}"));
        return Err(place.refuse(msg!("template-exists")).into());
    }
    disk::write(&target, *text)?;
    Ok(target)
}

/// `parts/bill.xml` also goes by `parts/bill`, `bill.xml` and `bill`.
fn goes_by(name: &str, wanted: &str) -> bool {
    let file = name.rsplit('/').next().unwrap_or(name);
    [name, file].into_iter().any(|form| form == wanted || form.split('.').next() == Some(wanted))
}
