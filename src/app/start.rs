//! The first run: creating a workspace, or opening one.

use std::env;
use std::path::{Path, PathBuf};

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

const DATA_FOLDER: &str = "nencho-data";

pub fn show(visit: &Visit) -> Result<Reply> {
    let is_workspace = |folder: &PathBuf| Inputs::expect_at(folder).is_ok();
    let entries: Vec<PathBuf> =
        visit.root.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    // Started by a double-click, the program's own folder is no place to scatter files in.
    let is_occupied = entries
        .iter()
        .any(|path| !path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.')));
    let folder = if is_workspace(&visit.root) {
        visit.root.clone()
    } else if was_started_inside_zip(&visit.root) {
        documents().map(|folder| folder.join(DATA_FOLDER)).unwrap_or_default()
    } else if is_occupied {
        visit.root.join(DATA_FOLDER)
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

/// Explorer unpacks such a program into a folder that it later deletes, and starts it there or in
/// the system's folder.
fn was_started_inside_zip(root: &Path) -> bool {
    let Ok(root) = std::path::absolute(root) else { return false };
    let is_systems =
        env::var_os("SystemRoot").is_some_and(|system| lies_in(&root, system.as_ref()));
    is_systems
        || env::current_exe().is_ok_and(|program| is_unpacked_in(&root, &program, &env::temp_dir()))
}

/// Whether `program` lies in `root` only for the moment. The temporary folder can go by a short
/// name such as `USER~1`, so the zip's own name in the path counts too.
fn is_unpacked_in(root: &Path, program: &Path, temporary: &Path) -> bool {
    let names_zip = root.to_string_lossy().to_lowercase().contains(".zip");
    lies_in(program, root) && (names_zip || lies_in(root, temporary))
}

/// Whatever the case of the letters, as on Windows.
fn lies_in(path: &Path, folder: &Path) -> bool {
    let [path, folder] = [path, folder].map(|path| path.as_os_str().to_ascii_lowercase());
    Path::new(&path).starts_with(folder)
}

fn documents() -> Option<PathBuf> {
    let home = env::home_dir()?;
    let documents = home.join("Documents");
    Some(if documents.is_dir() { documents } else { home })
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
        areas: Vec::new(),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_folder_of_a_program_unpacked_for_the_moment_is_avoided() {
        let is_avoided = |root: &str, program: &str| {
            is_unpacked_in(root.as_ref(), program.as_ref(), "/USER~1/Temp".as_ref())
        };
        assert!(is_avoided("/user/Temp/Temp1_n.zip", "/user/Temp/Temp1_n.zip/nencho.exe"));
        assert!(is_avoided("/user~1/temp/7zO4A", "/user~1/temp/7zO4A/nencho.exe"));
        assert!(!is_avoided("/user/Desktop/n", "/user/Desktop/n/nencho.exe"));
        assert!(!is_avoided("/share/prices", "/USER~1/Temp/7zO4A/nencho.exe"));
    }
}
