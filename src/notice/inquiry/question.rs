//! Whose account is asked for, and in which months.

use chrono::NaiveDate;
use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::pricing::{Consumption, Customer, Facts, Month, ParameterSet, Row, Tariff};

pub struct Inquiry<'a> {
    pub facts: &'a Facts,
    pub tariff: &'a Tariff,
    /// One that is priced per kWh.
    pub row: &'a Row,
    pub set: Option<&'a ParameterSet>,
    /// Given a plan, the customer with this month's use.
    pub customer: Option<Customer>,
    /// Without a plan, the size that a charge per kW goes by.
    pub contract_kw: Option<Decimal>,
    pub now: AskedMonth,
    pub against: Option<AskedMonth>,
}

pub struct AskedMonth {
    pub month: Month,
    pub consumption: Consumption,
    /// `None` if no edition has the customer's price.
    pub published: Option<Published>,
}

/// What an edition says of the tariff.
pub struct Published {
    pub date: NaiveDate,
    /// By the ids that a notice of this tariff alone would give them.
    pub values: IndexMap<String, Decimal>,
}
