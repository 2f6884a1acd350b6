//! The plans of model bills: a new one, new rates from a month, and mending or cancelling those.

use toml_edit::{ArrayOfTables, DocumentMut, Item, Table};

use super::group;
use super::rates::{self, RatesForm};
use crate::app::field::Control;
use crate::app::form::{FormPage, Link, ListPage, Section, month_field, tick_field};
use crate::app::ids;
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::{changes, typed};
use crate::message::{Message, msg};
use crate::pricing::{Month, Plan, Rates, Version};
use crate::problem::{Place, Problem, Result};
use crate::workspace::Workspace;

pub fn list(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let mut sections = Vec::new();
    for (id, plan) in &workspace.inputs.plans {
        let address = format!("plan?id={}", encoded(id));
        let mut links = Vec::new();
        for version in plan.rates.versions() {
            let label = msg!("plans-rates-of", months = visit.months_name(version.period));
            links.push(Link::new(
                visit,
                label,
                format!("{address}&version={}", version.period.first),
            ));
        }
        links.push(Link::new(visit, msg!("plans-revise", name = plan.name), address));
        links.push(Link::deleting(visit, msg!("delete-named", name = plan.name), "plan", id));
        sections.push(Section::of_links(visit, &plan.name, links));
    }
    let notices = workspace.inputs.notices.iter().filter(|notice| notice.monthly().is_some());
    let bills = notices
        .map(|own| Link::new(visit, &own.name, format!("model-bill?notice={}", encoded(&own.id))));
    let links = bills.chain([Link::new(visit, msg!("notices-new"), "new-notice")]);
    let bills = Section::of_links(visit, msg!("page-model-bill"), links.collect());
    sections.push(bills.note(visit, msg!("plans-bills-note")));
    let actions = vec![Link::new(visit, msg!("plans-new"), "plan")];
    ListPage { tab_name: "tariffs", heading: visit.say(msg!("plans-heading")), actions, sections }
        .show(visit)
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    if !visit.has("id") {
        return create(visit, &workspace);
    }
    match workspace.inputs.plans.iter().find(|(id, _)| id == visit.field("id")) {
        Some((id, plan)) => Revising::new(visit, id, plan).answer(visit, &workspace),
        None => visit.go("plans"),
    }
}

pub fn file_of(id: &str) -> String {
    format!("inputs/plans/{id}.toml")
}

/// What names the model bill that a new plan is made for.
fn bill_query(visit: &Visit) -> String {
    let given = ["notice", "part", "case"].into_iter().filter(|name| visit.has(name));
    Vec::from_iter(given.map(|name| format!("{name}={}", encoded(visit.field(name))))).join("&")
}

fn starting(from: Month, rates: &Table) -> Table {
    let mut block = changes::block([("from", from.to_string().into())]);
    block.extend(rates.iter().map(|(key, item)| (key, item.clone())));
    block
}

/// A plan that is made on the way to a model bill leads back to that.
fn create(visit: &Visit, workspace: &Workspace) -> Result<Reply> {
    let form = RatesForm::new(visit, &workspace.inputs, None);
    let address = format!("plan?{}", bill_query(visit));
    let mut page = FormPage::new(visit, msg!("plans-new"), address, msg!("page-save"));
    let id = ids::unused("plan", |id| workspace.inputs.plans.iter().any(|(own, _)| own == id));
    if visit.form.is_post
        && let Some(file) = new_file(visit, &id, &form)
        && visit.save(&[file])
    {
        let bill = format!("model-bill?{}&plan={id}", bill_query(visit));
        return visit.go(if visit.has("notice") { &bill } else { "plans?done=saved" });
    }
    // The first notice compares with the month before it.
    let notice = workspace.inputs.notice(visit.field("notice"));
    let first = notice.map_or(workspace.opening_month(), |notice| notice.period.first) - 1;
    let fields = vec![
        visit.form_field("name", msg!("plans-name"), Control::Text, ""),
        month_field(visit, "from", msg!("plans-from"), Some(first)),
    ];
    page.tab_name = "tariffs";
    page.sections.push(Section::new(visit, msg!("plans-heading"), vec![fields]));
    page.sections.extend(form.sections(visit));
    page.show(visit)
}

fn new_file(visit: &Visit, id: &str, form: &RatesForm) -> Option<Edit> {
    let name = visit.needed("name", typed::text);
    let from = visit.needed("from", typed::month);
    let rates = form.typed(visit);
    let mut top = changes::block([("name", name?.into())]);
    top.insert("rates", Item::ArrayOfTables(ArrayOfTables::from_iter([starting(from?, &rates)])));
    Some(Edit::Create { file: file_of(id), text: DocumentMut::from(top).to_string() })
}

