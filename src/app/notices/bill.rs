//! The customer of a model bill: in a notice of every month, or as a case of a revision notice.

use std::sync::Arc;

use toml_edit::Table;

use super::group::{self, Group, number, text};
use super::page::{self, FormPage, Link, ListPage, Section, choice, month_field};
use super::{names, preview, revision};
use crate::app::field::{Control, Field};
use crate::app::reply::{Reply, encoded};
use crate::app::setting::{Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Body, Monthly, Notice, Part, changes, ranges, typed};
use crate::message::msg;
use crate::pricing::{Case, Consumption, Customer, Month, Per, Plan, Rates, Tariff, Term};
use crate::problem::{Place, Problem, Result};
use crate::workspace::Workspace;

/// The keys of a bill that the form holds.
const KEYS: [&str; 10] = [
    "plan",
    "row",
    "contract",
    "contract_kw",
    "power_factor",
    "kwh",
    "direct_debit",
    "direct_debit_for",
    "note",
    "unit",
];

/// What the bill is printed in.
enum Owner<'a> {
    Monthly(&'a Monthly),
    /// A part of a revision notice, with the case unless it is new.
    Part(&'a Part, Option<&'a Case>),
}

struct Bill<'a> {
    notice: &'a Notice,
    owner: Owner<'a>,
    tariff: &'a Tariff,
    rows: &'a [String],
    /// The first month that the form proposes.
    month: Month,
    stored: Option<&'a Customer>,
}

/// A bill on the plan that was chosen for it.
struct BillForm<'a> {
    bill: &'a Bill<'a>,
    plan_id: &'a str,
    plan: &'a Arc<Plan>,
    rates: &'a Rates,
}

/// The part of an address that says which bill is meant.
pub(super) fn query(visit: &Visit) -> String {
    let given = ["notice", "part", "case"].into_iter().filter(|name| visit.has(name));
    Vec::from_iter(given.map(|name| format!("{name}={}", encoded(visit.field(name))))).join("&")
}

pub fn edit(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let Some(bill) = Bill::of(visit, &workspace) else { return visit.go("plans") };
    let Some(form) = bill.form(visit, &workspace) else { return plans(visit, &workspace, &bill) };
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
    page.preview = Some(format!("bill-preview?{about}"));
    page.file_text = page::file_text(visit, &bill.notice.place.file)?;
    page.show(visit)
}

pub fn preview(visit: &Visit) -> Result<Reply> {
    let workspace = visit.workspace()?;
    let Some(bill) = Bill::of(visit, &workspace) else { return visit.go("plans") };
    let form = bill.form(visit, &workspace).filter(|_| visit.form.is_post);
    let edits = form.and_then(|form| form.edits(visit)).unwrap_or_default();
    let due = workspace.opening_month();
    let later = typed::month(visit.field("from")).ok().filter(|from| *from >= due);
    preview::show(visit, &bill.notice.id, &edits, later)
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

fn at(key: &str) -> Place {
    Place::file("bill").under(key)
}

impl<'a> Bill<'a> {
    fn of(visit: &Visit, workspace: &'a Workspace) -> Option<Self> {
        let notice = workspace.inputs.notice(visit.field("notice")).ok()?;
        match &notice.body {
            Body::Monthly(monthly) => {
                let latest = monthly.bills.versions().last();
                let month = names::first_unpublished(workspace, notice).min(notice.period.last);
                Some(Self {
                    notice,
                    owner: Owner::Monthly(monthly),
                    tariff: &monthly.tariff,
                    rows: &monthly.rows,
                    month: latest.map_or(month, |latest| month.max(latest.period.first)),
                    stored: latest.and_then(|latest| latest.terms.as_ref()),
                })
            }
            Body::Revision(own) => {
                let part = own.parts.iter().find(|part| part.id == visit.field("part"))?;
                let found =
                    revision::computed_cases(part).find(|(case, _)| case.id == visit.field("case"));
                Some(Self {
                    notice,
                    owner: Owner::Part(part, found.map(|(case, _)| case)),
                    tariff: part.tariff.as_deref()?,
                    rows: &part.rows,
                    month: notice.period.first,
                    stored: found.map(|(_, customer)| customer),
                })
            }
            Body::Overview(_) => None,
        }
    }

    /// `None` while a plan has yet to be chosen.
    fn form(&'a self, visit: &Visit, workspace: &'a Workspace) -> Option<BillForm<'a>> {
        let plans = &workspace.inputs.plans;
        let stored = self.stored.filter(|_| !visit.has("choose"));
        let (plan_id, plan) =
            plans.iter().find(|(id, _)| id == visit.field("plan")).or_else(|| {
                plans
                    .iter()
                    .find(|(_, plan)| stored.is_some_and(|own| Arc::ptr_eq(&own.plan, plan)))
            })?;
        let latest = plan.rates.versions().iter().rev().find_map(|version| version.terms.as_ref());
        Some(BillForm {
            bill: self,
            plan_id,
            plan,
            rates: plan.rates.terms(self.month).or(latest)?,
        })
    }

    /// What the bill has beside its customer: its first month, or its name as a case.
    fn own_fields(&self, visit: &Visit, plan: &Plan) -> Vec<Field> {
        vec![match self.owner {
            Owner::Monthly(_) => {
                let start =
                    plan.rates.versions().first().map_or(self.month, |first| first.period.first);
                month_field(visit, "from", msg!("bills-from"), Some(self.month.max(start)))
            }
            Owner::Part(_, case) => {
                let label = case.map_or(&plan.name, |case| &case.label);
                visit.form_field("label", msg!("bills-label"), Control::Text, label)
            }
        }]
    }
}

