//! What a tariff lays down for a row and for its sets, from one month to the next.

use super::list::Provisions;
use super::{Difference, Item, Number, Stated, Topic};
use crate::pricing::{Month, ParameterSet, Row, Tariff, Term};

impl Tariff {
    /// For the customers of a row, between the versions of two months.
    pub fn differences(&self, row: &Row, versions_of: [Month; 2]) -> Vec<Difference<'_>> {
        let of_terms = self.terms.iter().flat_map(|term| {
            let version = |month| term.versions.terms(month).filter(|version| version.covers(row));
            term.differences(row, versions_of.map(version))
        });
        of_terms.collect()
    }

    /// Between its `rows` and sets in `month` and in the month before, or else that it ends.
    pub fn differences_of_outline(&self, rows: &[&Row], month: Month) -> Vec<Difference<'_>> {
        if self.period.last == month - 1 {
            return vec![Difference::of(Topic::Supply, Some(Stated::Applies), None)];
        }
        let [old, new] = [month - 1, month].map(|month| {
            let mut list = Provisions::default();
            for row in rows.iter().filter(|row| row.period.contains(month)) {
                list.add_for(&Item::new(&row.id, row.title()), Topic::Row, Stated::Applies);
            }
            self.sets_in(month).for_each(|set| list_set(&mut list, set));
            list
        });
        Difference::between(&old, &new)
    }
}

/// Customers know a set by its label.
fn list_set(list: &mut Provisions, set: &ParameterSet) {
    let ParameterSet {
        label,
        parameters_of,
        subsidy_delay,
        market_delay,
        // They only say whom it is for, and put the other keys into words.
        id: _,
        period: _,
        main_label: _,
        note: _,
        place: _,
    } = set;
    let item = Item::called(label);
    if let Some(month) = parameters_of {
        list.add_for(&item, Topic::FrozenTerms, Stated::VersionsOf(*month));
    }
    for (topic, delay) in [(Topic::MarketDelay, market_delay), (Topic::SubsidyDelay, subsidy_delay)]
    {
        if *delay != 0 {
            list.add_for(&item, topic, Stated::Delay(*delay));
        }
    }
}

impl<'a> Difference<'a> {
    /// Of what a term per kW comes to, which may move although its version stays.
    pub fn of_charge(term: &'a Term, charges: [Option<Number>; 2]) -> Option<Self> {
        let [old, new] = charges.map(|charge| Some(Stated::Number(Box::new(charge?))));
        (old != new).then(|| Self { term: Some(term), ..Self::of(Topic::Charge, old, new) })
    }
}
