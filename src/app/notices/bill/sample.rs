//! The month in which a model bill is previewed. A new one often starts before its prices are out.

use toml_edit::Table;

use super::form::BillForm;
use super::owner::{Bill, Owner};
use crate::app::notices::names;
use crate::app::visit::Visit;
use crate::inputs::edit::{Edit, item_at};
use crate::inputs::typed;
use crate::pricing::{Month, Period};
use crate::problem::Result;
use crate::workspace::Workspace;

const MONTHS_SEARCHED: i32 = 36;

/// The month that is due or, if later, the bill's first; or else the latest before it with prices.
pub fn month(visit: &Visit, workspace: &Workspace, bill: &Bill) -> Month {
    let period = bill.notice.period;
    let last = start(visit, bill).max(workspace.opening_month()).clamp(period.first, period.last);
    let mut searched = Period { first: last - MONTHS_SEARCHED, last }.months().rev();
    searched.find(|month| is_priced(workspace, bill, *month)).unwrap_or(last)
}

/// The bill's first month, as it was typed or is stored.
fn start(visit: &Visit, bill: &Bill) -> Month {
    let Owner::Monthly(monthly) = bill.owner else { return bill.month };
    let stored = monthly.bills.versions().last().map(|latest| latest.period.first);
    let start = typed::month(visit.field("from")).ok().or(stored).unwrap_or(bill.month);
    start.max(bill.notice.period.first)
}

fn is_priced(workspace: &Workspace, bill: &Bill, month: Month) -> bool {
    let tariff = bill.tariff;
    let facts = &workspace.inputs.facts;
    let is_sold = tariff.period.contains(month) && tariff.in_force(month).next().is_some();
    let has_levy = tariff.levy != Some(true) || facts.levy(tariff.month_kind.billed(month)).is_ok();
    if !is_sold || !has_levy || !tariff.all_needs(month).iter().all(|it| facts.has(it, month)) {
        return false;
    }
    let sheet = workspace.calculate(bill.notice, month, workspace.inputs.today).sheet;
    let mut parts = bill.notice.parts().iter();
    parts.all(|part| {
        part.rows_in(month).iter().all(|row| sheet.value(&part.id(row.total())).is_some())
    })
}

/// Edits that are never saved. They let the bill, its notice and its plan start by `month`.
pub fn reaching_back(visit: &Visit, form: &BillForm, month: Month) -> Result<Vec<Edit>> {
    let notice = form.bill.notice;
    let top = names::top(notice);
    let mut edits = Vec::new();
    if month >= start(visit, form.bill) || !visit.is_sound() {
        return Ok(edits);
    }
    if month < notice.period.first {
        edits.push(Edit::Set(top.under("from"), month.to_string().into()));
    }
    // A notice compares with the month before.
    if let Some(rates) = form.plan.rates.versions().first().filter(|it| it.period.first >= month) {
        edits.push(Edit::Set(rates.place.under("from"), (month - 1).to_string().into()));
    }
    if let Some(mut customer) = customer(visit, form)? {
        customer.remove("from");
        customer.remove("until");
        edits.push(Edit::Remove(top.under("bill")));
        edits.push(Edit::AddBlock(top.under("bill"), customer));
    }
    Ok(edits)
}

/// As it was typed, or else as it is stored.
fn customer(visit: &Visit, form: &BillForm) -> Result<Option<Table>> {
    if visit.form.is_post {
        return Ok(Some(form.typed(visit)));
    }
    let Some(stored) = form.bill.stored else { return Ok(None) };
    Ok(item_at(&visit.root, &stored.place)?.and_then(|item| item.into_table().ok()))
}
