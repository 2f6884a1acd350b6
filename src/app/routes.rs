//! Which screen answers which address.

use serde::Serialize;

use super::reply::Reply;
use super::screen::Screen;
use super::visit::Visit;
use super::{
    archive, bill, confirm, deleting, files, import, month, notices, pages, plans, review,
    settings, start, subsidies, tariffs, terms,
};
use crate::inputs::Inputs;
use crate::problem::Result;

const OWN: &[Screen] = &[
    Screen::page("", front_page),
    Screen::page("app.css", |_| Ok(Reply::file("css", pages::style()))),
    Screen::page("app.js", |_| Ok(Reply::file("js", pages::SCRIPT))),
];

const ALL: &[&[Screen]] = &[
    OWN,
    archive::SCREENS,
    bill::SCREENS,
    confirm::SCREENS,
    deleting::SCREENS,
    files::SCREENS,
    import::SCREENS,
    month::SCREENS,
    notices::SCREENS,
    plans::SCREENS,
    review::SCREENS,
    settings::SCREENS,
    start::SCREENS,
    subsidies::SCREENS,
    tariffs::SCREENS,
    terms::SCREENS,
];

#[derive(Serialize)]
struct Problems {
    /// No screen can mend a file that does not load.
    needs_an_editor: bool,
}

pub fn route(visit: &Visit) -> Reply {
    let name = visit.form.address.split('/').next().unwrap_or_default();
    let mut named = ALL.iter().copied().flatten().filter(|screen| screen.name == name);
    let found = named.find_map(|screen| if visit.form.is_post { screen.post } else { screen.get });
    let Some(answer) = found else { return files::not_found(visit) };
    answer(visit).unwrap_or_else(|error| {
        error.problems.into_iter().for_each(|problem| visit.object("", problem));
        let page = Problems { needs_an_editor: Inputs::load(&visit.root, visit.today).is_err() };
        visit.page("problems", page).unwrap_or_else(|error| Reply::plain(500, error.to_string()))
    })
}

fn front_page(visit: &Visit) -> Result<Reply> {
    if Inputs::expect_at(&visit.root).is_ok() { month::show(visit) } else { start::show(visit) }
}
