//! Something that looks like a slip.

use rust_decimal::Decimal;

use crate::message::{Message, msg};
use crate::pricing::Param;
use crate::problem::{Place, Problem};
use crate::remedy::Remedy;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Slip {
    /// The same for the same doubt about the same value, so that it is forced only once.
    pub key: String,
    pub problem: Problem,
}

impl Slip {
    pub fn new(key: String, place: &Place, cause: Message) -> Self {
        Self { key, problem: place.problem(cause, Remedy::PublishAnyway) }
    }

    pub fn of(what: &str, param: &Param, cause: Message) -> Self {
        Self::new(format!("{what}={}", param.value), &param.place, cause)
    }

    /// `None` if the value lies within `usual`, given as text.
    pub fn unless_within(
        what: &str,
        param: &Param,
        value: Decimal,
        usual: [&str; 2],
    ) -> Option<Self> {
        let [least, most] = usual.map(number);
        (value < least || value > most)
            .then(|| Self::of(what, param, msg!("unusual-value", what, value, least, most)))
    }
}

pub fn number(text: &str) -> Decimal {
    text.parse().expect("a bound is a number")
}

/// How many times the larger is of the smaller; `None` unless both are positive.
pub fn factor(one: Decimal, other: Decimal) -> Option<Decimal> {
    one.max(other).checked_div(Some(one.min(other)).filter(|least| *least > Decimal::ZERO)?)
}
