//! What the screens call things, and the ids and addresses that the user never sees.

use crate::app::reply::encoded;
use crate::app::visit::Visit;
use crate::inputs::{Layout, Notice};
use crate::message::{Message, msg};
use crate::pricing::{Month, Period, Tariff, Term};
use crate::problem::Place;
use crate::workspace::Workspace;

/// The layouts for one tariff.
pub const SINGLE_LAYOUTS: [Layout; 3] = [Layout::Comparison, Layout::Breakdown, Layout::Letter];

pub fn layout(layout: Layout) -> Message {
    match layout {
        Layout::Comparison => msg!("notices-layout-comparison"),
        Layout::Breakdown => msg!("notices-layout-breakdown"),
        Layout::Letter => msg!("notices-layout-letter"),
        Layout::Overview => msg!("notices-layout-overview"),
        Layout::Revision => msg!("notices-layout-revision"),
    }
}

pub fn period(visit: &Visit, period: Period) -> String {
    let first = visit.month_name(period.first);
    if period.first == period.last {
        first
    } else if period.last == Month::OPEN {
        visit.say(msg!("notices-from", first))
    } else {
        visit.say(msg!("notices-from-until", first, last = visit.month_name(period.last)))
    }
}

pub fn address(notice: &Notice) -> String {
    let page = if notice.layout == Layout::Revision { "revision-notice" } else { "notice" };
    format!("{page}?id={}", encoded(&notice.id))
}

/// The top of a notice's file.
pub fn top(notice: &Notice) -> Place {
    Place::file(notice.place.file.clone())
}

/// The id of the file that a tariff comes from, which its other areas share.
pub fn file_id(tariff: &Tariff) -> &str {
    tariff.family.as_ref().map_or(&tariff.id, |family| &family.id)
}

pub fn file_name(tariff: &Tariff) -> &str {
    tariff.family.as_ref().map_or(&tariff.name, |family| &family.name)
}

/// The tariffs that have a price to announce, unlike those that are only there to be included.
pub fn announceable(workspace: &Workspace) -> impl Iterator<Item = &Tariff> {
    let tariffs = workspace.inputs.tariffs.iter().map(|tariff| &**tariff);
    tariffs.filter(|tariff| !tariff.rows.is_empty() && !tariff.terms.iter().all(Term::per_kw))
}

/// `wanted`, with a number after it if need be.
pub fn unused_id(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut id = wanted.to_owned();
    let mut number = 1;
    while is_taken(&id) {
        number += 1;
        id = format!("{wanted}-{number}");
    }
    id
}

/// A new notice must not inherit the editions of one whose file is gone.
pub fn new_notice_id(workspace: &Workspace, wanted: &str) -> String {
    let published = workspace.archive.by_notice();
    unused_id(wanted, |id| {
        workspace.inputs.notice(id).is_ok()
            || published.iter().flat_map(|entries| entries.first()).any(|entry| entry.key().0 == id)
    })
}

pub fn published_months(workspace: &Workspace, id: &str) -> Vec<Month> {
    let entries = workspace.archive.by_notice().into_iter().flatten().map(|entry| entry.key());
    let mut months: Vec<Month> =
        entries.filter(|(notice, ..)| *notice == id).map(|(_, month, _)| month).collect();
    months.sort();
    months.dedup();
    months
}

/// The first month that a change can start in and leave every edition as it is.
pub fn first_unpublished(workspace: &Workspace, notice: &Notice) -> Month {
    published_months(workspace, &notice.id).last().map_or(notice.period.first, |last| *last + 1)
}
