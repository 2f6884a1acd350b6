//! Each unconfirmed value beside its source, to correct or to tick off against the 約款.

use serde_json::{Value, json};

use super::blocks::{self, Shown};
use super::reply::Reply;
use super::visit::Visit;
use crate::inputs::typed;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::edit::{self, Edit};
use crate::workspace::status::Status;

struct Open {
    workspace: Workspace,
    month: Month,
    /// The marked blocks of the tariffs and plans, and those of the other files that the month reads.
    doubted: Vec<Shown>,
    /// The tops of the files whose `seen_until` has passed.
    stale: Vec<Shown>,
}

fn open(visit: &Visit) -> Result<Open> {
    let workspace = Workspace::open(&visit.root, visit.today)?;
    let month = visit.month().unwrap_or_else(|| workspace.opening_month());
    let Status { warnings, .. } = workspace.status(Some(month))?;
    let is_doubted = |shown: &Shown| {
        let is_read = |doubt: &String| {
            warnings.unconfirmed.params().any(|param| {
                *param.place.file == shown.block.address.file
                    && param.unconfirmed.as_deref() == Some(doubt)
            })
        };
        shown.block.doubts().iter().any(|doubt| shown.is_tariff_or_plan() || is_read(doubt))
    };
    let (doubted, mut stale): (Vec<_>, Vec<_>) =
        blocks::all(&workspace.inputs)?.into_iter().partition(is_doubted);
    stale.retain(|shown| {
        shown
            .block
            .text("seen_until")
            .and_then(|seen| typed::month(seen).ok())
            .is_some_and(|seen| seen < month)
    });
    Ok(Open { workspace, month, doubted, stale })
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let Open { workspace, month, doubted, stale } = open(visit)?;
    let block = |shown: &Shown| json!({ "heading": shown.heading(visit), "inputs": shown.inputs(visit, &workspace.inputs) });
    let in_okinawa = workspace.inputs.tariffs.iter().any(|tariff| {
        tariff.area.is_some_and(|area| area.key() == "okinawa") && tariff.subsidies.len() == 1
    });
    visit.page(
        "confirm",
        json!({
            "month": month, "month_name": visit.month_name(month), "okinawa": in_okinawa,
            "blocks": Value::from_iter(doubted.iter().map(block)),
            "stale": Value::from_iter(stale.iter().map(|shown| shown.heading(visit))),
        }),
    )
}

pub fn save(visit: &Visit) -> Result<Reply> {
    let (Open { month, doubted, stale, .. }, mut edits) = (open(visit)?, Vec::new());
    let is_ticked = |shown: &&Shown| visit.all("confirmed").any(|id| id == shown.id());
    for shown in &doubted {
        let (address, values) = (&shown.block.address, shown.edited(visit));
        edits.extend((!values.is_empty()).then(|| Edit::Set(address.clone(), values)));
        edits.extend(is_ticked(&shown).then(|| Edit::Confirm(address.clone())));
    }
    let seen = |shown: &Shown| {
        Edit::Set(
            shown.block.address.clone(),
            vec![("seen_until".into(), Some(month.to_string().into()))],
        )
    };
    edits.extend(stale.iter().filter(is_ticked).map(seen));
    let request = edit::Request { edits, seen: visit.field("stamp").into(), month, dry_run: false };
    match visit.attempt(|| edit::edit(&visit.root, visit.today, &request)) {
        Some(_) => visit.go(&format!("month?month={month}&done=saved")),
        None => show(visit),
    }
}
