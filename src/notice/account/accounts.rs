//! The accounts of one notice.

use serde::{Deserialize, Serialize};

use super::bills::BillAccount;
use super::customers::Customers;
use super::{Account, Amount, Movement, Rate};
use crate::inputs::{Notice, Omissible};
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::notice::view::{Names, Priced};
use crate::pricing::Tariff;
use crate::problem::{Error, Result};

/// A revision has none.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Accounts {
    pub classes: Vec<Account>,
    pub bills: Vec<BillAccount>,
}

impl Accounts {
    pub fn of(calculation: &Calculation, labels: &Labels) -> Result<Self> {
        let parts = Vec::from_iter(calculation.notice.parts_in(calculation.month));
        let priced = Error::gather(parts.iter().map(|part| Priced::of(calculation, part, labels)))?;
        let tariffs: Vec<&Tariff> = parts.iter().map(|part| &*part.tariff).collect();
        let names = Names::telling_apart(&tariffs, labels);
        let mut accounts = Self::default();
        for ((part, main), names) in parts.into_iter().zip(priced).zip(names) {
            let customers = Customers::new(calculation, part, main, names);
            let classes = customers.accounts();
            accounts.bills.extend(BillAccount::of(&customers, &classes));
            accounts.classes.extend(classes);
        }
        Ok(accounts)
    }

    pub fn of_tariff<'a>(&'a self, id: &'a str) -> impl Iterator<Item = &'a Account> {
        self.classes.iter().filter(move |account| account.class.tariff == id)
    }

    /// Without the causes, if the notice omits them.
    pub fn as_told_by(&self, notice: &Notice) -> Self {
        let mut told = self.clone();
        if notice.wording.omits(Omissible::Causes) {
            let of_prices = told.classes.iter_mut().map(|account| &mut account.facts.movement);
            let of_bills = told.bills.iter_mut().map(|bill| &mut bill.movement);
            of_prices.chain(of_bills).flatten().for_each(Movement::omit_causes);
        }
        told
    }

    /// Every figure that they name.
    pub fn amounts_mut(&mut self) -> Vec<&mut Amount> {
        let mut amounts = Vec::new();
        for Account { facts, .. } in &mut self.classes {
            amounts.extend(&mut facts.price);
            amounts.extend(facts.movement.iter_mut().flat_map(Movement::amounts_mut));
            let subsidies = facts.subsidies.iter_mut().map(|subsidy| &mut subsidy.rate);
            let rates = subsidies.chain(&mut facts.charges).chain(&mut facts.levy);
            amounts.extend(rates.flat_map(Rate::amounts_mut));
        }
        for bill in &mut self.bills {
            amounts.push(&mut bill.total);
            amounts.extend(bill.movement.iter_mut().flat_map(Movement::amounts_mut));
        }
        amounts
    }
}
