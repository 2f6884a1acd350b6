//! Where a customer that was typed is written: over the stored one, or as a new bill or case.

use std::sync::Arc;

use toml_edit::Table;

use super::form::{BillForm, at};
use super::owner::Owner;
use crate::app::ids;
use crate::app::notices::{group, names, revision};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::{Monthly, Part, changes, typed};
use crate::message::msg;
use crate::pricing::{Customer, Month};
use crate::problem::Problem;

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

impl BillForm<'_> {
    pub fn edits(&self, visit: &Visit) -> Option<Vec<Edit>> {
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
        let id = ids::unused("case", |id| part.cases.iter().any(|case| case.id == id));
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
