//! The customer of a model bill: in a notice of every month, or as a case of a revision notice.

use std::sync::Arc;

use indexmap::IndexMap;

use super::addresses::address;
use super::members::first_unpublished;
use super::preview;
use crate::app::field::Field;
use crate::app::form::{
    FormPage, Link, ListPage, Section, file_text, key_field, month_field, query,
};
use crate::app::reply::{Reply, encoded};
use crate::app::visit::Visit;
use crate::change::notices::{SampleBill, SetBill, SetCase};
use crate::inputs::edit::{CustomerForm, ModelCustomer, Setting};
use crate::inputs::keys::case;
use crate::inputs::{Layout, Notice, Part, typed};
use crate::message::{Message, msg};
use crate::pricing::{Case, Customer, Month, Plan, Tariff};
use crate::problem::Result;
use crate::workspace::Workspace;

/// The fields that say which bill is meant.
const WHICH: [&str; 5] = ["notice", "tariff", "bill", "part", "case"];

/// The bill that an address means.
struct Bill<'a> {
    notice: &'a Notice,
    /// Set if it is a case of a revision notice.
    part: Option<&'a Part>,
    case: Option<&'a Case>,
    /// The first month of the bill that the address names. Without it, the form starts from the
    /// latest, for the months that are still to be published.
    named: Option<Month>,
    /// The first month that the form proposes.
    month: Month,
    /// A revision's case may be on none.
    tariff: Option<&'a Tariff>,
    rows: &'a [String],
    stored: Option<&'a Customer>,
}

/// A bill on the plan that was chosen for it.
struct BillForm<'a> {
    bill: &'a Bill<'a>,
    plan_id: &'a str,
    plan: &'a Plan,
    settings: Vec<Setting>,
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let Some(bill) = Bill::of(visit, &workspace) else { return choose_tariff(visit, &workspace) };
    let Some(form) = BillForm::of(visit, &workspace, &bill) else {
        return choose_plan(visit, &workspace, &bill);
    };
    if visit.form.is_post && form.save(visit).is_some() {
        return visit.go(&format!("{}&done=saved", address(bill.notice)));
    }
    let about = format!("{}&plan={}", query(visit, &WHICH), encoded(form.plan_id));
    let heading = bill.heading();
    let lines = vec![vec![form.own_field(visit)], visit.fields_for(&form.settings)];
    let mut page = FormPage::new(visit, heading, format!("model-bill?{about}"), msg!("page-save"));
    page.sections.extend(bill.all_bills(visit));
    page.sections.push(Section::new(visit, &form.plan.name, lines));
    page.actions = vec![
        Link::new(
            visit,
            msg!("bills-other-plan"),
            format!("model-bill?{}&choose=on", query(visit, &WHICH)),
        ),
        Link::new(visit, msg!("plans-heading"), "plans"),
    ];
    if bill.part.is_none() && bill.stored.is_some() {
        let mut link = Link::deleting(visit, msg!("delete-link"), "bill", &bill.notice.id);
        link.address.extend(bill.member().map(|id| format!("&tariff={}", encoded(id))));
        link.address.extend(bill.named.map(|first| format!("&bill={first}")));
        page.actions.push(link);
    }
    page.back = Some(Link::back(visit, address(bill.notice)));
    page.preview = Some(format!("bill-preview?{about}"));
    page.file_text = file_text(visit, &bill.notice.place.file)?;
    page.show(visit)
}

pub fn preview(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let Some(bill) = Bill::of(visit, &workspace) else { return visit.go("plans") };
    let id = &bill.notice.id;
    let form = BillForm::of(visit, &workspace, &bill);
    let has_customer = visit.form.is_post || (bill.part.is_none() && bill.stored.is_some());
    let Some(form) = form.filter(|_| has_customer) else {
        return preview::show(visit, Some(visit.workspace()?), id, None);
    };
    if let Some(part) = bill.part {
        let supposed = form.case(visit, part).and_then(|change| visit.suppose(&change));
        return preview::show(visit, supposed.map(|it| it.after), id, None);
    }
    let supposed = form.monthly(visit).and_then(|change| visit.suppose(&SampleBill(change)));
    let (after, month) = supposed.map(|it| (it.after, it.outcome)).unzip();
    preview::show(visit, after, id, month)
}

