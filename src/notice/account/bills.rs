//! A model customer's whole bill, against last month's.

use serde::{Deserialize, Serialize};

use super::customers::Customers;
use super::{Account, Amount, Movement, wording};
use crate::pricing::{BillFigure, Customer, Month, ParameterSet, Quantity};

#[derive(Clone, Serialize, Deserialize)]
pub struct BillAccount {
    /// The tariff's id, and what the notice calls it.
    pub tariff: String,
    pub tariff_name: String,
    /// What the ids of the bill's figures start with, before `bill.`.
    pub prefix: String,
    pub plan: String,
    /// The unit of the contract's size, where the plan charges by one.
    pub per: Option<String>,
    /// That of its row, where the tariff has several.
    pub voltage: Option<String>,
    /// Whose prices it is on, where they are not everyone's.
    pub whose: Option<String>,
    pub total: Amount,
    pub movement: Option<Movement>,
    /// Whether its plan has other rates than last month.
    pub new_rates: bool,
    /// Whether it is another customer than last month's notice had.
    pub new_customer: bool,
}

impl BillAccount {
    /// `accounts` are those of the tariff's classes.
    pub(super) fn of(customers: &Customers, accounts: &[Account]) -> Option<Self> {
        let Customers { part, main, .. } = customers;
        let month = main.basis.month;
        let customer = part.bills.terms(month)?;
        let total = Amount::of(main.sheet, &main.id(Quantity::bill(BillFigure::Total)))?;
        let set = customer.second_set();
        let new_rates = customer.plan.is_revised_in(month);
        let row = part.tariff.row(&customer.row).unwrap_or(main.headline);
        let has_voltages = main.rows.iter().any(|other| other.voltage != row.voltage);
        let basic = customer.plan.rates.terms(month)?.basic.as_ref();
        Some(Self {
            tariff: part.tariff.id.clone(),
            tariff_name: customers.names.short_name.into(),
            prefix: part.branch.prefix(),
            plan: customer.plan.name.clone(),
            per: basic.map(|basic| basic.per.key().into()),
            voltage: has_voltages.then(|| main.labels.get("voltage", row.voltage.key()).into()),
            whose: whose(customer, month, accounts),
            total,
            movement: wording::movement_of_bill(&customers.paying(set), row, new_rates),
            new_rates,
            new_customer: part.has_new_customer(month, month - 1),
        })
    }
}

/// The name of the customer's class. Where their set is none, that is the set's label while it holds.
fn whose(customer: &Customer, month: Month, accounts: &[Account]) -> Option<String> {
    let class = |set: Option<&ParameterSet>| {
        let mut classes = accounts.iter().map(|account| &account.class);
        classes.find(|it| it.row == customer.row && it.set.as_ref() == set.map(|set| &set.id))
    };
    match (class(customer.second_set()), customer.set_in(month)) {
        (Some(own), _) => own.whose.clone(),
        (None, Some(set)) => Some(set.label.clone()),
        (None, None) => class(None)?.whose.clone(),
    }
}
