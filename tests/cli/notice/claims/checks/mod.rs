//! Holds a page against the supplier. A check looks for a claim's key words, so others may be added.

mod caps;
mod movement;
mod periods;
mod tables;

use std::collections::BTreeMap;

use super::month::Month;
use super::reader::Page;
use super::supplier::{Customer, Notice, Supplier, Tariff};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    Price,
    SetPrice,
    Rose,
    Fell,
    Stayed,
    /// The amount and the name of the cause with this id.
    Cause(&'static str),
    SetCause,
    Revised,
    NotRevised,
    Cap,
    NoCap,
    CapBinds,
    CapOfRow,
    Island,
    FuelWindow,
    SpotWindow,
    SubsidyRate,
    SubsidyPeriod,
    SubsidyWithoutEnd,
    DistinctLabels,
}

impl Claim {
    pub const ALL: [Self; 29] = [
        Self::Price,
        Self::SetPrice,
        Self::Rose,
        Self::Fell,
        Self::Stayed,
        Self::Cause("fuel-prices"),
        Self::Cause("cap"),
        Self::Cause("island"),
        Self::Cause("market"),
        Self::Cause("season"),
        Self::Cause("fixed"),
        Self::Cause("own"),
        Self::Cause("tax"),
        Self::Cause("subsidy"),
        Self::Cause("revision"),
        Self::SetCause,
        Self::Revised,
        Self::NotRevised,
        Self::Cap,
        Self::NoCap,
        Self::CapBinds,
        Self::CapOfRow,
        Self::Island,
        Self::FuelWindow,
        Self::SpotWindow,
        Self::SubsidyRate,
        Self::SubsidyPeriod,
        Self::SubsidyWithoutEnd,
        Self::DistinctLabels,
    ];
}

#[derive(Default)]
pub struct Findings {
    pub met: BTreeMap<Claim, usize>,
    pub faults: Vec<String>,
}

impl Findings {
    pub fn times_met(&self, claim: Claim) -> usize {
        self.met.get(&claim).copied().unwrap_or(0)
    }
}

/// The reading of one month of one notice.
pub struct Audit<'a> {
    pub supplier: &'a Supplier,
    pub notice: &'a Notice,
    pub month: Month,
    pub page: &'a Page,
    pub findings: &'a mut Findings,
}

impl<'a> Audit<'a> {
    pub fn run(mut self) {
        self.movement();
        self.caps();
        self.periods();
        self.tables();
    }

    /// Counts a claim that was met on the page, and notes it if it is false.
    fn judge(&mut self, claim: Claim, holds: bool, evidence: &str) {
        *self.findings.met.entry(claim).or_default() += 1;
        self.require(holds, &format!("false {claim:?}: {evidence}"));
    }

    fn require(&mut self, holds: bool, fault: &str) {
        if !holds {
            let kind = if self.supplier.months_of_use { "use" } else { "billing" };
            let place = format!("{}, month of {kind} {}", self.notice.id, self.month);
            self.findings.faults.push(format!("{place}: {fault}"));
        }
    }

    fn tariffs(&self) -> Vec<&'a Tariff> {
        self.notice.tariffs.iter().map(|&at| &self.supplier.tariffs[at]).collect()
    }

    /// Who pays the main price of the headline row.
    fn main_customer(&self, tariff: &'a Tariff) -> Customer<'a> {
        Customer { supplier: self.supplier, tariff, row: tariff.rows[0], set: None }
    }

    /// That customer, and the one who pays the same row in the tariff's set.
    fn customers(&self, tariff: &'a Tariff) -> Vec<Customer<'a>> {
        let main = self.main_customer(tariff);
        let second = tariff.set.map(|set| Customer { set: Some(set), ..main });
        [main].into_iter().chain(second).collect()
    }

    /// The id of a customer's figure, such as `metered.total`, on this page.
    fn id(&self, customer: &Customer, figure: &str) -> String {
        let set = if customer.set.is_some() { "@second" } else { "" };
        if self.notice.is_overview() {
            format!("{}.{figure}{set}", customer.tariff.id)
        } else {
            format!("{figure}{set}")
        }
    }

    fn total_id(&self, customer: &Customer) -> String {
        self.id(customer, &format!("{}.total", customer.row.id))
    }
}