/// An overview can have a bill for each of its tariffs, and a revision's part a case in each area.
fn choose_tariff(visit: &Visit, workspace: &Workspace) -> Result<Reply> {
    let Ok(notice) = workspace.inputs.notice(visit.field("notice")) else {
        return visit.go("plans");
    };
    let tariffs: Vec<&Tariff> = match notice.part(visit.field("part")) {
        Some(part) => part.members.iter().map(|member| &*member.tariff).collect(),
        None if notice.layout == Layout::Overview => notice.tariffs().collect(),
        None => return visit.go("plans"),
    };
    let query = query(visit, &["notice", "part"]);
    let mut links = Vec::new();
    for (id, name) in IndexMap::<_, _>::from_iter(tariffs.iter().map(|it| (&it.id, &it.name))) {
        let link = Link::new(visit, name, format!("model-bill?{query}&tariff={}", encoded(id)));
        let has_bill = !notice.bills(Some(id)).is_empty();
        links.push(if has_bill { link.note(visit.say(msg!("bills-has-one"))) } else { link });
    }
    let page = ListPage {
        tab_name: "notices",
        heading: visit.say(msg!("bills-heading", name = notice.name)),
        actions: Vec::new(),
        sections: vec![Section::of_links(visit, msg!("bills-choose-tariff"), links)],
    };
    page.show(visit)
}

fn bills_address(notice: &Notice, member: Option<&str>) -> String {
    let mut address = format!("model-bill?notice={}", encoded(&notice.id));
    address.extend(member.map(|id| format!("&tariff={}", encoded(id))));
    address
}

fn choose_plan(visit: &Visit, workspace: &Workspace, bill: &Bill) -> Result<Reply> {
    let query = query(visit, &WHICH);
    let plans = workspace.inputs.plans.iter().map(|(id, plan)| {
        Link::new(visit, &plan.name, format!("model-bill?{query}&plan={}", encoded(id)))
    });
    let links = plans.chain([Link::new(visit, msg!("plans-new"), format!("plan?{query}"))]);
    let page = ListPage {
        tab_name: "notices",
        heading: visit.say(bill.heading()),
        actions: Vec::new(),
        sections: vec![Section::of_links(visit, msg!("bills-choose-plan"), links.collect())],
    };
    page.show(visit)
}

impl<'a> Bill<'a> {
    fn of(visit: &Visit, workspace: &'a Workspace) -> Option<Self> {
        let notice = workspace.inputs.notice(visit.field("notice")).ok()?;
        let member = Some(visit.field("tariff"));
        let Some(monthly) = notice.parts_of(member).pop() else {
            return Self::of_case(visit, notice);
        };
        let named = typed::month(visit.field("bill")).ok();
        let mut bills = notice.bills(member);
        bills.retain(|(months, _)| named.is_none_or(|it| it == months.first));
        let (months, stored) = bills.pop().unzip();
        let unpublished = first_unpublished(workspace, notice).max(notice.first_month_of(member)?);
        let unpublished = unpublished.min(notice.period.last).min(monthly.period.last);
        let usual = months.map_or(unpublished, |months| months.first.max(unpublished));
        Some(Self {
            notice,
            part: None,
            case: None,
            named,
            month: named.unwrap_or(usual),
            tariff: Some(&monthly.tariff),
            rows: &monthly.rows,
            stored: stored.and_then(|bill| bill.terms.as_ref()),
        })
    }

    fn of_case(visit: &Visit, notice: &'a Notice) -> Option<Self> {
        let part = notice.part(visit.field("part"))?;
        let case = part.case(visit.field("case"));
        let member = match case {
            Some(case) => part.member_of(case),
            None if part.has_areas() => Some(part.member(visit.field("tariff"))?),
            None => part.members.first(),
        };
        Some(Self {
            notice,
            part: Some(part),
            case,
            named: None,
            month: notice.period.first,
            tariff: member.map(|member| &*member.tariff),
            rows: member.map_or(&[], |member| &member.rows),
            stored: case.and_then(Case::customer),
        })
    }

