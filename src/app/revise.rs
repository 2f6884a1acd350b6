//! A new version of a term or plan, with its effect shown first; and ending a notice.

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::blocks::{self, Shown};
use super::reply::Reply;
use super::visit::Visit;
use crate::inputs::{Inputs, typed};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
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
