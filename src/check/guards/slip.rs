//! Something that looks like a slip.

use rust_decimal::Decimal;

use crate::message::{Message, msg};
use crate::pricing::Param;
use crate::problem::{Place, Problem};
use crate::remedy::Remedy;

/// One guard's doubt about one value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Slip {
    /// The same for the same doubt about the same value, so that it is forced only once.
    /// Editions store it, so its text may never change.
    pub key: String,
    pub problem: Problem,
    /// Whether an edition of the notice had it already, so that it stops nothing.
    pub is_habit: bool,
}

impl Slip {
    pub fn new(key: String, place: &Place, cause: Message) -> Self {
        Self { key, problem: place.problem(cause, Remedy::PublishAnyway), is_habit: false }
    }

    /// For a doubt that no source can settle.
    pub fn advising(self, advice: Message) -> Self {
        Self { problem: self.problem.with_remedy(advice), ..self }
    }

    pub fn habit_if(self, is_habit: bool) -> Self {
        Self { is_habit, ..self }
    }

    pub fn of(what: &str, param: &Param, cause: Message) -> Self {
        Self::new(format!("{what}={}", param.value), &param.place, cause)
    }
}

/// The usual values of a parameter, with both ends included.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub least: &'static str,
    pub most: &'static str,
}

impl Bounds {
    pub fn contain(self, value: Decimal) -> bool {
        (number(self.least)..=number(self.most)).contains(&value)
    }
}

/// The guard against a value outside its bounds.
pub fn unusual(what: Message, param: &Param, usual: Bounds) -> Option<Slip> {
    let value = param.value;
    if usual.contain(value) {
        return None;
    }
    let least = number(usual.least);
    let most = number(usual.most);
    Some(Slip::of(&what.english(), param, msg!("unusual-value", what, value, least, most)))
}

pub fn number(text: &str) -> Decimal {
    text.parse().expect("a bound is a number")
}

/// How many times the larger is of the smaller; `None` unless both are positive.
pub fn factor(one: Decimal, other: Decimal) -> Option<Decimal> {
    let smaller = one.min(other);
    if smaller <= Decimal::ZERO {
        return None;
    }
    one.max(other).checked_div(smaller)
}
