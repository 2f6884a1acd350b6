//! What is known of each subsidy.

use std::collections::BTreeMap;

use super::{BillingMonth, Month, Param, Period, Quantity, Schedule, Voltage};
use crate::message::{Message, msg, named};
use crate::problem::{Place, Problem};
use crate::remedy::Remedy;

#[derive(Clone, Debug)]
pub struct Subsidy {
    pub id: String,
    pub name: String,
    pub url: Option<String>,
    pub voltages: Vec<Voltage>,
    /// The programme's life. Outside it there is no subsidy.
    pub life: Period,
    /// Up to here, a month without a rate had none. After it, such a month is unknown.
    pub known_until: Month,
    pub known_place: Place,
    pub rates: Schedule<BTreeMap<Voltage, Param>>,
    /// The voltages that months with a block have not been entered for.
    pub unknown: Vec<(Period, Voltage)>,
}

impl Subsidy {
    /// The figure of its rate.
    pub fn quantity(&self, voltage: Voltage) -> Quantity {
        Quantity::SubsidyRate { subsidy: self.id.clone(), voltage }
    }

    /// For a message.
    pub fn named(&self) -> Message {
        named(&self.id, &self.name)
    }

    /// What a plain message calls its rate at one voltage.
    pub fn rate_in_words(&self, voltage: Voltage) -> Message {
        msg!("word-subsidy-rate", name = self.name, voltage = voltage.in_words())
    }

    pub fn is_known(&self, BillingMonth(month): BillingMonth) -> bool {
        !self.life.contains(month)
            || month <= self.known_until
            || self.rates.version(month).is_some()
    }

    pub fn is_known_at(&self, bill: BillingMonth, voltage: Voltage) -> bool {
        let is_left_out =
            |(months, own): &(Period, Voltage)| *own == voltage && months.contains(bill.0);
        self.is_known(bill) && !self.unknown.iter().any(is_left_out)
    }

    /// The recorded rates on a bill, if it has any.
    pub fn rates_on(&self, BillingMonth(month): BillingMonth) -> Option<&BTreeMap<Voltage, Param>> {
        self.rates.terms(month)
    }

    /// Whether a bill has a recorded rate above zero.
    pub fn pays_on(&self, bill: BillingMonth, voltage: Voltage) -> bool {
        let rate = self.rates_on(bill).and_then(|rates| rates.get(&voltage));
        rate.is_some_and(|rate| !rate.value.is_zero())
    }

    /// Whether it pays on a bill, or is not yet known not to.
    pub fn may_pay(&self, bill: BillingMonth, voltage: Voltage) -> bool {
        !matches!(self.rate(bill, voltage), Ok(None))
    }

    /// Yen per kWh, or `None` where it is known that there is none.
    pub fn rate(&self, bill: BillingMonth, voltage: Voltage) -> Result<Option<&Param>, Problem> {
        if !self.voltages.contains(&voltage) {
            return Ok(None);
        }
        if !self.is_known_at(bill, voltage) {
            let BillingMonth(month) = bill;
            let lacking = self.voltages.iter().filter(|own| !self.is_known_at(bill, **own));
            let voltages = lacking.map(|own| own.key()).collect();
            return Err(self.known_place.problem(
                msg!("subsidy-unknown", id = named(&self.id, self.rate_in_words(voltage)), month),
                Remedy::RecordSubsidy { subsidy: self.id.clone(), voltages, month },
            ));
        }
        Ok(self.rates_on(bill).and_then(|rates| rates.get(&voltage)))
    }
}
