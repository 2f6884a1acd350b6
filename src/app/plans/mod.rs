//! The plans of model bills. Their rates are changed in the editor of versions.

use super::field::Control;
use super::form::{Link, ListPage, Section, month_field};
use super::reply::{Reply, encoded};
use super::screen::Screen;
use super::terms::{self, Editor, Part, version};
use super::visit::Visit;
use crate::archive::Calculator;
use crate::change::terms::{CreatePlan, RenamePlan};
use crate::inputs::edit::versions::{Energy, new_plan_outline};
use crate::inputs::keys::plan_file;
use crate::inputs::typed;
use crate::message::{Message, msg};
use crate::pricing::Plan;
use crate::problem::Result;

pub const SCREENS: &[Screen] = &[
    Screen::page("plans", list),
    Screen::form(
        "plan",
        |visit| if visit.has("id") { version::page(visit) } else { create(visit) },
    ),
    Screen::form("plan-name", rename),
];

fn list(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let plans = workspace.inputs.plans.iter();
    let mut sections = Vec::from_iter(plans.map(|(id, plan)| section(visit, id, plan)));
    let notices = workspace.inputs.notices.iter().filter(|notice| notice.revision().is_none());
    let bills = notices
        .map(|own| Link::new(visit, &own.name, format!("model-bill?notice={}", encoded(&own.id))));
    let links = bills.chain([Link::new(visit, msg!("notices-new"), "new-notice")]);
    let bills = Section::of_links(visit, msg!("page-model-bill"), links.collect());
    sections.push(bills.note(visit, msg!("plans-bills-note")));
    let actions = vec![Link::new(visit, msg!("plans-new"), "plan")];
    ListPage { tab_name: "tariffs", heading: visit.say(msg!("plans-heading")), actions, sections }
        .show(visit)
}

fn section(visit: &Visit, id: &str, plan: &Plan) -> Section {
    let query = format!("id={}", encoded(id));
    let name = &plan.name;
    let versions = plan.rates.versions().iter().map(|version| {
        let label = msg!("plans-rates-of", months = visit.months_name(version.period));
        Link::new(visit, label, format!("plan?{query}&version={}", version.period.first))
    });
    let actions = [
        Link::new(visit, msg!("plans-revise", name), format!("plan?{query}")),
        Link::new(visit, msg!("plans-rename", name), format!("plan-name?{query}")),
        Link::deleting(visit, msg!("delete-named", name), "plan", id),
    ];
    let section = Section::of_links(visit, name, versions.chain(actions).collect());
    section.note(visit, calculator_note(plan))
}

/// Whether the site calculates whole bills on the plan's latest rates.
fn calculator_note(plan: &Plan) -> Message {
    let latest = plan.rates.versions().last();
    match latest.and_then(|version| plan.rates.terms(version.period.first)) {
        Some(rates) if Calculator::suits(rates) => msg!("plans-has-calculator"),
        _ => msg!("plans-has-no-calculator"),
    }
}

fn editor(visit: &Visit, heading: Message, address: String) -> Editor {
    Editor::new(visit, heading, address, Link::new(visit, msg!("plans-heading"), "plans"))
}

/// A plan that is made on the way to a model bill leads back to that.
fn create(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let given = ["notice", "tariff", "part", "case"].into_iter().filter(|name| visit.has(name));
    let bill = Vec::from_iter(given.map(|name| format!("{name}={}", encoded(visit.field(name)))));
    let bill = bill.join("&");
    let energy = version::energy(visit).unwrap_or(Energy::Tiers);
    let outline = new_plan_outline(&workspace.inputs, energy);
    if visit.form.is_post {
        let name = visit.needed("name", typed::text);
        let from = visit.needed("from", typed::month);
        let entries = terms::entries(visit, &outline);
        if let Some((name, from)) = name.zip(from)
            && let Some(saved) = visit.submit(&CreatePlan { name, from, entries })
        {
            let next = format!("model-bill?{bill}&plan={}", saved.outcome);
            return visit.go(if visit.has("notice") { &next } else { "plans?done=saved" });
        }
    }
    // The first notice compares with the month before it.
    let notice = workspace.inputs.notice(visit.field("notice"));
    let first = notice.map_or(workspace.opening_month(), |notice| notice.period.first) - 1;
    let fields = vec![
        visit.form_field("name", plan_file::NAME.label(), Control::Text, ""),
        month_field(visit, "from", msg!("plans-from"), Some(first)),
    ];
    let address = format!("plan?{bill}");
    let mut page = editor(visit, msg!("plans-new"), format!("{address}&energy={}", energy.key()));
    page.actions = version::other_energies(visit, &address, energy);
    page.parts.push(Section::new(visit, msg!("plans-plan"), vec![fields]).into());
    page.parts.extend(Part::all(visit, &outline));
    page.show(visit)
}

fn rename(visit: &Visit) -> Result<Reply> {
    let workspace = visit.shared_workspace()?;
    let Some((id, plan)) = workspace.inputs.plans.iter().find(|(id, _)| id == visit.field("id"))
    else {
        return visit.go("plans");
    };
    if visit.form.is_post
        && let Some(name) = visit.needed("name", typed::text)
        && visit.submit(&RenamePlan { id: id.clone(), name }).is_some()
    {
        return visit.go("plans?done=saved");
    }
    let heading = msg!("plans-rename", name = plan.name);
    let mut page = editor(visit, heading, format!("plan-name?id={}", encoded(id)));
    let name = visit.form_field("name", plan_file::NAME.label(), Control::Text, &plan.name);
    page.parts.push(Section::new(visit, msg!("plans-plan"), vec![vec![name]]).into());
    page.show(visit)
}
