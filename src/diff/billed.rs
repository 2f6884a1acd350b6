//! What each class of customers pays, against the edition that the month is compared with.

use rust_decimal::Decimal;
use serde::Serialize;

use crate::archive::Edition;
use crate::inputs::Monthly;
use crate::notice::Calculation;
use crate::notice::account::{Account, Accounts, Class, Movement, Rate, Turn};
use crate::pricing::{Branch, FigureId, Month, Quantity, RowFigure, Titled, WrittenId, amount};

/// A class, with its tariff.
#[derive(Clone, Copy)]
pub(super) struct Customers<'a> {
    pub account: &'a Account,
    pub part: &'a Monthly,
}

impl<'a> Customers<'a> {
    pub fn all(accounts: &'a Accounts, now: &Calculation<'a>) -> Vec<Self> {
        let with_tariff = |account: &'a Account| {
            let mut parts = now.notice.parts().iter();
            Some(Self { account, part: parts.find(|it| it.tariff.id == account.class.tariff)? })
        };
        accounts.classes.iter().filter_map(with_tariff).collect()
    }

    pub fn class(&self) -> &'a Class {
        &self.account.class
    }

    /// Their figure in an edition. Where that lacks their set, they paid the main prices.
    pub fn id_in(&self, edition: &Edition, quantity: Quantity) -> FigureId {
        let class = self.class();
        let listing = edition.listing.tariffs.get(&class.tariff).unwrap_or(&edition.listing);
        let set = class.set.as_ref().filter(|set| listing.sets.contains(set));
        Branch { set: set.map(|set| Titled::new(set, set)), ..self.part.branch.clone() }
            .id(quantity)
    }

    pub fn price_in(&self, edition: &Edition, figure: RowFigure) -> Option<Decimal> {
        edition.listing.value(&self.id_in(edition, Quantity::of_row(&self.class().row, figure)))
    }
}

/// The price of one class.
#[derive(Clone, Serialize)]
pub struct Price {
    #[serde(flatten)]
    pub class: Class,
    #[serde(flatten)]
    pub moved: Moved,
    /// The monthly charges per kW.
    pub charges: Vec<Charge>,
}

#[derive(Clone, PartialEq, Serialize)]
pub struct Charge {
    pub name: String,
    #[serde(flatten)]
    pub moved: Moved,
}

/// A model customer's bill.
#[derive(Clone, Serialize)]
pub struct Bill {
    pub tariff: String,
    pub tariff_name: String,
    pub plan: String,
    #[serde(flatten)]
    pub moved: Moved,
}

/// An amount on both sides of a comparison.
#[derive(Clone, Default, PartialEq, Serialize)]
pub struct Moved {
    pub old: Option<Decimal>,
    pub new: Option<Decimal>,
    pub difference: Option<Decimal>,
    /// The largest cause that goes the way of the change, as customers are told it.
    pub reason: Option<String>,
    /// Empty unless the account explains this very change, which is that since last month.
    pub causes: Vec<Share>,
}

/// A cause's share of a change.
#[derive(Clone, PartialEq, Serialize)]
pub struct Share {
    pub name: String,
    pub amount: Decimal,
}

impl Moved {
    pub(super) fn between(old: Option<Decimal>, new: Option<Decimal>) -> Self {
        let difference = new.zip(old).map(|(new, old)| amount::difference(new, old));
        Self { old, new, difference, ..Self::default() }
    }

    fn explained_by(mut self, movement: Option<&Movement>) -> Self {
        let Some(movement) = movement.filter(|it| Some(it.change.value) == self.difference) else {
            return self;
        };
        let causes = movement.causes.as_deref().unwrap_or_default();
        self.reason = movement.main_cause.map(|main| causes[main].name.clone());
        for cause in causes {
            self.causes.push(Share { name: cause.name.clone(), amount: cause.amount.value });
        }
        self
    }
}

/// The two sides of a comparison. Without an `old` edition, last month is as the accounts have it.
pub struct Billing<'a> {
    pub old: Option<&'a Edition>,
    pub against: Month,
    pub accounts: &'a Accounts,
    pub now: &'a Calculation<'a>,
}

impl Billing<'_> {
    pub fn prices(&self) -> Vec<Price> {
        Customers::all(self.accounts, self.now).into_iter().map(|it| self.price(it)).collect()
    }

    pub fn bills(&self) -> Vec<Bill> {
        let bills = self.accounts.bills.iter().map(|bill| {
            let movement = self.since_last_month(bill.movement.as_ref());
            // Another customer's bill is no measure, so the account prices last month for this one.
            let old = match self.old.filter(|_| movement.is_none() || !bill.new_customer) {
                Some(old) => old.value(&bill.total.id),
                None => previous(movement),
            };
            Bill {
                tariff: bill.tariff.clone(),
                tariff_name: bill.tariff_name.clone(),
                plan: bill.plan.clone(),
                moved: Moved::between(old, Some(bill.total.value)).explained_by(movement),
            }
        });
        bills.collect()
    }

    fn is_against_last_month(&self) -> bool {
        self.against == self.now.month - 1
    }

    fn since_last_month<'m>(&self, movement: Option<&'m Movement>) -> Option<&'m Movement> {
        movement.filter(|_| self.is_against_last_month())
    }

    fn price(&self, customers: Customers) -> Price {
        let Account { class, facts } = customers.account;
        let movement = self.since_last_month(facts.movement.as_ref());
        let old = match self.old {
            Some(_) if class.is_later => None,
            Some(old) => customers.price_in(old, RowFigure::Total),
            None => previous(movement),
        };
        let new = facts.price.as_ref().map(|price| price.value);
        let charges = facts.charges.iter().map(|rate| self.charge(rate, movement.is_some()));
        Price {
            class: class.clone(),
            moved: Moved::between(old, new).explained_by(movement),
            charges: charges.collect(),
        }
    }

    fn charge(&self, rate: &Rate, has_last_month: bool) -> Charge {
        let new = rate.now.as_ref().map(|now| now.value);
        let old = match (self.old, &rate.now) {
            (Some(old), Some(now)) => {
                old.value(&now.id).or_else(|| old.value(WrittenId(&now.id).in_the_main_set()?))
            }
            _ if !has_last_month || rate.turn == Some(Turn::Starts) => None,
            _ => rate.before.as_ref().map(|before| before.value).or(new),
        };
        Charge { name: rate.name.clone(), moved: Moved::between(old, new) }
    }
}

fn previous(movement: Option<&Movement>) -> Option<Decimal> {
    Some(movement?.previous.as_ref()?.value)
}
