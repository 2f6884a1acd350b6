//! A model bill as it can be previewed. A new one often starts before its prices are out.

use super::bills::SetBill;
use crate::change::staging::{Change, Staging};
use crate::inputs::edit::Edit;
use crate::inputs::keys::{dated, recurring};
use crate::inputs::{Monthly, Notice};
use crate::pricing::{Facts, Month, Period};
use crate::problem::Result;
use crate::workspace::Workspace;

/// Only to be supposed: it lets the bill, its notice and its plan start by a month that has prices.
/// Its outcome is that month.
pub struct SampleBill(pub SetBill);

impl Change for SampleBill {
    type Outcome = Month;

    fn make(&self, staging: &mut Staging) -> Result<Month> {
        let Self(bill) = self;
        let inputs = &staging.before.inputs;
        let notice = inputs.notice(&bill.notice)?;
        bill.make(staging)?;
        let month = priced_month(staging.before, notice, bill.from);
        let top = notice.top();
        if month < notice.period.first {
            staging.apply(Edit::month(top.under(dated::FROM), Some(month)))?;
        }
        // A notice compares with the month before.
        let first_rates = bill.customer.plan(inputs)?.rates.versions().first();
        if let Some(rates) = first_rates.filter(|rates| rates.period.first >= month) {
            staging.apply(Edit::month(rates.place.under(dated::FROM), Some(month - 1)))?;
        }
        let bills = notice.bills(bill.tariff.as_deref());
        let is_followed = bills.iter().any(|(months, _)| months.first > bill.from);
        if month < bill.from.max(notice.period.first) || is_followed {
            staging.apply(Edit::Remove(top.under(recurring::BILL)))?;
            staging.apply(Edit::AddBlock(top.under(recurring::BILL), bill.block(notice, None)))?;
        }
        Ok(month)
    }
}

/// The month that is due or, if later, `start`; or else the latest before it with prices.
fn priced_month(workspace: &Workspace, notice: &Notice, start: Month) -> Month {
    let last = start.max(workspace.opening_month()).clamp(notice.period.first, notice.period.last);
    let mut searched = Period::recent(last).months().rev();
    searched.find(|month| is_priced(workspace, notice, *month)).unwrap_or(last)
}

fn is_priced(workspace: &Workspace, notice: &Notice, month: Month) -> bool {
    if !notice.parts_in(month).all(|part| has_inputs(&workspace.inputs.facts, part, month)) {
        return false;
    }
    let sheet = workspace.calculate(notice, month, workspace.inputs.today).sheet;
    notice.parts_in(month).all(|part| {
        part.rows_in(month).iter().all(|row| sheet.value(&part.id(row.total())).is_some())
    })
}

fn has_inputs(facts: &Facts, part: &Monthly, month: Month) -> bool {
    let tariff = &part.tariff;
    let is_sold = part.period.contains(month) && tariff.in_force(month).next().is_some();
    let has_levy = tariff.levy != Some(true) || facts.levy(tariff.month_kind.billed(month)).is_ok();
    is_sold && has_levy && tariff.all_needs(month).iter().all(|it| facts.has(it, month))
}
