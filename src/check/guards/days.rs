//! A `from` or `until` in the middle of the month that is priced.

use super::past::Past;
use super::slip::Slip;
use super::sources;
use crate::inputs::{Inputs, OddDay};
use crate::message::msg;
use crate::notice::Calculation;
use crate::pricing::{BillingMonth, Entry, Month};

pub fn slips(inputs: &Inputs, calculation: &Calculation, past: &Past) -> Vec<Slip> {
    let in_the_month = inputs.odd_days.iter().filter(|odd| falls_in(odd, calculation));
    let used = in_the_month.filter(|odd| sources::files(calculation).contains(&*odd.place.file));
    used.map(|odd| slip(odd, past)).collect()
}

/// A subsidy goes by the month of the bill.
fn falls_in(odd: &OddDay, calculation: &Calculation) -> bool {
    let month = Month::of(odd.day);
    if odd.place.file.starts_with("inputs/subsidies/") {
        return calculation.notice.month_kind().billed(calculation.month) == BillingMonth(month);
    }
    calculation.month == month
}

fn slip(OddDay { key, day, place }: &OddDay, past: &Past) -> Slip {
    let cause = msg!("day-within-month", key, day = *day, month = Month::of(*day));
    let is_beside =
        |entry: &Entry| entry.param().is_some_and(|param| param.place.file == place.file);
    Slip::new(format!("{key}={day}"), place, cause)
        .advising(msg!("say-what-is-meant"))
        .habit_if(past.is_published_with(is_beside))
}
