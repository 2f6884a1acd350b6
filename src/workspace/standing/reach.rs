//! Which months of a notice a change can reach at all, told without pricing any.
//!
//! It only spares work, so it may name a month too many, and never one too few.

use std::collections::BTreeSet;

use rust_decimal::Decimal;

use crate::inputs::{Inputs, Monthly, Notice};
use crate::pricing::{Basis, Facts, Month, Need, Param, Period, Subsidy, Tariff, Voltage};

/// A notice on one side of a change.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub inputs: &'a Inputs,
    pub notice: &'a Notice,
}

pub struct Reach<'a> {
    old: &'a Notice,
    new: &'a Notice,
    pub has_other_rules: bool,
    /// The months whose prices read a recorded value that has changed.
    pub with_other_values: BTreeSet<Month>,
}

impl<'a> Reach<'a> {
    /// `months` are those that will be asked about.
    pub fn of(before: Side<'a>, after: Side<'a>, months: Period) -> Self {
        let old = before.notice;
        let new = after.notice;
        let tariffs = new
            .tariffs()
            .filter_map(|new| Some([old.tariffs().find(|old| old.id == new.id)?, new]));
        let facts = [&before.inputs.facts, &after.inputs.facts];
        let compared = Period { first: new.compared_months(months.first).first, ..months };
        let mut with_other_values = BTreeSet::new();
        for tariffs in tariffs {
            let differs = |month: &Month| !reads_alike(facts, tariffs, *month);
            with_other_values.extend(compared.months().filter(differs));
        }
        Self { old, new, has_other_rules: !has_same_rules(old, new), with_other_values }
    }

    /// Whether the edition of `month` can stand otherwise.
    pub fn has_edition_of(&self, month: Month) -> bool {
        let [old, new] = [self.old, self.new].map(|notice| notice.wording.messages_in(month));
        let mut quoted = self.new.compared_months(month).months();
        self.has_other_rules
            || !old.eq(new)
            || quoted.any(|month| self.with_other_values.contains(&month))
    }
}

fn has_same_rules(old: &Notice, new: &Notice) -> bool {
    let frame = |notice: &Notice| {
        let compared = notice.compared_months(notice.period.first);
        (notice.layout, notice.period, compared, notice.brand.sample, notice.parts().len())
    };
    // A revision prices a month under the versions of others, so only its figures can tell.
    !new.parts().is_empty()
        && frame(old) == frame(new)
        && old.prints_workings() == new.prints_workings()
        && old.parts().iter().zip(new.parts()).all(|(old, new)| is_same_part(old, new))
}

fn is_same_part(old: &Monthly, new: &Monthly) -> bool {
    let one = &old.tariff;
    let other = &new.tariff;
    (old.period, &old.rows, &old.bills) == (new.period, &new.rows, &new.bills)
        && (&old.announced_later, &old.later_sets) == (&new.announced_later, &new.later_sets)
        && (&one.id, one.period, one.levy) == (&other.id, other.period, other.levy)
        && (&one.rows, &one.terms, &one.sets) == (&other.rows, &other.terms, &other.sets)
        && one.month_kind == other.month_kind
        && one.subsidies.is_empty() == other.subsidies.is_empty()
}

/// Whether a tariff finds the same recorded values in a month, on both sides.
fn reads_alike(facts: [&Facts; 2], tariffs: [&Tariff; 2], month: Month) -> bool {
    let tariff = tariffs[1];
    let main = Basis::new(facts[1], tariff, month, month.day(1));
    // The causes price a month under the versions of the one before.
    let unrevised = Basis { parameters_of: month - 1, ..main };
    let is_revised = tariff.terms.iter().any(|term| term.versions.changes_in(month));
    let sets = tariff.sets.iter().map(|set| main.under(set));
    let levy = |facts: &Facts| facts.levy.terms(main.billing_month().0).map(|rate| rate.value);
    levy(facts[0]) == levy(facts[1])
        && sets.chain([main]).chain(is_revised.then_some(unrevised)).all(|basis| {
            let needs = tariff.needs(month, basis.parameters_of, basis.market_delay);
            needs.iter().all(|need| is_recorded_alike(facts, need, month))
                && subsidy_rates(tariffs[0], &basis).eq(subsidy_rates(tariffs[1], &basis))
        })
}

fn is_recorded_alike(facts: [&Facts; 2], need: &Need, month: Month) -> bool {
    let value = |param: &Param| param.value;
    match need {
        Need::Fuel(window, fuel) => alike(facts, |facts| {
            let average = facts.averages.get(window)?;
            let corrections = average.corrections.iter();
            let corrected = corrections.map(|it| (it.on, it.prices.get(fuel).map(value)));
            Some((average.prices.get(fuel).map(value), Vec::from_iter(corrected)))
        }),
        Need::Spot(key) => alike(facts, |facts| {
            let mean = facts.spot_means.get(key)?;
            Some((mean.price.value, mean.evidence.as_ref().map(|it| it.each_ref().map(value))))
        }),
        Need::Series(id) => {
            alike(facts, |facts| facts.series.get(*id)?.values.terms(month).map(value))
        }
    }
}

fn alike<T: PartialEq>([old, new]: [&Facts; 2], read: impl Fn(&Facts) -> T) -> bool {
    read(old) == read(new)
}

/// Each rate that is paid or not yet known, with its subsidy and voltage.
fn subsidy_rates<'t>(
    tariff: &'t Tariff,
    basis: &Basis,
) -> impl Iterator<Item = (&'t str, Voltage, Option<Decimal>)> + use<'t> {
    let bill = basis.subsidy_month();
    let rates = move |subsidy: &'t Subsidy| {
        subsidy.voltages.iter().filter_map(move |voltage| {
            let rate = subsidy.rates_on(bill).and_then(|rates| rates.get(voltage));
            let counts = rate.is_some() || !subsidy.is_known_at(bill, *voltage);
            counts.then(|| (subsidy.id.as_str(), *voltage, rate.map(|rate| rate.value)))
        })
    };
    tariff.subsidies.iter().flat_map(move |subsidy| rates(subsidy))
}
