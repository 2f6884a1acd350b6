//! What is true of one customer in one month, and what of that they must be told.

use super::stories::Movement;
use crate::notice::claims::customer::Customer;
use crate::notice::claims::month::Month;
use crate::notice::claims::statement::{Cap, Fact, Turn};
use crate::notice::claims::supplier::{
    CHARGE_LABEL, Difference, FOUNDED, LEVY_LABEL, Sen, Subsidy, Supplier,
};

const FUEL: &str = "燃料費調整単価";
const ISLAND: &str = "離島ユニバーサルサービス調整単価";
const MARKET: &str = "市場価格調整単価";

pub struct Account<'a> {
    pub customer: Customer<'a>,
    pub month: Month,
    /// The supplier before a correction.
    pub mistaken: Option<&'a Supplier>,
}

impl Account<'_> {
    pub fn bears_out(&self, fact: &Fact) -> bool {
        let Self { customer, month, .. } = *self;
        let movement = || Movement::of_price(customer, month);
        match fact {
            Fact::Price(month, price) => *price == customer.total(*month),
            Fact::Change(change) => *change == customer.change(month),
            Fact::Corrected { old, new } => self.correction() == Some((*old, *new)),
            Fact::Story(story) => movement().bears_out(story),
            Fact::Parts(parts) => movement().is_made_of(parts),
            Fact::MainCause(name) => movement().has_main_cause(name.as_deref()),
            Fact::Discount(discount) => *discount == customer.discount(month),
            Fact::Charge(rate) => *rate == customer.charge(month),
            Fact::ChargeChange(by) => *by == customer.charge(month) - customer.charge(month - 1),
            Fact::Levy(rate) => *rate == customer.levy(month),
            Fact::Subsidy { .. } => self.owed().iter().any(|owed| self.tells(fact, owed)),
            // What is said of a term is nothing to those who do not pay it.
            Fact::Cap { term, .. } if self.is_spared(term) => true,
            _ => self.owed().contains(fact),
        }
    }

    /// What every notice and export must tell them, besides why their price moved.
    pub fn owed(&self) -> Vec<Fact> {
        let Self { customer, month, .. } = *self;
        let mut owed = vec![Fact::Price(month, customer.total(month))];
        for subsidy in customer.subsidies() {
            owed.extend(self.standing(subsidy));
            owed.extend(self.turned(subsidy.name, |month| customer.rate(subsidy, month)));
        }
        owed.extend(Some(customer.charge(month)).filter(|rate| *rate != 0).map(Fact::Charge));
        owed.extend(self.turned(CHARGE_LABEL, |month| customer.charge(month)));
        owed.extend(self.turned(LEVY_LABEL, |month| customer.levy(month)));
        owed.extend(
            self.caps().into_iter().map(|(term, cap)| Fact::Cap { term: term.into(), cap }),
        );
        owed.extend(self.turn_of_the_cap().map(|turn| Fact::CapTurned { term: FUEL.into(), turn }));
        owed.extend(customer.is_revised(month).then_some(Fact::Revised));
        owed
    }

    /// Their price before a correction, and after it.
    pub fn correction(&self) -> Option<(Sen, Sen)> {
        let misled = Customer { supplier: self.mistaken?, ..self.customer };
        Some((misled.total(self.month), self.customer.total(self.month)))
    }

    /// Whether `said` tells them `owed`. A subsidy may lack the end at which a delay comes or goes.
    pub fn tells(&self, said: &Fact, owed: &Fact) -> bool {
        let delay = self.customer.tariff.set.filter(|it| it.difference == Difference::LateSubsidy);
        let has_begun = delay.is_some_and(|set| FOUNDED < set.first && set.first <= self.month);
        let has_ended = delay.is_some_and(|set| set.last.is_some_and(|last| last < self.month));
        let will_begin = delay.is_some_and(|set| self.month < set.first);
        let mut owed = owed.clone();
        if let Fact::Subsidy { first: said_first, last: said_last, .. } = said
            && let Fact::Subsidy { first, last, .. } = &mut owed
        {
            first.take_if(|_| said_first.is_none() && (has_begun || has_ended));
            last.take_if(|_| said_last.is_none() && will_begin);
        }
        *said == owed
    }

    fn turned(&self, name: &str, rate: impl Fn(Month) -> Sen) -> Option<Fact> {
        let (before, now) = (rate(self.month - 1), rate(self.month));
        Some(Fact::Turned { name: name.into(), turn: Turn::between(before, now)?, before, now })
    }

    /// A subsidy that pays them, with the unbroken months in which it does.
    fn standing(&self, subsidy: &Subsidy) -> Option<Fact> {
        let Self { customer, month, .. } = *self;
        let pays = |month: &Month| customer.rate(subsidy, *month) != 0;
        let first = (0..).map(|back| month - back).take_while(pays).last()?;
        let last = (0..).map(|ahead| month + ahead).take_while(pays).last();
        Some(Fact::Subsidy {
            name: subsidy.name.into(),
            month,
            rate: customer.rate(subsidy, month),
            first: Some(first),
            last: last.filter(|_| subsidy.end_is_known),
        })
    }

    /// Of each term that they pay and that follows prices.
    fn caps(&self) -> Vec<(&'static str, Cap)> {
        let Self { customer, month, .. } = *self;
        let of_fuel = match customer.cap(month) {
            None => Cap::Lacking,
            Some(_) if customer.cap_binds(month) => Cap::Binds,
            Some(_) => Cap::Exists,
        };
        let mut caps = Vec::from_iter(customer.tariff.fuel.map(|_| (FUEL, of_fuel)));
        caps.extend(customer.tariff.island.then_some((ISLAND, Cap::Lacking)));
        caps.extend(customer.tariff.market.then_some((MARKET, Cap::Lacking)));
        caps
    }

    fn is_spared(&self, term: &str) -> bool {
        [FUEL, ISLAND, MARKET].contains(&term) && self.caps().iter().all(|(paid, _)| *paid != term)
    }

    fn turn_of_the_cap(&self) -> Option<Turn> {
        let months = [self.month - 1, self.month];
        let [before, now] = months.map(|month| self.customer.cap(month).unwrap_or(0));
        Turn::between(before, now).or(match months.map(|month| self.customer.cap_binds(month)) {
            [false, true] => Some(Turn::Binds),
            [true, false] => Some(Turn::Frees),
            _ => None,
        })
    }
}
