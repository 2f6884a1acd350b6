//! Holds a page against the supplier. A check looks for a claim's key words, so others may be added.

mod account;
mod bills;
mod caps;
mod claim;
mod periods;
mod statements;
mod stories;
mod tables;

use std::collections::{BTreeMap, BTreeSet};

pub use self::claim::Claim;
use super::customer::Customer;
use super::month::Month;
use super::reader::Page;
use super::supplier::{Notice, Supplier, Tariff};

#[derive(Default)]
pub struct Findings {
    pub met: BTreeMap<Claim, usize>,
    pub faults: BTreeSet<String>,
}

impl Findings {
    pub fn times_met(&self, claim: Claim) -> usize {
        self.met.get(&claim).copied().unwrap_or(0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    Notice,
    Fragment,
    Mail,
}

/// The reading of one month of one notice, or of an export of it.
pub struct Audit<'a> {
    pub supplier: &'a Supplier,
    /// The supplier before a correction, where the page is read after one.
    pub mistaken: Option<&'a Supplier>,
    pub notice: &'a Notice,
    pub month: Month,
    pub medium: Medium,
    pub page: &'a Page,
    pub findings: &'a mut Findings,
}

impl<'a> Audit<'a> {
    pub fn run(mut self) {
        self.statements();
        if self.medium == Medium::Notice {
            self.bills();
            self.caps();
            self.periods();
            self.tables();
        }
    }

    fn count(&mut self, claim: Claim) {
        *self.findings.met.entry(claim).or_default() += 1;
    }

    /// Counts a claim that was met on the page, and notes it if it is false.
    fn judge(&mut self, claim: Claim, holds: bool, evidence: &str) {
        self.count(claim);
        self.require(holds, &format!("false {claim:?}: {evidence}"));
    }

    fn require(&mut self, holds: bool, fault: &str) {
        if !holds {
            let Self { supplier, notice, month, medium, .. } = self;
            let edition = if self.mistaken.is_some() { " corrected" } else { "" };
            let place = format!("seed {}, {} {month}{edition}", supplier.seed, notice.id);
            self.findings.faults.insert(format!("{place}, {medium:?}: {fault}"));
        }
    }

    fn tariffs(&self) -> Vec<&'a Tariff> {
        self.notice.tariffs.iter().map(|&at| &self.supplier.tariffs[at]).collect()
    }

    /// One of each kind whom the page is for.
    fn customers(&self) -> Vec<Customer<'a>> {
        self.tariffs().into_iter().flat_map(|it| Customer::all(self.supplier, it)).collect()
    }

    /// The id of one of a tariff's figures, such as `bill.total`, on this page.
    fn id(&self, tariff: &Tariff, figure: &str) -> String {
        if self.notice.is_overview() { format!("{}.{figure}", tariff.id) } else { figure.into() }
    }

    fn total_id(&self, customer: &Customer) -> String {
        let set = if customer.set().is_some() { "@second" } else { "" };
        self.id(customer.tariff, &format!("{}.total{set}", customer.row.id))
    }
}
