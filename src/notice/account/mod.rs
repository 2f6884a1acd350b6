//! All that is true for each class of customers in one month, against the month before.
//!
//! A customer belongs to one class: a tariff, a row and a set. Whatever is said to customers is said
//! from these accounts, as statements that each name the classes they are true of.
//!
//! Templates read these structs and editions store them, so a field may be added, but none renamed
//! or removed.

mod bills;
mod caps;
mod classes;
mod rates;
mod reasons;
mod scope;
mod stories;
mod telling;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

pub use self::bills::BillAccount;
pub use self::caps::Cap;
pub use self::classes::{Class, row_note};
pub use self::rates::{Rate, Subsidy, Turn};
pub use self::reasons::{Movement, Reason};
pub use self::scope::Scope;
pub use self::telling::Telling;
use super::calculation::Calculation;
use super::labels::Labels;
use super::view::{Names, Priced};
use crate::inputs::{Notice, Omissible};
use crate::pricing::{FigureId, Sheet, Tariff};
use crate::problem::{Error, Result};

/// The accounts of one notice. A revision has none.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Accounts {
    pub classes: Vec<Account>,
    pub bills: Vec<BillAccount>,
}

/// One class in one month.
#[derive(Clone, Serialize, Deserialize)]
pub struct Account {
    pub class: Class,
    #[serde(flatten)]
    pub facts: Facts,
}

/// What an account holds. Two classes with equal facts need not be told apart.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Facts {
    /// The price to bill. `None` if it is not known, or a later notice announces it.
    pub price: Option<Amount>,
    /// `None` without a last month to compare with.
    pub movement: Option<Movement>,
    /// Those that pay this month, or paid last month.
    pub subsidies: Vec<Subsidy>,
    /// The monthly charges per kW.
    pub charges: Vec<Rate>,
    pub levy: Option<Rate>,
    /// One for each term that follows prices.
    pub caps: Vec<Cap>,
    /// Whether its terms are others than last month's, whatever that did to the price.
    pub revised: bool,
    /// The supplier's notes on its tariff's second sets.
    pub notes: Vec<String>,
}

/// A figure. It compares by its value, but is written as its id alone, so that a template can only
/// print it with `<n>`, and an edition keeps its value where `check` proves it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Amount {
    pub id: String,
    pub value: Decimal,
}

impl Amount {
    /// `None` if the sheet has no value for it.
    fn of(sheet: &Sheet, id: &FigureId) -> Option<Self> {
        let id = id.to_string();
        Some(Self { value: sheet.named_value(&id)?, id })
    }

    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        self.value.cmp(&Decimal::ZERO) as i8
    }
}

impl PartialEq for Amount {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

/// Its value is yet to be filled in.
impl From<String> for Amount {
    fn from(id: String) -> Self {
        Self { id, value: Decimal::ZERO }
    }
}

impl From<Amount> for String {
    fn from(amount: Amount) -> Self {
        amount.id
    }
}

impl Account {
    /// Why its price moved, if that is known and told.
    pub fn causes(&self) -> Option<&[Reason]> {
        self.facts.movement.as_ref()?.causes.as_deref()
    }
}

impl Accounts {
    pub fn of(calculation: &Calculation, labels: &Labels) -> Result<Self> {
        let parts = Vec::from_iter(calculation.notice.parts_in(calculation.month));
        let priced = Error::gather(parts.iter().map(|part| Priced::of(calculation, part, labels)))?;
        let tariffs: Vec<&Tariff> = parts.iter().map(|part| &*part.tariff).collect();
        let names = Names::list(&tariffs, labels);
        let mut accounts = Self::default();
        for ((part, main), names) in parts.into_iter().zip(priced).zip(names) {
            let customers = classes::Customers::new(calculation, part, main, names);
            accounts.classes.extend(customers.accounts());
            accounts.bills.extend(BillAccount::of(&customers));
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
            for movement in of_prices.chain(of_bills).flatten() {
                movement.causes = None;
                movement.main_cause = None;
            }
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
