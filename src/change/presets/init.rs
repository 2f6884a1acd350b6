//! Starting a workspace, or adding presets to one. Nothing that it holds is overwritten.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use chrono::NaiveDate;

use super::add::{AddPresets, Listing, is_notice_or_tariff};
use crate::check::ignored_by_git;
use crate::disk;
use crate::inputs::presets::Preset;
use crate::inputs::{Inputs, SETTINGS_FILE, presets};
use crate::message::{Language, msg};
use crate::pricing::Area;
use crate::problem::{Place, Problem, Result};
use crate::workspace::{Workspace, commit};

pub struct Request {
    /// Of the files' comments.
    pub language: Language,
    pub presets: Vec<&'static Preset>,
    /// Of the starters that follow the spot price. If empty, those of the other tariffs.
    pub areas: Vec<Area>,
    /// One notice for all the presets, in place of one for each tariff.
    pub overview: bool,
    /// The supplier's name. Without one the notices are 見本.
    pub name: Option<String>,
    pub sample: bool,
}

impl Request {
    fn is_sample(&self) -> bool {
        self.sample || self.name.is_none()
    }

    /// What a new workspace gets. `areas` are the starters'.
    fn files(&self, areas: &[Area]) -> Files {
        let publisher = self.name.as_deref().unwrap_or("見本電力");
        presets::files(
            &self.presets,
            areas,
            self.overview,
            self.language,
            publisher,
            self.is_sample(),
        )
    }

    /// Whether a starter needs an area, and nothing says which.
    pub fn lacks_area(&self, root: &Path, today: NaiveDate) -> bool {
        self.presets.iter().any(|preset| preset.takes_areas())
            && self.starter_areas(root, today).is_empty()
    }

    /// From north to south: the areas that were asked for, or else those of the other presets, or
    /// else those of the workspace's tariffs. Only an area with a spot price counts.
    fn starter_areas(&self, root: &Path, today: NaiveDate) -> Vec<Area> {
        let mut areas = traded_areas(|area| self.areas.contains(&area));
        if areas.is_empty() {
            areas = traded_areas(|area| {
                self.presets.iter().any(|preset| preset.area() == Some(area.key()))
            });
        }
        if areas.is_empty()
            && let Ok(inputs) = Inputs::load(root, today)
        {
            areas =
                traded_areas(|area| inputs.tariffs.iter().any(|tariff| tariff.area == Some(area)));
        }
        areas
    }
}

/// The supply areas that have a spot price and are wanted.
pub fn traded_areas(is_wanted: impl Fn(Area) -> bool) -> Vec<Area> {
    Area::supplied().filter(|area| area.is_traded() && is_wanted(*area)).collect()
}

pub struct Report {
    pub wrote: Vec<PathBuf>,
    /// The files that were there, and gained values that the presets need.
    pub extended: Vec<PathBuf>,
    pub kept: Vec<PathBuf>,
    /// Whether the workspace's notices are 見本 now.
    pub sample: bool,
    pub warnings: Vec<Problem>,
}

/// Texts by their paths from the workspace's root.
type Files = BTreeMap<String, String>;

pub fn init(root: &Path, today: NaiveDate, request: &Request) -> Result<Report> {
    let sample = request.is_sample();
    let areas = request.starter_areas(root, today);
    let mut files = request.files(&areas);
    files.extend(repository_files(root));

    let (kept, new): (Files, Files) =
        files.into_iter().partition(|(name, _)| root.join(name).symlink_metadata().is_ok());
    let adds_something = new.keys().any(|name| is_notice_or_tariff(name));
    let has_notices = root.join("inputs").join("notices").exists();
    if !adds_something || (has_notices && request.presets.is_empty()) {
        return Err(Place::file(disk::shown(root)).refuse(msg!("workspace-exists")).into());
    }
    let written = add_to_workspace(root, today, request, &areas)?;
    let is_written = |name: &&String| written.iter().flatten().any(|own| own == *name);
    let others = new.iter().filter(|(name, _)| !is_written(name));
    disk::write_all(others.map(|(name, text)| (root.join(name), text.clone().into_bytes())))?;

    let loaded = Inputs::load(root, today);
    let brand = loaded.as_ref().ok().map(|inputs| inputs.brand.clone());
    let sample = brand.as_ref().map_or(sample, |brand| brand.sample);
    let mut warnings = warnings(root, request, brand.and_then(|brand| brand.publisher), &kept);
    warnings.extend(request.presets.iter().filter_map(|preset| caveat(preset, &areas, &new)));
    if written.is_none() && kept.keys().any(|name| name.starts_with("inputs/")) {
        warnings.extend(loaded.err().into_iter().flat_map(|error| error.problems));
        warnings.push(Place::file("inputs").refuse(msg!("values-not-added")));
    }
    let (extended, untouched): (Vec<_>, Vec<_>) = kept.keys().partition(is_written);
    Ok(Report {
        wrote: new.keys().map(|name| root.join(name)).collect(),
        extended: extended.iter().map(|name| root.join(name)).collect(),
        kept: untouched.iter().map(|name| root.join(name)).collect(),
        sample,
        warnings,
    })
}

