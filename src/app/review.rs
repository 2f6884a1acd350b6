//! This month's notice beside last month's, and publishing exactly that.

use serde_json::{Value, json};

use super::reply::{Reply, encoded};
use super::visit::{Unwatched, Visit, printed};
use crate::diff::{Baseline, Comparison};
use crate::inputs::typed;
use crate::message::msg;
use crate::pricing::{Period, Step};
use crate::problem::Result;
use crate::workspace::status::Due;
use crate::workspace::{self, Workspace, build, diff, stamp};

pub fn show(visit: &Visit) -> Result<Reply> {
    let workspace = Workspace::open(&visit.root, visit.today)?;
    let month = visit.month().unwrap_or_else(|| workspace.opening_month());
    let due = workspace.status(Some(month))?.notices;
    let mut only: Vec<String> = visit.all("only").map(Into::into).collect();
    if only.is_empty() {
        only = usual_choice(&due);
    }
    let waiting = due.iter().filter(|own| !own.is_priced && !only.contains(&own.id));
    let reviewed = || due.iter().filter(|own| only.is_empty() || only.contains(&own.id));
    let issued = reviewed().filter(|own| own.edition.is_some()).count();
    // A month that is out already is compared with its own editions.
    let against = (issued == reviewed().count()).then_some(month);
    let request = build::Request {
        months: Some(Period::single(month)),
        notices: &only,
        workbook: true,
        ..Default::default()
    };
    let warnings = build::build(&visit.root, visit.today, &request, &Unwatched)?.warnings;
    let comparisons = diff::diff(
        &visit.root,
        visit.today,
        &diff::Request { month: Some(month), against, notices: &only, as_of: None },
    )?
    .comparisons;
    let shown =
        comparisons.iter().find(|own| own.notice == visit.field("notice")).or(comparisons.first());
    let query = String::from_iter(only.iter().map(|id| format!("&only={}", encoded(id))));
    visit.page("review", json!({
        "month": month, "month_name": visit.tariff_month_name(&workspace.inputs, month), "only": only, "query": query,
        "against": against.unwrap_or(month - 1), "against_name": visit.tariff_month_name(&workspace.inputs, against.unwrap_or(month - 1)),
        "any_issued": issued > 0, "all_issued": against.is_some(),
        "unchanged": against.is_some() && comparisons.iter().all(|own| own.changes.is_empty()),
        "notices": Value::from_iter(comparisons.iter().map(|own| summary(visit, own))),
        "shown": shown.map(|own| summary(visit, own)),
        "warnings": visit.problems(&warnings.problems),
        "suspect": comparisons.iter().any(|own| !own.warnings.is_empty()),
        "waiting": Value::from_iter(waiting.map(|own| own.name.as_str())),
        "unconfirmed": warnings.unconfirmed.params().count(),
        "reason": visit.input("reason", msg!("label-correction"), ""),
    }))
}

/// What to review when nothing is named; empty for all. A notice that waits for a value does not
/// hold up the others, and one that is out already is corrected apart from those that are new.
fn usual_choice(due: &[Due]) -> Vec<String> {
    let is_new = |own: &Due| own.is_priced && own.edition.is_none();
    let any_new = due.iter().any(is_new);
    let chosen = due.iter().filter(|own| if any_new { is_new(own) } else { own.is_priced });
    let ids = Vec::from_iter(chosen.map(|own| own.id.clone()));
    if ids.len() == due.len() { Vec::new() } else { ids }
}

fn summary(
    visit: &Visit,
    Comparison { notice, name, baseline, changes, .. }: &Comparison,
) -> Value {
    let movements = changes.movements.iter().map(|movement| {
        let parts = movement.parts.iter().map(|part| format!("{} {}", part.label, printed(part.amount, true)));
        json!({
            "label": movement.label, "unit": movement.unit, "old": printed(movement.old, false), "new": printed(movement.new, false),
            "difference": printed(movement.difference, true), "parts": Vec::from_iter(parts),
        })
    });
    json!({
        "id": encoded(notice), "name": name, "compared": !matches!(baseline, Baseline::None { .. }), "movements": Value::from_iter(movements),
        "flags": Value::from_iter(changes.flags.iter().map(|flag| format!("{}: {}", visit.say(flag.name()), flag.subject))),
    })
}

pub fn publish(visit: &Visit) -> Result<Reply> {
    let (only, reason): (Vec<String>, _) =
        (visit.all("only").map(Into::into).collect(), visit.parsed("reason", typed::text));
    let months = typed::months(visit.field("month"))?;
    let request = workspace::publish::Request {
        months,
        notices: &only,
        as_of: None,
        correct: reason.as_deref(),
        force: visit.has("force"),
        engine: None,
    };
    let as_reviewed = || stamp::expect_unchanged(&visit.root, visit.today, visit.field("stamp"));
    match visit.attempt(|| {
        workspace::publish::publish_if(&visit.root, visit.today, &request, &Unwatched, as_reviewed)
    }) {
        Some(report) => visit.go(if report.count() > 0 {
            "archive?check=on&done=published"
        } else {
            "archive?done=unchanged"
        }),
        None => show(visit),
    }
}

pub fn explain(visit: &Visit) -> Result<Reply> {
    if !visit.has("figure") {
        return visit.page("explain", json!({ "steps": [] }));
    }
    let (month, as_of) =
        (typed::month(visit.field("month"))?, typed::date(visit.field("as_of")).ok());
    let figure = visit.field("figure");
    let figure = crate::pricing::WrittenId(figure).before_it_was_superseded().unwrap_or(figure);
    let report = workspace::explain::explain(
        &visit.root,
        visit.today,
        month,
        visit.field("notice"),
        figure,
        as_of,
    )?;
    let step = |step: &Step| match step {
        Step::Input { id, value, place, source, unconfirmed, .. } => {
            json!({ "label": report.worded[id].label, "value": printed(*value, false), "lines": [source.as_deref().unwrap_or_default(), &place.to_string()], "doubt": unconfirmed })
        }
        Step::Derived { id, value, roundings, .. } => {
            let rounded = roundings.iter().map(|own| {
                visit.say(msg!(
                    "rounding-step",
                    before = own.before,
                    after = own.after,
                    rule = own.rule
                ))
            });
            let lines = Vec::from_iter(
                [report.worded[id].formula.clone(), report.worded[id].substituted.clone()]
                    .into_iter()
                    .chain(rounded),
            );
            json!({ "label": report.worded[id].label, "value": printed(*value, false), "lines": lines, "doubt": null })
        }
    };
    visit.page("explain", json!({ "steps": Value::from_iter(report.steps.iter().rev().map(step)) }))
}
