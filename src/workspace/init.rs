//! Starting a workspace, or adding presets to one. No file is overwritten.

use std::path::{Path, PathBuf};

use crate::disk;
use crate::inputs::presets;
use crate::message::msg;
use crate::problem::{Place, Result};

#[derive(Default)]
pub struct Request {
    pub presets: Vec<String>,
    /// The supplier's name. Without one the notices are 見本.
    pub name: Option<String>,
    pub sample: bool,
}

pub struct Report {
    pub wrote: Vec<PathBuf>,
    pub kept: Vec<PathBuf>,
    pub sample: bool,
}

pub fn init(root: &Path, request: &Request) -> Result<Report> {
    let sample = request.sample || request.name.is_none();
    let files =
        presets::files(&request.presets, request.name.as_deref().unwrap_or("見本電力"), sample);
    let (kept, new): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|(name, _)| root.join(name).symlink_metadata().is_ok());
    let has_notices = root.join("inputs").join("notices").exists();
    if new.iter().all(|(name, _)| !name.starts_with("inputs/notices/"))
        || (has_notices && request.presets.is_empty())
    {
        return Err(Place::file(disk::shown(root)).refuse(msg!("workspace-exists")).into());
    }
    disk::write_all(new.iter().map(|(name, text)| (root.join(name), text.clone().into_bytes())))?;
    let paths =
        |files: Vec<(String, String)>| files.iter().map(|(name, _)| root.join(name)).collect();
    Ok(Report { wrote: paths(new), kept: paths(kept), sample })
}
