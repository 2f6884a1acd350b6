//! What a revision notice can be about, and in which months the inputs revise it.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::inputs::{Inputs, TariffFile};
use crate::pricing::{Customer, Month, Period, Plan, Tariff};

/// How far ahead coming revisions are looked for.
const MONTHS_AHEAD: i32 = 36;

pub enum Revisable<'a> {
    /// With the plans of its model bills.
    Tariff(TariffFile<'a>),
    /// One that no model bill is on, so that its tariff is not known.
    Plan(&'a str, &'a Arc<Plan>),
}

impl<'a> Revisable<'a> {
    /// The tariffs that customers are told of, unlike a formula that is only there to be included.
    /// Then the plans.
    pub fn all(inputs: &'a Inputs) -> Vec<Self> {
        let mut files = TariffFile::all(inputs);
        files.retain(|file| {
            inputs.announceable().any(|tariff| file.has(tariff)) && !file.is_only_included(inputs)
        });
        let monthly = inputs.notices.iter().filter(|notice| notice.revision().is_none());
        let customers = Vec::from_iter(monthly.flat_map(|notice| notice.customers()));
        let is_billed = |plan| customers.iter().any(|(_, it)| Arc::ptr_eq(&it.plan, plan));
        let plans = inputs.plans.iter().filter(|(_, plan)| !is_billed(plan));
        let tariffs = files.into_iter().map(Self::Tariff);
        tariffs.chain(plans.map(|(id, plan)| Self::Plan(id, plan))).collect()
    }

    /// A plan and a tariff may have one id, so a plan's has a prefix.
    pub fn key(&self) -> String {
        match self {
            Self::Tariff(file) => file.id.into(),
            Self::Plan(id, _) => format!("plan.{id}"),
        }
    }

    pub fn name(&self) -> &'a str {
        match self {
            Self::Tariff(file) => file.name,
            Self::Plan(_, plan) => &plan.name,
        }
    }

    pub fn is_revised_in(&self, inputs: &Inputs, month: Month) -> bool {
        match self {
            Self::Tariff(file) => file.members.iter().any(|it| is_revised(inputs, it, month)),
            Self::Plan(_, plan) => !plan.differences(month, "").is_empty(),
        }
    }

    /// The months from `first` in which it is revised.
    pub fn coming(&self, inputs: &Inputs, first: Month) -> BTreeSet<Month> {
        let months = Period { first, last: first + MONTHS_AHEAD }.months();
        months.filter(|month| self.is_revised_in(inputs, *month)).collect()
    }
}

/// Whether its terms, rows, sets or charges per kW, or the plan of a model bill, change in `month`.
pub(super) fn is_revised(inputs: &Inputs, tariff: &Tariff, month: Month) -> bool {
    // Its first terms revise nothing.
    let was_sold = tariff.period.contains(month - 1) && tariff.in_force(month - 1).next().is_some();
    if !was_sold || !tariff.period.contains(month) {
        return false;
    }
    let rows = Vec::from_iter(&tariff.rows);
    let mut plans = customers(inputs, tariff, month).into_iter().map(|customer| &customer.plan);
    rows.iter().any(|row| !tariff.differences(row, [month - 1, month]).is_empty())
        || !tariff.differences_of_outline(&rows, month).is_empty()
        || tariff.terms.iter().any(|term| term.has_new_rates(&inputs.facts, month))
        || plans.any(|plan| !plan.differences(month, "").is_empty())
}

/// The model customers on a tariff, if their plans have rates on both sides of the revision.
pub(super) fn customers<'a>(
    inputs: &'a Inputs,
    tariff: &Tariff,
    month: Month,
) -> Vec<&'a Customer> {
    let running = inputs.notices.iter().filter(|notice| notice.period.contains(month));
    let own =
        running.flat_map(|notice| notice.parts_in(month)).filter(|it| it.tariff.id == tariff.id);
    let mut customers: Vec<&Customer> = Vec::new();
    for customer in own.filter_map(|own| own.bills.terms(month)) {
        let is_new = customers.iter().all(|known| !known.is_like(customer));
        customers
            .extend((is_new && customer.plan.rates.terms(month - 1).is_some()).then_some(customer));
    }
    customers
}
