//! What the screens call things, and the ids and addresses that the user never sees.

use crate::app::reply::encoded;
use crate::inputs::{Layout, Notice};
use crate::message::{Message, msg};
use crate::pricing::{Month, Tariff, Term};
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

pub fn address(notice: &Notice) -> String {
    let page = if notice.layout == Layout::Revision { "revision-notice" } else { "notice" };
    format!("{page}?id={}", encoded(&notice.id))
}

/// The top of a notice's file.
pub fn top(notice: &Notice) -> Place {
    Place::file(notice.place.file.clone())
}

/// The tariffs that have a price to announce, unlike those that are only there to be included.
pub fn announceable(workspace: &Workspace) -> impl Iterator<Item = &Tariff> {
    let tariffs = workspace.inputs.tariffs.iter().map(|tariff| &**tariff);
    tariffs.filter(|tariff| !tariff.rows.is_empty() && !tariff.terms.iter().all(Term::per_kw))
}

/// The first month that a change can start in and leave every edition as it is.
pub fn first_unpublished(workspace: &Workspace, notice: &Notice) -> Month {
    let published = workspace.archive.published_months(&notice.id);
    published.last().map_or(notice.period.first, |last| *last + 1)
}
