//! Deleting what was made by mistake. The page says what will go and asks, or says why it must stay.

use serde::Serialize;

use super::reply::Reply;
use super::screen::Screen;
use super::visit::Visit;
use super::{notices, tariffs};
use crate::inputs::edit::Edit;
use crate::message::Message;
use crate::problem::Result;

pub const SCREENS: &[Screen] = &[Screen::form("delete", page)];

/// What deleting one thing takes.
pub struct Deletion {
    pub title: Message,
    /// The tab that lists it.
    pub tab: &'static str,
    /// The address of its own page.
    pub page: String,
    /// The address to go to once it is gone.
    pub then: String,
    /// With any of these, nothing is deleted.
    pub obstacles: Vec<Obstacle>,
    pub consequences: Vec<Message>,
    pub edits: Vec<Edit>,
}

/// Something that rests on what is to be deleted, with the address of its page.
pub struct Obstacle {
    pub reason: Message,
    pub address: String,
}

#[derive(Serialize)]
struct Page {
    title: String,
    tab_name: &'static str,
    back: String,
    /// What the form sends back, to say what is deleted.
    kind: String,
    id: String,
    obstacles: Vec<ObstacleLine>,
    consequences: Vec<String>,
}

#[derive(Serialize)]
struct ObstacleLine {
    reason: String,
    address: String,
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let kind = visit.field("kind");
    let id = visit.field("id");
    let deletion = match kind {
        "tariff" => tariffs::deleting::of_tariff(&workspace, id)?,
        "notice" => notices::deleting::of_notice(visit, &workspace, id),
        "bill" => notices::deleting::of_bill(visit, &workspace, id),
        "plan" => notices::deleting::of_plan(&workspace, id),
        _ => None,
    };
    let Some(deletion) = deletion else {
        return visit.go(if matches!(kind, "tariff" | "plan") { "tariffs" } else { "notices" });
    };
    if visit.form.is_post && deletion.obstacles.is_empty() && visit.save(&deletion.edits) {
        let joint = if deletion.then.contains('?') { '&' } else { '?' };
        return visit.go(&format!("{}{joint}done=deleted", deletion.then));
    }
    let obstacles = deletion.obstacles.into_iter();
    let page = Page {
        title: visit.say(deletion.title),
        tab_name: deletion.tab,
        back: deletion.page,
        kind: kind.into(),
        id: id.into(),
        obstacles: obstacles
            .map(|it| ObstacleLine { reason: visit.say(it.reason), address: it.address })
            .collect(),
        consequences: deletion.consequences.into_iter().map(|line| visit.say(line)).collect(),
    };
    visit.page("delete", page)
}
