//! What is published: its proof, its site, and each way to put it right.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::reply::{Reply, encoded};
use super::visit::{Unwatched, Visit, printed};
use crate::archive::{IndexEntry, edition};
use crate::check::LaterCorrection;
use crate::inputs::typed;
use crate::message::{Said, msg};
use crate::notice::Templates;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace;
use crate::workspace::Workspace;

const LISTED_MONTHS: usize = 25;

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = Workspace::open(&visit.root, visit.today)?;
    let (inputs, archive) = (&workspace.inputs, &workspace.archive);
    let name = |id: &str| inputs.notice(id).map_or(id.to_owned(), |notice| notice.name.clone());
    let mut months: BTreeMap<Month, Vec<Value>> = BTreeMap::new();
    for entry in archive.index.editions.iter().filter(|entry| archive.is_current(entry)) {
        months.entry(entry.month).or_default().push(json!({
            "key": format!("{}/{}", entry.month, entry.notice), "id": encoded(&entry.notice), "name": name(&entry.notice), "edition": entry.edition, "date": entry.date,
        }));
    }
    let months = months.into_iter().rev().take(LISTED_MONTHS).map(|(month, editions)| json!({ "id": month, "name": visit.month_name(month), "editions": editions }));
    let labels = Templates::load(&visit.root)?.labels;
    let correction = |later: &LaterCorrection| {
        let calculation = inputs
            .notice(&later.notice)
            .ok()
            .map(|notice| workspace.calculate(notice, later.month, visit.today));
        let figures = later.figures.iter().map(|moved| json!({
            "label": calculation.as_ref().and_then(|own| own.figure(&labels, &moved.figure)).map(|figure| figure.label),
            "old": printed(moved.published, false), "new": printed(moved.corrected, false), "difference": printed(moved.difference, true),
        }));
        json!({
            "month": later.month, "month_name": visit.month_name(later.month), "notice": later.notice, "id": encoded(&later.notice), "name": name(&later.notice),
            "moves_prices": later.moves_unit_prices, "figures": Value::from_iter(figures),
            "reason": visit.input(&format!("stands.{}.{}", later.month, later.notice), msg!("label-stands"), ""),
        })
    };
    let checked = visit.has("check").then(|| workspace::check::check(&visit.root, visit.today, &Unwatched)).transpose()?.map(|report| {
        let faults = report.mismatches.iter().take(50).map(|mismatch| format!("{}: {}", mismatch.file, visit.say(mismatch.fault.said())));
        let is_named = |entry: &&IndexEntry| archive.is_current(entry) && report.mismatches.iter().any(|own| own.file.ends_with(&format!("/{}/{}", entry.address(), edition::FILE)));
        let differing = archive.index.editions.iter().filter(is_named).map(|entry| json!({ "month": entry.month, "id": encoded(&entry.notice), "name": format!("{} {}", visit.month_name(entry.month), name(&entry.notice)) }));
        json!({ "differing": Value::from_iter(differing), "editions": report.editions, "figures": report.recomputed, "faults": Vec::from_iter(faults) })
    });
    visit.page("archive", json!({
        "months": Value::from_iter(months), "checked": checked,
        "corrections": Value::from_iter(workspace.later_corrections()?.iter().filter(|later| later.stands.is_none()).map(correction)),
        "why": visit.input("why", msg!("label-withdrawal"), ""),
    }))
}

pub fn accept(visit: &Visit) -> Result<Reply> {
    let (month, notice) = (typed::month(visit.field("month"))?, visit.field("notice"));
    let reason = visit.needed(&format!("stands.{month}.{notice}"), typed::text).unwrap_or_default();
    match visit.attempt(|| {
        workspace::accept::accept(&visit.root, visit.today, month, &[notice.into()], &reason)
    }) {
        Some(_) => visit.go("archive?done=saved"),
        None => show(visit),
    }
}

pub fn withdraw(visit: &Visit) -> Result<Reply> {
    let (month, notice) = visit.field("edition").split_once('/').unwrap_or_default();
    let reason = visit.needed("why", typed::text).unwrap_or_default();
    let withdrawn = visit.attempt(|| {
        workspace::stamp::expect_unchanged(&visit.root, visit.today, visit.field("stamp"))?;
        let request = workspace::withdraw::Request {
            month: typed::month(month)?,
            notices: &[notice.into()],
            reason: &reason,
        };
        workspace::withdraw::withdraw(&visit.root, visit.today, &request, &Unwatched)
    });
    if withdrawn.is_some() { visit.go("archive?done=withdrawn") } else { show(visit) }
}
