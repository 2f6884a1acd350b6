//! The fields that say which notice announces a new tariff or area.

use crate::app::field::{Control, Field};
use crate::app::form::{choice, month_field};
use crate::app::visit::Visit;
use crate::change::notices::Announcement;
use crate::inputs::{Inputs, typed};
use crate::message::msg;
use crate::workspace::Workspace;

const OVERVIEW: &str = "overview";

pub fn overview_field(visit: &Visit, inputs: &Inputs) -> Field {
    let mut options = vec![choice(visit, "", msg!("tariffs-own-notice"))];
    for notice in inputs.running_overviews() {
        options.push(choice(visit, &notice.id, msg!("tariffs-join-overview", name = notice.name)));
    }
    Field {
        options,
        ..visit.form_field(OVERVIEW, msg!("tariffs-announced-in"), Control::Choice, "")
    }
}

pub fn fields(visit: &Visit, workspace: &Workspace) -> Vec<Field> {
    let due = Some(workspace.opening_month());
    vec![
        overview_field(visit, &workspace.inputs),
        month_field(visit, "from", msg!("tariffs-announced-from"), due),
    ]
}

pub fn typed_overview(visit: &Visit) -> Option<String> {
    visit.has(OVERVIEW).then(|| visit.field(OVERVIEW).into())
}

pub fn typed(visit: &Visit) -> Option<Announcement> {
    Some(Announcement {
        overview: typed_overview(visit),
        from: visit.needed("from", typed::month)?,
    })
}
