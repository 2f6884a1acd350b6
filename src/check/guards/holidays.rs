//! A list of days off that has no day in a month with public holidays.

use chrono::Datelike;

use super::past::Past;
use super::slip::Slip;
use crate::message::msg;
use crate::pricing::{Basis, DaysOff, Entry, Month, Period, Row, SpotRule};

pub fn slips(basis: &Basis, rows: &[&Row], past: &Past) -> Vec<Slip> {
    let mut slips = Vec::new();
    for (rule, billing) in rules_read(basis, rows) {
        let Some(list) = &rule.days_off else { continue };
        let (first, last) = rule.window.days(billing);
        let window = Period { first: Month::of(first), last: Month::of(last) };
        let empty = months_with_holidays(list).filter(|month| has_no_day(list, *month));
        slips.extend(empty.filter(|it| window.contains(*it)).map(|month| slip(list, month, past)));
    }
    slips
}

/// The rules of the means behind these rows, in every set, each with the month whose window it takes.
fn rules_read<'a>(basis: &Basis<'a>, rows: &[&Row]) -> Vec<(&'a SpotRule, Month)> {
    let month = basis.month;
    let sets = basis.tariff.sets_in(month);
    let of_sets = sets.map(|set| (set.parameters_of.unwrap_or(month), set.market_delay));
    let mut rules = Vec::new();
    for (parameters_of, delay) in of_sets.chain([(basis.parameters_of, basis.market_delay)]) {
        for (_, terms) in basis.tariff.in_force(parameters_of) {
            if rows.iter().any(|row| terms.covers(row)) {
                rules.extend(terms.method.spot_rules().into_iter().map(|it| (it, month - delay)));
            }
        }
    }
    rules
}

fn slip(list: &DaysOff, month: Month, past: &Past) -> Slip {
    let key = format!("{} has no day in {month}", list.place.file);
    let cause = msg!("no-day-off-in-month", name = list.name, days = month.day(1)..=month.day(31));
    let is_habit = past.is_published_with(Entry::is_observed)
        || (is_sparse_before(list, month) && !past.is_empty());
    Slip::new(key, &list.place, cause).advising(msg!("add-the-days-off")).habit_if(is_habit)
}

/// Whether it leaves public holidays out as a rule, as a list of the year's end alone does.
fn is_sparse_before(list: &DaysOff, month: Month) -> bool {
    let earlier = Vec::from_iter(months_with_holidays(list).filter(|earlier| *earlier < month));
    let empty = earlier.iter().filter(|earlier| has_no_day(list, **earlier)).count();
    empty >= 2 && empty * 2 >= earlier.len()
}

fn has_no_day(list: &DaysOff, month: Month) -> bool {
    list.days.range(month.day(1)..=month.day(31)).next().is_none()
}

/// Of those that the list claims to know.
fn months_with_holidays(list: &DaysOff) -> impl Iterator<Item = Month> {
    list.known.months().filter(|month| has_public_holiday(*month))
}

/// By 国民の祝日に関する法律, since the exchange opened in 2005.
fn has_public_holiday(month: Month) -> bool {
    let day = month.day(1);
    match day.month() {
        6 => false,
        // 山の日 was first kept in 2016.
        8 => day.year() >= 2016,
        // スポーツの日 was moved to July for the Olympic Games.
        10 => !matches!(day.year(), 2020 | 2021),
        // 天皇誕生日 moved to February with the new reign.
        12 => day.year() <= 2018,
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn few_months_are_without_a_public_holiday() {
        let without = |year: i32| {
            let has_none =
                |month: &u32| !has_public_holiday(format!("{year}-{month:02}").parse().unwrap());
            Vec::from_iter((1..=12).filter(has_none))
        };
        assert_eq!(without(2015), [6, 8]);
        assert_eq!(without(2018), [6]);
        assert_eq!(without(2019), [6, 12]);
        assert_eq!(without(2021), [6, 10, 12]);
        assert_eq!(without(2026), [6, 12]);
    }
}
