//! What the customer of a model bill pays, in whole sen.

use super::customer::{Causes, Customer};
use super::month::Month;
use super::supplier::{BLOCK_KWH, Model, Sen, Supplier, Tariff};

/// So round that the levy is whole yen.
pub const KWH: i64 = 300;
pub const KW: i64 = 5;
/// For each kW. A tariff with a block has the minimum charge in its place.
pub const BASIC_RATE: Sen = 30_000;
pub const MINIMUM_CHARGE: Sen = 50_000;
/// Before the plan's new rates, and with them.
pub const ENERGY_RATES: [Sen; 2] = [2_000, 2_150];

#[derive(Clone, Copy)]
pub struct Bill<'a> {
    pub customer: Customer<'a>,
    model: Model,
}

impl<'a> Bill<'a> {
    pub fn of(supplier: &'a Supplier, tariff: &'a Tariff) -> Option<Self> {
        let model = tariff.model?;
        let main = Customer::main(supplier, tariff);
        Some(Self { customer: if model.is_in_the_set { main.in_the_set() } else { main }, model })
    }

    pub fn for_another(self, customer: Customer<'a>) -> Self {
        Self { customer, ..self }
    }

    pub fn has_new_rates(&self, month: Month) -> bool {
        self.model.new_rates_in == Some(month)
    }

    pub fn total(&self, month: Month) -> Sen {
        self.uncut(month) - self.cut_off(month) + self.levy(month)
    }

    pub fn change(&self, month: Month) -> Sen {
        self.total(month) - self.total(month - 1)
    }

    pub fn causes(&self, month: Month) -> Causes {
        let moved = |part: fn(&Self, Month) -> Sen| part(self, month) - part(self, month - 1);
        let mut causes = Causes::from([
            ("charge", moved(Self::charge)),
            ("levy", moved(Self::levy)),
            ("revision", moved(Self::rates)),
            ("rounding", -moved(Self::cut_off)),
        ]);
        for (customer, times) in self.prices_paid() {
            for (cause, amount) in customer.causes(month) {
                *causes.entry(cause).or_default() += amount * times;
            }
        }
        causes.retain(|_, amount| *amount != 0);
        causes
    }

    /// Each row, and how many times its price is paid.
    fn prices_paid(&self) -> Vec<(Customer<'a>, i64)> {
        match self.customer.tariff.block() {
            Some(row) => {
                vec![(Customer { row, ..self.customer }, 1), (self.customer, KWH - BLOCK_KWH)]
            }
            None => vec![(self.customer, KWH)],
        }
    }

    /// What the plan itself charges.
    fn rates(&self, month: Month) -> Sen {
        let is_new = self.model.new_rates_in.is_some_and(|first| first <= month);
        let energy_rate = ENERGY_RATES[usize::from(is_new)];
        match self.customer.tariff.block() {
            Some(_) => MINIMUM_CHARGE + energy_rate * (KWH - BLOCK_KWH),
            None => BASIC_RATE * KW + energy_rate * KWH,
        }
    }

    fn charge(&self, month: Month) -> Sen {
        self.customer.charge(month) * KW
    }

    fn levy(&self, month: Month) -> Sen {
        self.customer.levy(month) * KWH
    }

    fn uncut(&self, month: Month) -> Sen {
        let prices = self.prices_paid().into_iter();
        let adjustment: Sen = prices.map(|(customer, times)| customer.total(month) * times).sum();
        self.rates(month) + adjustment + self.charge(month)
    }

    fn cut_off(&self, month: Month) -> Sen {
        self.uncut(month) % 100
    }
}
