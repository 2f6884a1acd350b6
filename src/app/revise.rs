//! A new version of a term or plan, with its effect shown first; and ending a notice.

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::blocks::{self, Shown};
use super::month;
use super::reply::Reply;
use super::visit::Visit;
use crate::disk;
use crate::inputs::{Inputs, typed};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::edit::{self, Edit};

/// The latest version of each term and of each plan's rates.
fn latest(inputs: &Inputs) -> Result<Vec<Shown>> {
    let kinds = ["fuel", "island", "market", "fixed", "term", "tax", "rates"];
    let mut latest: IndexMap<_, Shown> = IndexMap::new();
    for shown in blocks::all(inputs)?.into_iter().filter(|shown| {
        shown.is_tariff_or_plan() && kinds.contains(&shown.block.address.kind.as_str())
    }) {
        let key = (
            shown.block.address.file.clone(),
            shown.block.address.kind.clone(),
            shown.block.text("id").map(String::from),
        );
        if latest.get(&key).is_none_or(|known| known.from() < shown.from()) {
            latest.insert(key, shown);
        }
    }
    Ok(latest.into_values().filter(|shown| !shown.block.fields().is_empty()).collect())
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let inputs = Inputs::load(&visit.root, visit.today)?;
    let running = inputs.notices.iter().filter(|notice| !notice.parts().is_empty());
    visit.page("revise", json!({
        "blocks": Value::from_iter(latest(&inputs)?.iter().map(|shown| shown.heading(visit))),
        "notices": Value::from_iter(running.map(|notice| json!({ "id": notice.id, "name": notice.name, "until": (notice.period.last != Month::OPEN).then(|| visit.month_name(notice.period.last)) }))),
        "until": visit.input("until", msg!("label-until"), ""),
    }))
}

pub fn end(visit: &Visit) -> Result<Reply> {
    let id = Inputs::load(&visit.root, visit.today)?.notice(visit.field("notice"))?.id.clone();
    let ended = visit.needed("until", typed::month).and_then(|month| {
        let edits = vec![Edit::Set(
            edit::top_of(format!("inputs/notices/{id}.toml")),
            vec![("until".into(), Some(month.to_string().into()))],
        )];
        visit.attempt(|| {
            edit::edit(
                &visit.root,
                visit.today,
                &edit::Request { edits, seen: visit.field("stamp").into(), month, dry_run: false },
            )
        })
    });
    if ended.is_some() { visit.go("revise?done=saved") } else { show(visit) }
}

pub fn version(visit: &Visit, is_post: bool) -> Result<Reply> {
    let workspace = Workspace::open(&visit.root, visit.today)?;
    let Some(shown) = blocks::all(&workspace.inputs)?
        .into_iter()
        .find(|shown| shown.id() == visit.field("block") && shown.is_tariff_or_plan())
    else {
        return visit.go("revise");
    };
    // Saving takes only what has been shown with its effect.
    let typed = visit.form.fields.iter().filter(|(name, _)| {
        !["stamp", "shown", "save"].contains(&name.as_str()) && !name.starts_with("was.")
    });
    let token = disk::sha256(format!("{:?}", Vec::from_iter(typed)).as_bytes());
    let (mut effect, dry_run) = (None, !visit.has("save") || visit.field("shown") != token);
    if let Some(from) = is_post.then(|| visit.needed("from", typed::month)).flatten() {
        let (address, mut values) = (shown.block.address.clone(), shown.edited(visit));
        values.extend(
            visit
                .parsed("source", typed::text)
                .map(|source| ("source".into(), Some(source.into()))),
        );
        // The same first month mends that version, as after a typing mistake.
        let edits = vec![if shown.from() == Some(from) {
            Edit::Set(address, values)
        } else {
            Edit::NewVersion(address, from, values)
        }];
        let request =
            edit::Request { edits, seen: visit.field("stamp").into(), month: from, dry_run };
        match visit.attempt(|| edit::edit(&visit.root, visit.today, &request)) {
            Some(_) if !dry_run => return visit.go("revise?done=saved"),
            report => effect = report.map(|report| json!({
                "month_name": visit.month_name(report.priced_in), "borrowed": report.priced_in != from,
                "before": month::headlines(visit, &report.before), "after": month::headlines(visit, &report.after),
                "warnings": visit.problems(&report.warnings), "published": report.is_published,
            })),
        }
    }
    visit.page("version", json!({
        "heading": shown.heading(visit), "inputs": shown.inputs(visit, &workspace.inputs), "effect": effect, "token": token,
        "from": visit.input("from", msg!("label-from"), workspace.opening_month()),
        "source": visit.input("source", msg!("label-source"), ""),
    }))
}