/// Starts a workspace that has no tariff yet, in a folder that holds none.
pub fn without_tariffs(root: &Path, request: &Request) -> Result<()> {
    let mut files = request.files(&[]);
    files.extend(repository_files(root));
    files.retain(|name, _| {
        !is_notice_or_tariff(name) && root.join(name).symlink_metadata().is_err()
    });
    disk::write_all(files.into_iter().map(|(name, text)| (root.join(name), text.into_bytes())))
}

fn repository_files(root: &Path) -> Files {
    let within = path_within_repository(root);
    Files::from([
        (commit::ATTRIBUTES_FILE.into(), commit::ATTRIBUTES.into()),
        (workflow_path(&within), presets::workflow(&within)),
    ])
}

/// Returns the inputs that were written. `None` if there is no sound workspace to add to.
fn add_to_workspace(
    root: &Path,
    today: NaiveDate,
    request: &Request,
    areas: &[Area],
) -> Result<Option<Vec<String>>> {
    if !root.join(SETTINGS_FILE).exists() {
        return Ok(None);
    }
    let lock = Inputs::lock(root)?;
    let Ok(workspace) = Workspace::open(root, today) else { return Ok(None) };
    let proposal = workspace.propose(&AddPresets {
        presets: request.presets.clone(),
        areas: areas.to_vec(),
        listing: if request.overview { Listing::NewOverview } else { Listing::OneEach },
        from: None,
        language: request.language,
    })?;
    proposal.commit(&lock)?;
    Ok(Some(proposal.files().map(String::from).collect()))
}

/// What the user must know of a preset whose tariff is among the `new` files.
fn caveat(preset: &Preset, areas: &[Area], new: &Files) -> Option<Problem> {
    let (file, _) = new.get_key_value(&format!("inputs/tariffs/{}.toml", preset.id()))?;
    let place = Place::file(file.as_str());
    if let Some(since) = preset.superseded_in() {
        return Some(place.refuse(msg!("preset-is-superseded", since)));
    }
    (preset.takes_areas() && areas.is_empty()).then(|| place.refuse(msg!("starter-area-assumed")))
}

/// `publisher` is the name that the settings have, now that the files are written.
fn warnings(
    root: &Path,
    request: &Request,
    publisher: Option<String>,
    kept: &Files,
) -> Vec<Problem> {
    let mut warnings = Vec::from_iter(ignored_by_git(root));
    if let Some(publisher) = publisher
        && request.name.as_ref().is_some_and(|name| *name != publisher)
    {
        warnings.push(Place::file("inputs/settings.toml").refuse(msg!("name-was-kept", publisher)));
    }
    if request.presets.iter().any(|preset| preset.area() == Some("okinawa")) {
        warnings.push(Place::file("inputs/subsidies").refuse(msg!("okinawa-subsidy")));
    }
    let overview = presets::OVERVIEW_FILE;
    if kept.contains_key(overview) {
        warnings.push(Place::file(overview).refuse(msg!("overview-was-kept")));
    }
    warnings
}

/// The workspace's path from the top of its Git repository; empty at the top, or without one.
fn path_within_repository(root: &Path) -> String {
    let absolute = resolved(root).unwrap_or(root.to_owned());
    let top = disk::repository_of(&absolute);
    top.and_then(|top| disk::name_within(top, &absolute)).unwrap_or_default()
}

/// The absolute form of a path that may not exist yet, with links followed as far as it does.
fn resolved(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    path.ancestors().find_map(|ancestor| {
        let rest = path.strip_prefix(ancestor).ok()?;
        Some(ancestor.canonicalize().ok()?.join(rest))
    })
}

/// The workflow's path from the workspace. GitHub looks only at the top of a repository.
fn workflow_path(within: &str) -> String {
    let mut top = String::new();
    let mut name = String::from("nencho");
    for folder in within.split('/').filter(|folder| !folder.is_empty()) {
        top.push_str("../");
        name.push('-');
        name.push_str(folder);
    }
    format!("{top}.github/workflows/{name}.yml")
}
