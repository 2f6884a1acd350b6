//! Deleting a notice, a model bill or a plan that no edition has.

use std::sync::Arc;

use super::{names, revision};
use crate::app::deleting::{Deletion, Obstacle};
use crate::app::reply::encoded;
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Body, Notice, SETTINGS_FILE};
use crate::message::msg;
use crate::pricing::{Customer, Month, Period};
use crate::problem::Place;
use crate::workspace::Workspace;

pub fn of_notice(visit: &Visit, workspace: &Workspace, id: &str) -> Option<Deletion> {
    let notice = workspace.inputs.notice(id).ok()?;
    let name = &notice.name;
    let published = first_issue(workspace, notice, Period::ALWAYS).map(|month| Obstacle {
        reason: msg!("delete-notice-is-published", month = visit.month_name(month)),
        address: match notice.body {
            Body::Revision(_) => "archive".into(),
            _ => format!("end?notice={}", encoded(id)),
        },
    });
    let order = Place::file(SETTINGS_FILE).under("order");
    let listed =
        workspace.inputs.brand.order.iter().enumerate().rev().filter(|(_, own)| *own == id);
    let mut edits = Vec::from_iter(listed.map(|(at, _)| Edit::Remove(order.under(at))));
    edits.push(Edit::Delete { file: notice.place.file.to_string() });
    let rest = match notice.body {
        Body::Revision(_) => msg!("delete-revision-stays"),
        _ => msg!("delete-tariffs-stay"),
    };
    Some(Deletion {
        title: msg!("delete-notice", name),
        tab: "notices",
        page: names::address(notice),
        then: "notices".into(),
        obstacles: Vec::from_iter(published),
        consequences: vec![msg!("delete-notice-goes", name), rest],
        edits,
    })
}

/// The latest model bill of the notice `id`, which is the one that its form shows.
pub fn of_bill(visit: &Visit, workspace: &Workspace, id: &str) -> Option<Deletion> {
    let notice = workspace.inputs.notice(id).ok()?;
    let (latest, earlier) = notice.monthly()?.bills.versions().split_last()?;
    let page = format!("model-bill?notice={}", encoded(id));
    let published = first_issue(workspace, notice, latest.period).map(|month| Obstacle {
        reason: msg!("delete-bill-is-published", month = visit.month_name(month)),
        address: page.clone(),
    });
    let first = visit.month_name(latest.period.first.max(notice.period.first));
    let rest = match earlier {
        [] => msg!("delete-leaves-no-bill"),
        _ => msg!("delete-leaves-earlier-bill"),
    };
    Some(Deletion {
        title: msg!("delete-bill", name = notice.name),
        tab: "notices",
        page,
        then: names::address(notice),
        obstacles: Vec::from_iter(published),
        consequences: vec![msg!("delete-bill-goes", first), rest],
        edits: vec![Edit::Remove(latest.place.clone())],
    })
}

pub fn of_plan(workspace: &Workspace, id: &str) -> Option<Deletion> {
    let (_, plan) = workspace.inputs.plans.iter().find(|(own, _)| own == id)?;
    let notices = workspace.inputs.notices.iter();
    let users = notices.filter(|it| customers(it).iter().any(|own| Arc::ptr_eq(&own.plan, plan)));
    let obstacles = users.map(|notice| Obstacle {
        reason: msg!("delete-plan-is-used", name = notice.name),
        address: names::address(notice),
    });
    Some(Deletion {
        title: msg!("delete-plan", name = plan.name),
        tab: "tariffs",
        page: "plans".into(),
        then: "plans".into(),
        obstacles: obstacles.collect(),
        consequences: vec![msg!("delete-plan-goes", name = plan.name)],
        edits: vec![Edit::Delete { file: crate::inputs::plan_place(id).file.to_string() }],
    })
}

fn first_issue(workspace: &Workspace, notice: &Notice, months: Period) -> Option<Month> {
    let issued = workspace.archive.months_ever_published(&notice.id);
    issued.into_iter().find(|month| months.contains(*month))
}

fn customers(notice: &Notice) -> Vec<&Customer> {
    if let Body::Revision(own) = &notice.body {
        let cases = own.parts.iter().flat_map(revision::computed_cases);
        return cases.map(|(_, customer)| customer).collect();
    }
    let bills = notice.parts().iter().flat_map(|part| part.bills.versions());
    bills.flat_map(|version| &version.terms).collect()
}