struct Revising<'a> {
    id: &'a str,
    plan: &'a Plan,
    /// The version that is mended. Without one, a version is added.
    mended: Option<&'a Version<Rates>>,
}

impl<'a> Revising<'a> {
    fn new(visit: &Visit, id: &'a str, plan: &'a Plan) -> Self {
        let month = typed::month(visit.field("version")).ok();
        Self { id, plan, mended: month.and_then(|month| plan.rates.version(month)) }
    }

    /// The version that fills the form.
    fn shown(&self) -> Option<&'a Version<Rates>> {
        self.mended.or(self.plan.rates.versions().last())
    }

    fn can_be_cancelled(&self) -> bool {
        self.mended.is_some() && self.plan.rates.versions().len() > 1
    }

    fn answer(&self, visit: &Visit, workspace: &Workspace) -> Result<Reply> {
        let form = RatesForm::new(
            visit,
            &workspace.inputs,
            self.shown().and_then(|own| own.terms.as_ref()),
        );
        let first = self.mended.map(|version| version.period.first);
        let version = first.map(|first| format!("&version={first}")).unwrap_or_default();
        let address = format!("plan?id={}{version}", encoded(self.id));
        let mut page = FormPage::new(visit, &self.plan.name, address, msg!("page-save"));
        if visit.form.is_post {
            let (edits, said) = self.change(visit, &form)?;
            if visit.save_saying(&edits, said) {
                return visit.go("plans?done=saved");
            }
        }
        let mut fields = vec![
            visit.form_field("name", msg!("plans-name"), Control::Text, &self.plan.name),
            month_field(visit, "from", msg!("plans-from"), first),
        ];
        if self.can_be_cancelled() {
            fields.push(tick_field(visit, "cancel", msg!("plans-cancel"), false));
        }
        let title = match self.mended {
            Some(version) => msg!("plans-rates-of", months = visit.months_name(version.period)),
            None => msg!("plans-revise", name = self.plan.name),
        };
        page.tab_name = "tariffs";
        page.sections.push(Section::new(visit, title, vec![fields]));
        page.sections.extend(form.sections(visit));
        page.file_text = crate::app::form::file_text(visit, &file_of(self.id))?;
        page.show(visit)
    }

    /// The edits, and what must be said of them first.
    fn change(&self, visit: &Visit, form: &RatesForm) -> Result<(Vec<Edit>, Vec<Message>)> {
        if let Some(version) =
            self.mended.filter(|_| self.can_be_cancelled() && visit.has("cancel"))
        {
            let months = visit.months_name(version.period);
            let said = msg!("plans-will-cancel", name = self.plan.name, months);
            return Ok((vec![Edit::Remove(version.place.clone())], vec![said]));
        }
        let top = Place::file(file_of(self.id));
        let name = visit.needed("name", typed::text).filter(|name| *name != self.plan.name);
        let mut edits = Vec::from_iter(name.map(|name| Edit::Set(top.under("name"), name.into())));
        let typed = form.typed(visit);
        let Some(from) = visit.needed("from", |text| self.free_month(text)) else {
            return Ok((edits, Vec::new()));
        };
        let block = starting(from, &typed);
        match self.mended {
            Some(version) => {
                let keys =
                    rates::KEYS.into_iter().filter(|key| group::is_edited(visit, &rates::at(key)));
                let keys = keys.chain((from != version.period.first).then_some("from"));
                edits.extend(keys.map(|key| group::rewrite(&version.place, &block, key)));
            }
            None => edits.push(Edit::AddBlock(top.under("rates"), self.as_doubted(visit, block)?)),
        }
        Ok((edits, Vec::new()))
    }

    /// A month in which no other version starts.
    fn free_month(&self, text: &str) -> Result<Month, Problem> {
        let month = typed::month(text)?;
        let is_own = self.mended.is_some_and(|version| version.period.first == month);
        if !is_own && self.plan.rates.versions().iter().any(|version| version.period.first == month)
        {
            return Err(Problem::of(msg!("plans-month-taken")));
        }
        Ok(month)
    }

    /// Values do not become confirmed by being carried into a new version.
    fn as_doubted(&self, visit: &Visit, mut block: Table) -> Result<Table> {
        if let Some(shown) = self.shown() {
            let doubt = item_at(&visit.root, &shown.place.under("unconfirmed"))?;
            block.extend(doubt.map(|doubt| ("unconfirmed", doubt)));
        }
        Ok(block)
    }
}
