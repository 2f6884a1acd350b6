//! The first run: creating a workspace, or opening one.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::reply::Reply;
use super::settings;
use super::visit::Visit;
use crate::inputs::presets::{Kind, PRESETS, Preset};
use crate::inputs::{Inputs, typed};
use crate::message::msg;
use crate::pricing::{Area, Month};
use crate::problem::{Problem, Result};
use crate::workspace::{edit, init, stamp};

pub fn show(visit: &Visit) -> Result<Reply> {
    let is_workspace = |folder: &PathBuf| Inputs::expect_at(folder).is_ok();
    let entries: Vec<PathBuf> =
        visit.root.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    // Started by a double-click, the program's own folder is no place to scatter files in.
    let is_occupied = entries
        .iter()
        .any(|path| !path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.')));
    let folder = if is_occupied && !is_workspace(&visit.root) {
        visit.root.join("nencho-data")
    } else {
        visit.root.clone()
    };
    let choice = |preset: &Preset| json!({ "id": preset.id(), "name": preset.name() });
    let area = |area: Area| {
        let of = |kind| {
            PRESETS
                .iter()
                .find(|preset| preset.kind == kind && preset.area() == Some(area.key()))
                .map(choice)
        };
        of(Kind::Low).map(|_| json!({ "name": area.japanese(), "presets": [of(Kind::Low), of(Kind::Legacy), of(Kind::High)] }))
    };
    visit.page("start", json!({
        "brand": settings::inputs(visit, &Inputs::load(&visit.root, visit.today).map(|inputs| inputs.brand).unwrap_or_default()),
        "areas": Value::from_iter(Area::all().into_iter().filter_map(area)),
        "starters": Value::from_iter(PRESETS.iter().filter(|preset| preset.kind == Kind::Starter).map(choice)),
        "presets": visit.input("preset", "", ""),
        "target": visit.input("folder", msg!("label-folder"), folder.display()),
        "existing": visit.input("existing", msg!("label-existing"), ""),
        "found": Value::from_iter(entries.iter().filter(|path| is_workspace(path)).map(|path| path.display().to_string())),
    }))
}

/// Explorer copies a path within quotes.
fn folder(visit: &Visit, field: &str) -> Option<PathBuf> {
    visit.needed(field, |text| Ok(visit.root.join(text.trim_matches('"'))))
}

pub fn create(visit: &Visit) -> Result<Reply> {
    let (name, root, edits) =
        (visit.needed("publisher", typed::text), folder(visit, "folder"), settings::edits(visit));
    let presets: Vec<_> = visit.all("preset").filter_map(Preset::named).collect();
    if presets.is_empty() {
        visit.object("preset", Problem::of(msg!("choose-a-preset")));
    }
    let request = init::Request {
        language: visit.session.language,
        presets,
        overview: visit.has("overview"),
        name,
        sample: visit.has("sample"),
    };
    let root = root.unwrap_or_default();
    let created = visit.attempt(|| {
        let is_new = Inputs::expect_at(&root).is_err();
        init::init(&root, visit.today, &request)?;
        let edits = if is_new { edits } else { Vec::new() };
        edit::edit(
            &root,
            visit.today,
            &edit::Request {
                edits,
                seen: stamp::stamp(&root, visit.today),
                month: Month::of(visit.today),
                dry_run: false,
            },
        )
    });
    if created.is_none() {
        return show(visit);
    }
    visit.session.move_to(root);
    visit.go("confirm?done=created")
}

pub fn open(visit: &Visit) -> Result<Reply> {
    match folder(visit, "existing").map(|root| Inputs::expect_at(&root).map(|()| root)) {
        Some(Ok(root)) => visit.session.move_to(root),
        Some(Err(error)) => {
            error.problems.into_iter().for_each(|problem| visit.object("existing", problem))
        }
        None => {}
    }
    if visit.is_sound() { visit.go("month") } else { show(visit) }
}
