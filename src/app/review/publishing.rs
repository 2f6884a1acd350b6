//! Saying what publishing will do, and doing it once that is agreed to.

use serde::Serialize;

use super::page;
use super::selection::Selection;
use super::sign_offs::SignOffs;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::{Unwatched, Visit};
use crate::inputs::typed;
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::Result;
use crate::workspace::publish::{Request, publish_if};
use crate::workspace::review::Planned;
use crate::workspace::{Workspace, stamp};

#[derive(Serialize)]
struct Page<'a> {
    month: Month,
    month_name: String,
    selection: &'a Selection,
    /// The same as part of an address, for the drafts and the way back.
    query: String,
    sign_offs: SignOffs,
    force: bool,
    editions: Vec<NewEdition<'a>>,
    /// The latest date of issue, if that is still to come.
    day_ahead: Option<String>,
}

#[derive(Serialize)]
struct NewEdition<'a> {
    name: &'a str,
    /// Its id, for an address.
    encoded: String,
    date: String,
    /// Whether it is a first edition, a correction or a 見本.
    kind: String,
}

fn request<'a>(visit: &Visit, selection: &'a Selection) -> Request<'a> {
    Request { force: visit.has("force"), ..selection.request() }
}

fn expect_as_reviewed(visit: &Visit) -> Result<()> {
    stamp::expect_unchanged(&visit.root, visit.today, visit.field("stamp"))
}

/// Whether the workspace has changed since the review in that the selection is now published.
fn is_done(visit: &Visit, workspace: &Workspace, selection: &Selection) -> bool {
    let mut editions = workspace.archive.index.editions.iter();
    visit.field("stamp") != visit.stamp
        && editions.any(|entry| entry.month == selection.month)
        && workspace.plan(&selection.request()).is_ok_and(|planned| planned.is_empty())
}

pub fn ask(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let selection = Selection::to_issue(visit, &workspace);
    // Back leads here from the page that follows publishing.
    if is_done(visit, &workspace, &selection) {
        return page::show(visit);
    }
    let request = request(visit, &selection);
    let plan = || expect_as_reviewed(visit).and_then(|()| workspace.plan(&request));
    let Some(planned) = visit.attempt(plan).filter(|planned| !planned.is_empty()) else {
        return page::show(visit);
    };
    let latest = planned.iter().map(|planned| planned.date).max();
    let page = Page {
        month: selection.month,
        month_name: visit.tariff_month_name(&workspace.inputs, selection.month),
        selection: &selection,
        query: selection.query(),
        sign_offs: SignOffs::under(visit, &workspace, &request)?,
        force: request.force,
        editions: planned.iter().map(|planned| NewEdition::of(visit, planned)).collect(),
        day_ahead: latest.filter(|day| *day > visit.today).map(|day| visit.day_name(day)),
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
            encoded: encoded(&notice.id),
            date: visit.day_name(notice.revision().and_then(|it| it.announced).unwrap_or(date)),
            kind: visit.say(kind),
        }
    }
}

pub fn publish(visit: &Visit) -> Result<Reply> {
    let selection = Selection::in_month(visit, typed::month(visit.field("month"))?);
    if is_done(visit, &visit.workspace()?, &selection) {
        return visit.go("archive?done=unchanged");
    }
    let request = request(visit, &selection);
    let as_reviewed = || expect_as_reviewed(visit);
    let publish = || publish_if(&visit.root, visit.today, &request, &Unwatched, as_reviewed);
    match visit.attempt(publish) {
        Some(report) if report.count() > 0 => visit.go("archive?done=published"),
        Some(_) => visit.go("archive?done=unchanged"),
        None => page::show(visit),
    }
}
