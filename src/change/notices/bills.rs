//! The customer of a model bill: in a notice of every month, or as a case of a revision notice.

use std::cmp::Reverse;

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::{self, Edit, ModelCustomer};
use crate::inputs::keys::{case, case_bill, dated, part, recurring};
use crate::inputs::{Inputs, Notice, changes, ids};
use crate::message::msg;
use crate::pricing::{Customer, Month, Tariff, Version};
use crate::problem::{Place, Problem, Result};

/// Adds a model bill from a month, or corrects one.
#[derive(Clone)]
pub struct SetBill {
    pub notice: String,
    /// The tariff of an overview that it is for.
    pub tariff: Option<String>,
    /// The first month of the bill that is corrected, and moved to `from`. Without it, one that
    /// starts in `from` is corrected, and any other stays for the months before.
    pub bill: Option<Month>,
    pub from: Month,
    pub customer: ModelCustomer,
}

impl Change for SetBill {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let inputs = &staging.before.inputs;
        let notice = inputs.notice(&self.notice)?;
        let tariff = self.tariff.as_deref();
        let first = notice.first_month_of(tariff).ok_or_else(not_found)?;
        let from = self.from.max(first);
        let stored = self.stored(notice, from)?;
        expect_rates(inputs, &self.customer, from)?;
        let start = (from > first).then_some(from);
        let Some(stored) = stored else {
            let place = notice.top().under(recurring::BILL);
            let block = self.block(notice, start);
            return Ok(edit::add_bill(&inputs.root, &mut staging.files, &place, block)?);
        };
        if self.bill.is_some_and(|first| first != from) {
            staging.apply(Edit::month(stored.place.under(dated::FROM), start))?;
        }
        staging.apply_all(self.customer.corrections(inputs, stored)?)
    }
}

impl SetBill {
    pub(super) fn block(&self, notice: &Notice, from: Option<Month>) -> toml_edit::Table {
        let tariff = self.tariff.as_deref().filter(|_| notice.monthly().is_none());
        self.customer.block(tariff, from)
    }

    /// The customer that it corrects, if it does not add one.
    fn stored<'a>(&self, notice: &'a Notice, from: Month) -> Result<Option<&'a Customer>, Problem> {
        let refusal = |message| Err(Problem::of(message).about(dated::FROM.name));
        let tariff = self.tariff.as_deref();
        let stored = bill_starting(notice, tariff, self.bill.unwrap_or(from));
        if self.bill.is_some() && stored.is_none() {
            return Err(not_found());
        }
        let has_left = notice.parts_of(tariff).iter().all(|part| part.period.last < from);
        if from > notice.period.last || has_left {
            return refusal(msg!("notices-not-issued-then", month = from));
        }
        let is_moved = self.bill.is_some_and(|first| first != from);
        if is_moved && bill_starting(notice, tariff, from).is_some() {
            return refusal(msg!("bills-month-taken"));
        }
        Ok(stored.and_then(|bill| bill.terms.as_ref()))
    }
}

/// Adds a case to a part of a revision notice, or corrects one. Its outcome is the case's id.
pub struct SetCase {
    pub notice: String,
    pub part: String,
    /// `None` for a new one.
    pub case: Option<String>,
    pub label: String,
    /// The area's tariff that a new case is on, in a part with several.
    pub tariff: Option<String>,
    pub customer: ModelCustomer,
}

impl Change for SetCase {
    type Outcome = String;

    fn make(&self, staging: &mut Staging) -> Result<String> {
        let inputs = &staging.before.inputs;
        let notice = inputs.notice(&self.notice)?;
        let part = notice.part(&self.part).ok_or_else(not_found)?;
        expect_rates(inputs, &self.customer, notice.period.first - 1)?;
        let Some(id) = &self.case else {
            let is_a_row = |id: &str| part.members.iter().any(|it| it.tariff.row(id).is_some());
            let id = ids::unused("case", |id| part.case(id).is_some() || is_a_row(id));
            let tariff = self.tariff.as_deref().filter(|_| part.has_areas());
            let mut bill = self.customer.block(tariff, None);
            if part.members.is_empty() {
                bill.extend([case_bill::ADJUSTMENT, case_bill::LEVY].map(|key| (key.name, false)));
            }
            let block = case_block(&id, &self.label, bill);
            staging.apply(Edit::AddBlock(part.place.under(part::CASE), block))?;
            return Ok(id);
        };
        let stored = part.case(id).ok_or_else(not_found)?;
        if stored.label != self.label {
            staging
                .apply(Edit::Set(stored.place.under(case::LABEL), self.label.as_str().into()))?;
        }
        let customer = stored.customer().ok_or_else(not_found)?;
        staging.apply_all(self.customer.corrections(inputs, customer)?)?;
        Ok(id.clone())
    }
}

pub(super) fn case_block(id: &str, label: &str, bill: toml_edit::Table) -> toml_edit::Table {
    changes::block([
        (case::ID.name, id.into()),
        (case::LABEL.name, label.into()),
        (case::BILL.name, bill.into_inline_table().into()),
    ])
}

pub(super) fn bill_starting<'a>(
    notice: &'a Notice,
    tariff: Option<&str>,
    first: Month,
) -> Option<&'a Version<Customer>> {
    let mut bills = notice.bills(tariff).into_iter();
    bills.find(|(months, _)| months.first == first).map(|(_, bill)| bill)
}

/// Takes out of an overview the bills of the tariffs that it is about to lose.
pub(super) fn forget_bills(
    staging: &mut Staging,
    overview: &Notice,
    is_lost: impl Fn(&Tariff) -> bool,
) -> Result<()> {
    let mut lost = Vec::new();
    for part in overview.parts().iter().filter(|part| is_lost(&part.tariff)) {
        if !part.bills.versions().is_empty() {
            staging.tell(msg!("bills-go-with-tariff", name = part.tariff.name));
        }
        lost.extend(part.bills.versions().iter().map(|bill| bill.place.clone()));
    }
    // From the last, since removing a block moves those after it.
    lost.sort_by_key(|place| Reverse(position(place)));
    lost.dedup_by_key(|place| position(place));
    staging.apply_all(lost.into_iter().map(Edit::Remove))
}

/// `None` for a notice's only `[bill]`.
fn position(bill: &Place) -> Option<usize> {
    bill.key.steps().get(1)?.parse().ok()
}

pub(super) fn not_found() -> Problem {
    Problem::of(msg!("notices-not-found"))
}

fn expect_rates(inputs: &Inputs, customer: &ModelCustomer, month: Month) -> Result<(), Problem> {
    let plan = customer.plan(inputs)?;
    match plan.rates.terms(month) {
        Some(_) => Ok(()),
        None => Err(Problem::of(msg!("bills-no-rates", name = plan.name, month))),
    }
}