    /// The id of its tariff, if that is one of an overview's.
    fn member(&self) -> Option<&'a str> {
        Some(&self.tariff.filter(|_| self.notice.layout == Layout::Overview)?.id)
    }

    fn heading(&self) -> Message {
        let of_member = self.tariff.filter(|_| self.member().is_some());
        let name = of_member.map_or(&self.notice.name, |tariff| &tariff.name);
        msg!("bills-heading", name)
    }

    /// Links to the bills that its notice has for its tariff, if it has any.
    fn all_bills(&self, visit: &Visit) -> Option<Section> {
        let own = bills_address(self.notice, self.member());
        let mut links = Vec::new();
        for (months, bill) in self.notice.bills(self.member()) {
            let label = msg!("bills-correct", months = visit.months_name(months));
            let link = Link::new(visit, label, format!("{own}&bill={}", months.first));
            links.push(link.note(bill.terms.as_ref()?.plan.name.clone()));
        }
        links.first()?;
        links.extend(self.named.map(|_| Link::new(visit, msg!("bills-add"), own)));
        Some(Section::of_links(visit, msg!("bills-entered"), links))
    }
}

impl<'a> BillForm<'a> {
    /// `None` while a plan has yet to be chosen.
    fn of(visit: &Visit, workspace: &'a Workspace, bill: &'a Bill) -> Option<Self> {
        let plans = &workspace.inputs.plans;
        let own = bill.stored.filter(|_| !visit.has("choose")).map(|stored| &stored.plan);
        let chosen = plans.iter().find(|(id, _)| id == visit.field("plan"));
        let kept = || plans.iter().find(|(_, plan)| own.is_some_and(|own| Arc::ptr_eq(own, plan)));
        let (plan_id, plan) = chosen.or_else(kept)?;
        let latest = plan.rates.versions().iter().rev().find_map(|version| version.terms.as_ref());
        // The rates of the month that was typed may ask for other quantities than the proposed month's.
        let month = typed::month(visit.field("from")).unwrap_or(bill.month);
        let rates = plan.rates.terms(month).or(latest)?;
        let form =
            CustomerForm { rates, tariff: bill.tariff, rows: bill.rows, stored: bill.stored };
        Some(Self { bill, plan_id, plan, settings: form.settings() })
    }

    /// What the bill has beside its customer: its first month, or its name as a case.
    fn own_field(&self, visit: &Visit) -> Field {
        if self.bill.part.is_some() {
            let label = self.bill.case.map_or(&self.plan.name, |case| &case.label);
            return key_field(visit, case::LABEL, label);
        }
        let is_new = self.bill.named.is_none() && self.bill.stored.is_some();
        Field {
            help: is_new.then(|| visit.say(msg!("bills-from-help"))),
            ..month_field(visit, "from", msg!("bills-from"), Some(self.first_month()))
        }
    }

    fn first_month(&self) -> Month {
        let rates = self.plan.rates.versions().first();
        rates.map_or(self.bill.month, |first| first.period.first.max(self.bill.month))
    }

    /// As it was typed or, before any typing, as it is stored.
    fn customer(&self, visit: &Visit) -> ModelCustomer {
        let stored = self.settings.iter().flat_map(|setting| setting.read(&setting.current));
        let is_typed = visit.form.is_post;
        let entries = if is_typed { visit.entries(&self.settings) } else { stored.collect() };
        ModelCustomer { plan: self.plan_id.into(), entries }
    }

    fn monthly(&self, visit: &Visit) -> Option<SetBill> {
        let is_typed = visit.form.is_post;
        Some(SetBill {
            notice: self.bill.notice.id.clone(),
            tariff: self.bill.member().map(str::to_owned),
            bill: self.bill.named,
            customer: self.customer(visit),
            from: if is_typed { visit.needed("from", typed::month)? } else { self.first_month() },
        })
    }

    fn case(&self, visit: &Visit, part: &Part) -> Option<SetCase> {
        Some(SetCase {
            notice: self.bill.notice.id.clone(),
            part: part.id.clone(),
            case: self.bill.case.map(|case| case.id.clone()),
            tariff: self.bill.tariff.map(|tariff| tariff.id.clone()),
            customer: self.customer(visit),
            label: visit.needed(case::LABEL.name, typed::text)?,
        })
    }

    fn save(&self, visit: &Visit) -> Option<()> {
        match self.bill.part {
            Some(part) => visit.submit(&self.case(visit, part)?).map(drop),
            None => visit.submit(&self.monthly(visit)?).map(drop),
        }
    }
}
