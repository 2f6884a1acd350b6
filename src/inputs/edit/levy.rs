//! Recording a year's levy.

use rust_decimal::Decimal;

use super::billed::BilledBlocks;
use super::given::{Policy, in_yen_and_sen};
use crate::inputs::changes::{Changes, block};
use crate::inputs::keys::levy_year::RATE;
use crate::inputs::load::Inputs;
use crate::message::msg;
use crate::pricing::{BillingMonth, Month, Period};
use crate::problem::Problem;
use crate::remedy::Remedy;

/// Records the levy for the [`levy_months`] around `month`.
pub fn record_levy(
    inputs: &Inputs,
    changes: &mut Changes,
    BillingMonth(month): BillingMonth,
    rate: Decimal,
    policy: &Policy,
) -> Result<(), Problem> {
    let confirmed = inputs.facts.levy.terms(month).filter(|known| known.unconfirmed.is_none());
    if let Some(known) = confirmed {
        if known.value == rate {
            return Ok(());
        }
        if !policy.replace {
            let message = msg!("levy-is-recorded", month, rate = known.value);
            return Err(known.place.problem(message, Remedy::Replace).about("levy"));
        }
    }
    let mut values = block([(RATE.name, in_yen_and_sen(rate))]);
    values.extend(policy.source_pair());
    BilledBlocks::of_levy(&inputs.root).put(changes, levy_months(inputs, month), &values)
}

pub fn remove_levy(inputs: &Inputs, changes: &mut Changes, months: Period) -> Result<(), Problem> {
    BilledBlocks::of_levy(&inputs.root).take(changes, months)
}

/// The months around `month`, within its year of May to April, that have the same block or like it none.
pub fn levy_months(inputs: &Inputs, month: Month) -> Period {
    let block_of = |month| inputs.facts.levy.version(month).map(|version| version.period);
    let may = month - (month.number() as i32 - 5).rem_euclid(12);
    let april = may + 11;
    let mut months = Period::single(month);
    while months.first > may && block_of(months.first - 1) == block_of(month) {
        months.first = months.first - 1;
    }
    while months.last < april && block_of(months.last + 1) == block_of(month) {
        months.last = months.last + 1;
    }
    months
}
