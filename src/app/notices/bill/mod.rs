//! The customer of a model bill: in a notice of every month, or as a case of a revision notice.

mod edits;
mod form;
mod owner;
mod sample;

use self::form::BillForm;
use self::owner::{Bill, Owner};
use super::{names, preview};
use crate::app::form::{FormPage, Link, ListPage, Section};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::message::msg;
use crate::problem::Result;
use crate::workspace::Workspace;

/// The part of an address that says which bill is meant.
pub(super) fn query(visit: &Visit) -> String {
    let given = ["notice", "part", "case"].into_iter().filter(|name| visit.has(name));
    Vec::from_iter(given.map(|name| format!("{name}={}", encoded(visit.field(name))))).join("&")
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let Some(bill) = Bill::of(visit, &workspace) else { return visit.go("plans") };
    let Some(form) = BillForm::of(visit, &workspace, &bill) else {
        return plans(visit, &workspace, &bill);
    };
    let about = format!("{}&plan={}", query(visit), encoded(form.plan_id));
    let heading = msg!("bills-heading", name = bill.notice.name);
    let mut page = FormPage::new(visit, heading, format!("model-bill?{about}"), msg!("page-save"));
    if visit.form.is_post {
        let edits = form.edits(visit).unwrap_or_default();
        if visit.save(&edits) {
            return visit.go(&format!("{}&done=saved", names::address(bill.notice)));
        }
    }
    let lines = vec![
        bill.own_fields(visit, form.plan),
        form.uses().fields(visit),
        form.terms(visit).fields(visit),
    ];
    page.sections.push(Section::new(visit, &form.plan.name, lines));
    page.actions = vec![
        Link::new(
            visit,
            msg!("bills-other-plan"),
            format!("model-bill?{}&choose=on", query(visit)),
        ),
        Link::new(visit, msg!("plans-heading"), "plans"),
    ];
    if matches!(bill.owner, Owner::Monthly(_)) && bill.stored.is_some() {
        page.actions.push(Link::deleting(visit, msg!("delete-link"), "bill", &bill.notice.id));
    }
    page.preview = Some(format!("bill-preview?{about}"));
    page.file_text = crate::app::form::file_text(visit, &bill.notice.place.file)?;
    page.show(visit)
}

pub fn preview(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let Some(bill) = Bill::of(visit, &workspace) else { return visit.go("plans") };
    let form = BillForm::of(visit, &workspace, &bill);
    let sent = form.as_ref().filter(|_| visit.form.is_post);
    let mut edits = sent.and_then(|form| form.edits(visit)).unwrap_or_default();
    let Some(form) = form.filter(|_| matches!(bill.owner, Owner::Monthly(_))) else {
        return preview::show(visit, &bill.notice.id, &edits, None);
    };
    let month = sample::month(visit, &workspace, &bill);
    edits.extend(sample::reaching_back(visit, &form, month)?);
    preview::show(visit, &bill.notice.id, &edits, Some(month))
}

fn plans(visit: &Visit, workspace: &Workspace, bill: &Bill) -> Result<Reply> {
    let query = query(visit);
    let mut links = Vec::new();
    for (id, plan) in &workspace.inputs.plans {
        links.push(Link::new(
            visit,
            &plan.name,
            format!("model-bill?{query}&plan={}", encoded(id)),
        ));
    }
    links.push(Link::new(visit, msg!("plans-new"), format!("plan?{query}")));
    let page = ListPage {
        tab_name: "notices",
        heading: visit.say(msg!("bills-heading", name = bill.notice.name)),
        actions: Vec::new(),
        sections: vec![Section::of_links(visit, msg!("bills-choose-plan"), links)],
    };
    page.show(visit)
}
