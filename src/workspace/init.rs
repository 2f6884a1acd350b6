//! Starting a workspace, or adding presets to one. No file is overwritten.

use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::commit;
use crate::check::ignored_by_git;
use crate::disk;
use crate::inputs::presets::Preset;
use crate::inputs::{Inputs, presets};
use crate::message::{Language, msg};
use crate::problem::{Place, Problem, Result};

pub struct Request {
    /// Of the files' comments.
    pub language: Language,
    pub presets: Vec<&'static Preset>,
    /// One notice for all the presets, in place of one for each tariff.
    pub overview: bool,
    /// The supplier's name. Without one the notices are 見本.
    pub name: Option<String>,
    pub sample: bool,
}

pub struct Report {
    pub wrote: Vec<PathBuf>,
    pub kept: Vec<PathBuf>,
    /// Whether the workspace's notices are 見本 now.
    pub sample: bool,
    pub warnings: Vec<Problem>,
}

pub fn init(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let sample = request.sample || request.name.is_none();
    let mut files = presets::files(
        &request.presets,
        request.overview,
        request.language,
        request.name.as_deref().unwrap_or("見本電力"),
        sample,
    );
    files.extend([(commit::ATTRIBUTES.0.into(), commit::ATTRIBUTES.1.into()), workflow(root)]);
    let (kept, new): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|(name, _)| root.join(name).symlink_metadata().is_ok());
    let has_notices = root.join("inputs").join("notices").exists();
    if new.iter().all(|(name, _)| {
        !name.starts_with("inputs/notices/") && !name.starts_with("inputs/tariffs/")
    }) || (has_notices && request.presets.is_empty())
    {
        return Err(Place::file(disk::shown(root)).refuse(msg!("workspace-exists")).into());
    }
    disk::write_all(new.iter().map(|(name, text)| (root.join(name), text.clone().into_bytes())))?;
    let paths =
        |files: Vec<(String, String)>| files.iter().map(|(name, _)| root.join(name)).collect();
    let brand = Inputs::load(root, today).ok().map(|inputs| inputs.brand);
    let mut warnings = Vec::from_iter(ignored_by_git(root));
    if let Some(publisher) = brand
        .as_ref()
        .and_then(|brand| brand.publisher.as_ref())
        .filter(|own| request.name.as_ref().is_some_and(|name| name != *own))
    {
        warnings.push(Place::file("inputs/settings.toml").refuse(msg!("name-was-kept", publisher)));
    }
    if request.presets.iter().any(|preset| preset.area() == Some("okinawa")) {
        warnings.push(Place::file("inputs/subsidies").refuse(msg!("okinawa-subsidy")));
    }
    let overview = "inputs/notices/overview.toml";
    if kept.iter().any(|(name, _)| name == overview) {
        warnings.push(Place::file(overview).refuse(msg!("overview-was-kept")));
    }
    Ok(Report {
        wrote: paths(new),
        kept: paths(kept),
        sample: brand.map_or(sample, |brand| brand.sample),
        warnings,
    })
}

/// The workflow's path from the workspace, and its text. GitHub looks only at the top of a repository.
fn workflow(root: &Path) -> (String, String) {
    let existing = |path: &Path| {
        path.ancestors()
            .find_map(|top| Some(top.canonicalize().ok()?.join(path.strip_prefix(top).ok()?)))
    };
    let absolute =
        std::path::absolute(root).ok().as_deref().and_then(existing).unwrap_or(root.to_owned());
    let within = disk::repository_of(&absolute)
        .and_then(|top| disk::name_within(top, &absolute))
        .unwrap_or_default();
    let parts: Vec<&str> = within.split('/').filter(|part| !part.is_empty()).collect();
    let name = ["nencho"].iter().chain(&parts).copied().collect::<Vec<_>>().join("-");
    (
        format!("{}.github/workflows/{name}.yml", "../".repeat(parts.len())),
        presets::workflow(&within),
    )
}
