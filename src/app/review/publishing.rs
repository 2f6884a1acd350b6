//! Saying what publishing will do, and doing it once that is agreed to.

use chrono::NaiveDate;
use serde::Serialize;

use super::selection::Selection;
use crate::app::reply::Reply;
use crate::app::visit::{Unwatched, Visit};
use crate::inputs::typed;
use crate::message::{id_or_label, msg};
use crate::notice::japanese;
use crate::pricing::{Month, Period};
use crate::problem::Result;
use crate::workspace::publish::{Request, publish_if};
use crate::workspace::review::Planned;
use crate::workspace::stamp;

#[derive(Serialize)]
struct Page<'a> {
    month: Month,
    month_name: String,
    only: &'a [String],
    date: Option<NaiveDate>,
    /// The same three as part of an address, for the way back.
    selection: String,
    reason: Option<&'a str>,
    force: bool,
    editions: Vec<NewEdition<'a>>,
}

#[derive(Serialize)]
struct NewEdition<'a> {
    name: &'a str,
    date: String,
    /// Whether it is a first edition, a correction or a 見本.
    kind: String,
}

fn request<'a>(visit: &Visit, selection: &'a Selection, reason: Option<&'a str>) -> Request<'a> {
    Request {
        months: Period::single(selection.month),
        notices: &selection.only,
        as_of: selection.date,
        correct: reason,
        force: visit.has("force"),
        engine: None,
    }
}

fn expect_as_reviewed(visit: &Visit) -> Result<()> {
    stamp::expect_unchanged(&visit.root, visit.today, visit.field("stamp"))
}

pub fn ask(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let selection = Selection::sent(visit, &workspace);
    // The review has that field only for a correction.
    let is_correction = visit.form.fields.iter().any(|(name, _)| name == "reason");
    let reason = if is_correction { visit.needed("reason", typed::text) } else { None };
    let request = request(visit, &selection, reason.as_deref());
    let plan = || expect_as_reviewed(visit).and_then(|()| workspace.plan(&request));
    let Some(planned) = visit.attempt(plan).filter(|planned| !planned.is_empty()) else {
        return super::show(visit);
    };
    let page = Page {
        month: selection.month,
        month_name: visit.tariff_month_name(&workspace.inputs, selection.month),
        only: &selection.only,
        date: selection.date,
        selection: selection.query(),
        reason: request.correct,
        force: request.force,
        editions: planned.iter().map(|planned| NewEdition::of(visit, planned)).collect(),
    };
    visit.page("review/publishing", page)
}

impl<'a> NewEdition<'a> {
    fn of(visit: &Visit, planned: &Planned<'a>) -> Self {
        let Planned { notice, date, replaces } = *planned;
        let kind = match replaces {
            Some(number) => msg!("review-replaces", number),
            None if notice.brand.sample => msg!("review-as-sample"),
            None => msg!("review-first-edition"),
        };
        Self {
            name: &notice.name,
            date: visit.say(id_or_label(&date.to_string(), &japanese::date(date))),
            kind: visit.say(kind),
        }
    }
}

pub fn publish(visit: &Visit) -> Result<Reply> {
    let selection = Selection::in_month(visit, typed::month(visit.field("month"))?);
    let reason = visit.parsed("reason", typed::text);
    let request = request(visit, &selection, reason.as_deref());
    let as_reviewed = || expect_as_reviewed(visit);
    let publish = || publish_if(&visit.root, visit.today, &request, &Unwatched, as_reviewed);
    match visit.attempt(publish) {
        Some(report) if report.count() > 0 => visit.go("archive?done=published"),
        Some(_) => visit.go("archive?done=unchanged"),
        None => super::show(visit),
    }
}
