//! Which screen answers which address. Only a POST changes the inputs or the archive.

use super::reply::Reply;
use super::visit::Visit;
use super::{
    archive, confirm, deleting, files, import, month, notices, pages, review, settings, start,
    subsidies, tariffs, terms,
};
use crate::inputs::Inputs;

pub fn route(visit: &Visit) -> Reply {
    let path = visit.form.address.as_str();
    let (first, rest) = path.split_once('/').unwrap_or((path, ""));
    let reply = match (first, visit.form.is_post) {
        ("app.css", false) => Ok(Reply::file(path, pages::STYLE)),
        ("app.js", false) => Ok(Reply::file(path, pages::SCRIPT)),
        ("start", true) => start::create(visit),
        ("add-presets", true) => start::add::save(visit),
        ("added-presets", false) => start::add::outcome(visit),
        ("open", true) => start::open(visit),
        ("start", false) => start::show(visit),
        ("", false) if Inputs::expect_at(&visit.root).is_err() => start::show(visit),
        ("" | "month", false) => month::show(visit),
        ("month", true) => month::save(visit),
        ("what-if", true) => month::what_if(visit),
        ("import", true) => import::receive(visit),
        ("import", false) => import::show(visit),
        ("confirm", false) => confirm::show(visit),
        ("confirm", true) => confirm::save(visit),
        ("review", false) => review::show(visit),
        ("publishing", false) => review::ask(visit),
        ("publish", true) => review::publish(visit),
        ("marked", false) => review::marked(visit),
        ("draft", false) => review::draft(visit, rest),
        ("explain", false) => review::explain(visit),
        ("archive", false) => archive::show(visit),
        ("accept", true) => archive::accept(visit),
        ("withdraw", false) => archive::withdraw::ask(visit),
        ("withdraw", true) => archive::withdraw::withdraw(visit),
        ("hand-over", false) => archive::hand_over::show(visit),
        ("hand-over", true) => archive::hand_over::reconcile(visit),
        ("export", false) => archive::hand_over::download(visit),
        ("subsidies", false) => subsidies::show(visit),
        ("subsidy", _) => subsidies::form::edit(visit),
        ("levy", false) => subsidies::levy::show(visit),
        ("levy", true) => subsidies::levy::save(visit),
        ("revise", _) => visit.go("tariffs"),
        ("tariffs", false) => tariffs::list::show(visit),
        ("tariff", _) => tariffs::page::edit(visit),
        ("new-tariff", _) => tariffs::create::create(visit),
        ("copy-tariff", _) => tariffs::copy::copy(visit),
        ("end-tariff", _) => tariffs::ending::end(visit),
        ("new-area", _) => tariffs::areas::add(visit),
        ("new-row", _) => tariffs::rows::add(visit),
        ("stated-prices", true) => tariffs::page::save_stated_prices(visit),
        ("version", _) => terms::version::page(visit),
        ("version-prices", true) => terms::version::live(visit),
        ("cancel-version", _) => terms::ending::cancel(visit),
        ("end-term", _) => terms::ending::end(visit),
        ("fiscal-years", _) => terms::fiscal_years::page(visit),
        ("new-term", _) => terms::new_term::page(visit),
        ("new-term-prices", true) => terms::new_term::live(visit),
        ("notices", false) => notices::list::show(visit),
        ("notice", _) => notices::notice::edit(visit),
        ("notice-preview", _) => notices::notice::preview(visit),
        ("new-notice", _) => notices::create::edit(visit),
        ("end", _) => notices::end::edit(visit),
        ("revision-notice", _) => notices::revision::edit(visit),
        ("revision-preview", _) => notices::revision::preview(visit),
        ("model-bill", _) => notices::bill::edit(visit),
        ("bill-preview", _) => notices::bill::preview(visit),
        ("plans", false) => notices::plan::list(visit),
        ("plan", _) => notices::plan::edit(visit),
        ("delete", _) => deleting::page(visit),
        ("settings", _) => settings::edit(visit),
        ("site.zip", false) => files::zip(visit),
        ("published", false) => Ok(files::stored(visit, first, rest)),
        _ => Ok(files::not_found(visit)),
    };
    reply.unwrap_or_else(|error| {
        error.problems.into_iter().for_each(|problem| visit.object("", problem));
        visit.page("problems", ()).unwrap_or_else(|error| Reply::plain(500, error.to_string()))
    })
}
