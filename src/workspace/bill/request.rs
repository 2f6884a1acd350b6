//! What an operator is told by a customer.

use std::collections::BTreeMap;

use rust_decimal::Decimal;

use crate::inputs::keys::customer;
use crate::inputs::typed;
use crate::message::{Message, msg, named};
use crate::pricing::{Consumption, Month, Param, Plan, TimeOfUse, spelling};
use crate::problem::Problem;

/// A problem with one of these is `about` the field's name.
pub struct Request {
    pub month: Month,
    pub tariff: String,
    pub row: Option<String>,
    pub set: Option<String>,
    pub kwh: Kwh,
    /// Last month and the same use, unless given.
    pub against: Option<Month>,
    pub against_kwh: Option<Kwh>,
    pub plan: Option<String>,
    pub contract: Option<Decimal>,
    pub contract_kw: Option<Decimal>,
    pub power_factor: Option<Decimal>,
    pub direct_debit: bool,
}

/// A month's use.
#[derive(Clone)]
pub enum Kwh {
    Total(Decimal),
    /// By the id or the label of each time of use.
    ByTime(BTreeMap<String, Decimal>),
}

impl Kwh {
    /// `260`, or `day=200 night=300`. A comma may part the times too.
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let amount = |text: &str| typed::amount(text.trim(), customer::KWH.range());
        let text = spelling::narrow(text);
        let mut pieces = text.split('=');
        let mut time = pieces.next().unwrap_or_default();
        let mut by_time = BTreeMap::new();
        for piece in pieces {
            // A number may have commas of its own.
            let end = piece.find(|c: char| !c.is_ascii_digit() && !",. ".contains(c));
            let (kwh, next) = piece.split_at(end.unwrap_or(piece.len()));
            let name = time.trim_matches([' ', '、']);
            if by_time.insert(name.to_owned(), amount(kwh.trim_end_matches([',', ' ']))?).is_some()
            {
                return Err(Problem::of(msg!("bill-time-is-repeated", name)));
            }
            time = next;
        }
        if by_time.is_empty() {
            return Ok(Self::Total(amount(time)?));
        }
        if !time.trim().is_empty() {
            amount(time)?;
        }
        Ok(Self::ByTime(by_time))
    }

    /// As the plan's rates of `month` need it. Without a plan only the sum counts.
    pub(super) fn on(&self, plan: Option<&Plan>, month: Month) -> Result<Consumption, Problem> {
        let rates = plan.and_then(|plan| plan.rates.terms(month));
        let times = rates.map_or(&[][..], |rates| &rates.times);
        match self {
            Self::Total(kwh) if times.len() <= 1 => Ok(Consumption::Total(Param::unplaced(*kwh))),
            Self::ByTime(by_time) if times.len() <= 1 => {
                Ok(Consumption::Total(Param::unplaced(by_time.values().sum())))
            }
            Self::Total(_) => Err(needs_times(times)),
            Self::ByTime(by_time) => {
                let own = |time: &TimeOfUse| {
                    let kwh =
                        by_time.get(&time.id).or(by_time.get(&spelling::narrow(&time.label)))?;
                    Some((time.id.clone(), Param::unplaced(*kwh)))
                };
                let all = times.iter().map(own).collect::<Option<_>>();
                all.filter(|_| by_time.len() == times.len())
                    .map(Consumption::ByTime)
                    .ok_or_else(|| needs_times(times))
            }
        }
    }
}

fn needs_times(times: &[TimeOfUse]) -> Problem {
    let each = times.iter().map(|time| {
        Message::joined([named(&time.id, &time.label), Message::Plain("=100".into())], "")
    });
    Problem::of(msg!("bill-needs-times", example = Message::joined(each, ",")))
}
