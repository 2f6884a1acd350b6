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
    let matches = |name: &str| {
        let file = name.rsplit('/').next().unwrap_or(name);
        [name, file].iter().any(|form| *form == wanted || form.split('.').next() == Some(&wanted))
    };
    let [(name, text)] = BUILT_IN.iter().filter(|(name, _)| matches(name)).collect::<Vec<_>>()[..]
    else {
        let near = suggest(&wanted, BUILT_IN.iter().map(|(name, _)| *name));
        return Err(Problem::of(msg!("not-one-template", wanted, near)).into());
    };
    if path(root, name).exists() {
        return Err(Place::file(format!("templates/{name}"))
            .refuse(msg!("template-exists"))
            .into());
    }
    disk::write(&path(root, name), *text)?;
    Ok(path(root, name))
}
