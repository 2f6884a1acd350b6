//! The first run: creating a workspace, or opening one.

pub mod add;
mod choices;
mod folder;
mod update;

use std::path::Path;

use serde::Serialize;

use super::field::{Control, Field};
use super::reply::Reply;
use super::screen::Screen;
use super::visit::Visit;
use crate::change::presets::init;
use crate::inputs::typed;
use crate::message::msg;
use crate::problem::{Problem, Result};
use choices::AreaChoices;

pub const SCREENS: &[Screen] = &[
    Screen::action("start", create),
    Screen::action("add-presets", add::save),
    Screen::page("added-presets", add::outcome),
    Screen::action("open", open),
    Screen::page("start", show),
    Screen::form("update", update::page),
];

#[derive(Serialize)]
struct Page {
    publisher: Field,
    sample: Field,
    areas: Vec<AreaChoices>,
    notices: Field,
    target: Field,
    existing: Field,
    /// The workspaces in the folder that the app was started in.
    found: Vec<String>,
}

/// In a workspace it offers to add to that, unless another is asked for.
pub fn show(visit: &Visit) -> Result<Reply> {
    if folder::is_workspace(&visit.root) && !visit.has("another") {
        return add::show(visit);
    }
    form(visit)
}

fn form(visit: &Visit) -> Result<Reply> {
    let suggested = folder::suggested(&visit.root);
    let notices = vec![choices::one_overview(visit), choices::one_each(visit)];
    let page = Page {
        publisher: visit.form_field("publisher", msg!("label-publisher"), Control::Text, ""),
        sample: visit.form_field("sample", msg!("start-as-sample"), Control::Tick, ""),
        areas: choices::by_area(visit),
        notices: choices::notices_field(visit, notices),
        target: visit.form_field(
            "folder",
            msg!("label-folder"),
            Control::Text,
            suggested.display(),
        ),
        existing: visit.form_field("existing", msg!("label-existing"), Control::Text, ""),
        found: folder::workspaces_in(&visit.root),
    };
    visit.page("start", page)
}

pub fn create(visit: &Visit) -> Result<Reply> {
    let has_own_formula = visit.has("own");
    let request = init::Request {
        language: visit.session.language,
        presets: if has_own_formula { Vec::new() } else { choices::chosen(visit) },
        areas: Vec::new(),
        overview: visit.field("notices") != choices::ONE_EACH,
        name: visit.needed("publisher", typed::text),
        sample: visit.has("sample"),
    };
    let Some(root) = folder::typed(visit, "folder") else { return form(visit) };
    if folder::is_workspace(&root) {
        visit.object("folder", Problem::of(msg!("start-folder-is-taken")));
    }
    if visit.attempt(|| write(visit, &root, &request)).is_none() {
        return form(visit);
    }
    visit.session.move_to(root);
    visit.go(if has_own_formula {
        "new-tariff?done=created"
    } else {
        "confirm?all=on&done=created"
    })
}

fn write(visit: &Visit, root: &Path, request: &init::Request) -> Result<()> {
    if request.presets.is_empty() {
        return init::without_tariffs(root, request);
    }
    init::init(root, visit.today, request).map(drop)
}

pub fn open(visit: &Visit) -> Result<Reply> {
    let Some(root) = folder::typed(visit, "existing") else { return form(visit) };
    if !folder::is_workspace(&root) {
        visit.object("existing", Problem::of(msg!("start-not-a-workspace")));
        return form(visit);
    }
    visit.session.move_to(root);
    visit.go("month")
}