impl BillForm<'_> {
    /// The month's kWh, in all or by time of use.
    fn uses(&self) -> Group {
        let stored = self.bill.stored.map(|customer| &customer.consumption);
        if self.rates.times.is_empty() {
            let total = if let Some(Consumption::Total(kwh)) = stored { Some(kwh) } else { None };
            return Group(vec![
                number(at("kwh"), msg!("bills-kwh"), ranges::KWH, total).unit("kWh"),
            ]);
        }
        let mut settings = Vec::new();
        for time in &self.rates.times {
            let kwh =
                if let Some(Consumption::ByTime(kwh)) = stored { kwh.get(&time.id) } else { None };
            let label = msg!("bills-kwh-of", name = time.label);
            settings.push(number(at("kwh").under(&time.id), label, ranges::KWH, kwh).unit("kWh"));
        }
        Group(settings)
    }

    /// Only what this plan and this tariff can use.
    fn terms(&self, visit: &Visit) -> Group {
        let stored = self.bill.stored;
        let mut settings = self.contract();
        settings.push(self.row(visit));
        if self.rates.direct_debit.is_some() {
            let has_it = stored.is_some_and(|customer| customer.direct_debit);
            let contracts = stored.and_then(|customer| customer.direct_debit_for.as_ref());
            settings.push(Setting::flag(at("direct_debit"), msg!("bills-direct-debit"), has_it));
            settings.push(
                text(at("direct_debit_for"), msg!("bills-direct-debit-for"), contracts).optional(),
            );
        }
        let units = vec![
            choice(visit, "", msg!("plans-yen")),
            choice(visit, "万円", msg!("bills-ten-thousands")),
        ];
        let unit =
            if stored.is_some_and(|customer| customer.in_ten_thousands) { "万円" } else { "" };
        settings.push(
            Setting::new(at("unit"), msg!("bills-unit"), Kind::Choice(units), unit).optional(),
        );
        settings.push(
            text(at("note"), msg!("bills-note"), stored.and_then(|own| own.note.as_ref()))
                .optional(),
        );
        Group(settings)
    }

    fn contract(&self) -> Vec<Setting> {
        let stored = self.bill.stored;
        let basic = self.rates.basic.as_ref();
        let mut settings = Vec::new();
        if let Some(per) = basic.map(|basic| basic.per).filter(|per| *per != Per::Contract) {
            let size = stored.and_then(|customer| customer.contract.as_ref());
            let unit = if per == Per::TenAmperes { "A" } else { per.key() };
            settings.push(
                number(at("contract"), msg!("bills-contract"), ranges::CONTRACT, size).unit(unit),
            );
        } else if self.bill.tariff.terms.iter().any(Term::per_kw) {
            let size = stored.and_then(|customer| customer.contract_kw.as_ref());
            settings.push(
                number(at("contract_kw"), msg!("bills-contract"), ranges::CONTRACT, size)
                    .unit("kW"),
            );
        }
        if basic.is_some_and(|basic| basic.power_factor_base.is_some()) {
            let factor = stored.and_then(|customer| customer.power_factor.as_ref());
            settings.push(
                number(at("power_factor"), msg!("bills-power-factor"), ranges::PERCENT, factor)
                    .unit("%"),
            );
        }
        settings
    }

    fn row(&self, visit: &Visit) -> Setting {
        let rows = self.bill.rows.iter().filter_map(|id| self.bill.tariff.row(id));
        let options =
            rows.filter(|row| row.per_kwh()).map(|row| choice(visit, &row.id, row.title()));
        let stored = self.bill.stored.map_or("", |customer| &customer.row);
        Setting::new(at("row"), msg!("bills-row"), Kind::Choice(options.collect()), stored)
            .optional()
    }

    fn typed(&self, visit: &Visit) -> Table {
        let mut block = changes::block([("plan", self.plan_id.into())]);
        let uses = self.uses().typed(visit);
        if self.rates.times.is_empty() {
            block.extend(uses);
        } else {
            block.extend([("kwh", uses)]);
        }
        // A box that is not ticked needs no key.
        block.extend(
            self.terms(visit)
                .typed(visit)
                .into_iter()
                .filter(|(_, value)| value.as_bool() != Some(false)),
        );
        block
    }

    fn edits(&self, visit: &Visit) -> Option<Vec<Edit>> {
        let typed = self.typed(visit);
        match self.bill.owner {
            Owner::Monthly(monthly) => self.edits_of_notice(visit, monthly, typed),
            Owner::Part(part, _) => self.edits_of_case(visit, part, typed),
        }
    }

    /// A bill that starts in the same month is mended. Any other stays for the months before.
    fn edits_of_notice(&self, visit: &Visit, monthly: &Monthly, typed: Table) -> Option<Vec<Edit>> {
        let notice = self.bill.notice;
        let from = visit.needed("from", typed::month)?.max(notice.period.first);
        self.expect_rates_in(visit, from);
        let same = monthly
            .bills
            .version(from)
            .filter(|own| own.period.first.max(notice.period.first) == from);
        if let Some(customer) = same.and_then(|version| version.terms.as_ref()) {
            return Some(self.mending(visit, customer, &typed));
        }
        let mut block = Table::new();
        block.extend((from > notice.period.first).then(|| ("from", from.to_string())));
        block.extend(typed);
        Some(vec![Edit::AddBlock(names::top(notice).under("bill"), block)])
    }

    fn edits_of_case(&self, visit: &Visit, part: &Part, typed: Table) -> Option<Vec<Edit>> {
        let label = visit.needed("label", typed::text)?;
        self.expect_rates_in(visit, self.bill.month - 1);
        if let Some(customer) = self.bill.stored {
            let mut edits = self.mending(visit, customer, &typed);
            edits.push(Edit::Set(revision::place_of_case(customer).under("label"), label.into()));
            return Some(edits);
        }
        let id = names::unused_id("case", |id| part.cases.iter().any(|case| case.id == id));
        let bill = typed.into_inline_table();
        let case =
            changes::block([("id", id.into()), ("label", label.into()), ("bill", bill.into())]);
        Some(vec![Edit::AddBlock(part.place.under("case"), case)])
    }

    /// What the form showed of this very customer, and was left alone, stays as it is written.
    fn mending(&self, visit: &Visit, customer: &Customer, typed: &Table) -> Vec<Edit> {
        let was_shown = Arc::ptr_eq(&customer.plan, self.plan)
            && self.bill.stored.is_some_and(|stored| std::ptr::eq(stored, customer));
        let keys = KEYS.into_iter().filter(|key| !was_shown || group::is_edited(visit, &at(key)));
        keys.map(|key| group::rewrite(&customer.place, typed, key)).collect()
    }

    fn expect_rates_in(&self, visit: &Visit, month: Month) {
        if self.plan.rates.terms(month).is_none() {
            let message =
                msg!("bills-no-rates", name = self.plan.name, month = visit.month_name(month));
            visit.object("", Problem::of(message));
        }
    }
}
