//! Makes up suppliers. Values come from short lists, so that prices also stay put or cancel out.

use std::collections::BTreeMap;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::month::Month;
use super::supplier::*;

const TARIFFS: usize = 6;
const LAYOUTS: [&str; 3] = ["breakdown", "comparison", "letter"];
const SETS: [Option<Set>; 4] =
    [None, Some(Set::LateSubsidy), Some(Set::LateMarket), Some(Set::OldParameters)];

const ONLY: Row = Row { id: "metered", label: "1kWhにつき", capped: true };
const CAPPED: Row = Row { id: "metered", label: "1kWhにつき（上限あり）", capped: true };
const ALSO_CAPPED: Row = Row { id: "night", label: "1kWhにつき（夜間）", capped: true };
const UNCAPPED: Row = Row { id: "free", label: "1kWhにつき（上限なし）", capped: false };

pub struct Dice(TestRunner);

impl Dice {
    pub fn seeded() -> Self {
        Self(TestRunner::deterministic())
    }

    pub fn supplier(&mut self, months_of_use: bool) -> Supplier {
        Supplier {
            months_of_use,
            observed: self.observed(),
            subsidies: vec![self.ending_subsidy(), self.open_subsidy()],
            tariffs: (0..TARIFFS).map(|position| self.tariff(position)).collect(),
            notices: self.notices(),
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(0..choices.len()).new_tree(&mut self.0).unwrap().current()]
    }

    fn one_in(&mut self, times: usize) -> bool {
        (0..times).new_tree(&mut self.0).unwrap().current() == 0
    }

    fn observed(&mut self) -> BTreeMap<Month, Observed> {
        let months = (FOUNDED - 6).through(LAST);
        months.map(|month| (month, self.prices())).collect()
    }

    fn prices(&mut self) -> Observed {
        Observed {
            crude: self.pick(&[70_000, 74_000, 81_000]),
            lng: self.pick(&[80_000, 85_000, 95_000]),
            coal: self.pick(&[20_000, 20_000, 23_000]),
            spot: self.pick(&[6, 11, 13, 14]),
            cost: self.pick(&[2, 3, 5]),
        }
    }

    fn rates(&mut self, first: Month, last: Month) -> BTreeMap<Month, Sen> {
        first.through(last).map(|month| (month, self.pick(&[120, 230, 350]))).collect()
    }

    fn ending_subsidy(&mut self) -> Subsidy {
        let first = FIRST + self.pick(&[0, 1]);
        let last = first + self.pick(&[1, 2]);
        let rates = self.rates(first, last);
        Subsidy { id: "state", name: "国の料金支援", rates, end_is_known: true }
    }

    fn open_subsidy(&mut self) -> Subsidy {
        let first = LAST - self.pick(&[0, 1]);
        let rates = self.rates(first, LAST + 1);
        Subsidy { id: "local", name: "県の料金支援", rates, end_is_known: false }
    }

    /// The first tariff is plain, so that a page can wrongly speak of what it lacks.
    fn tariff(&mut self, position: usize) -> Tariff {
        let is_plain = position == 0;
        let set = SETS[position % SETS.len()];
        let has_fuel = position != TARIFFS - 1;
        let fuel = has_fuel.then(|| self.fuel(is_plain, set));
        let rows: &[Row] = match fuel.and_then(|fuel| fuel.cap) {
            Some(_) => self.pick(&[&[CAPPED, UNCAPPED], &[UNCAPPED, CAPPED], &[ONLY, ALSO_CAPPED]]),
            None => &[ONLY],
        };
        Tariff {
            id: format!("tariff-{position}"),
            rows: rows.to_vec(),
            fuel,
            island: has_fuel && !is_plain && self.one_in(2),
            market: set == Some(Set::LateMarket) || !is_plain && self.one_in(2),
            fixed: (!is_plain && self.one_in(2)).then(|| self.fixed()),
            own_formula: !has_fuel || !is_plain && self.one_in(3),
            tax: !is_plain && self.one_in(3),
            set,
            subsidies: self.pick(if set == Some(Set::LateSubsidy) { &[1, 2] } else { &[0, 1, 2] }),
        }
    }

    fn fuel(&mut self, is_plain: bool, set: Option<Set>) -> Fuel {
        let is_revised = set == Some(Set::OldParameters) || self.one_in(3);
        Fuel {
            lag: self.pick(&[3, 3, 2]),
            base: self.pick(&[27_000, 33_000]),
            cap: self.pick(&[Some(37_500), Some(39_000), None]).filter(|_| !is_plain),
            revised_in: is_revised.then(|| FIRST + self.pick(&[1, 2, 3])),
        }
    }

    fn fixed(&mut self) -> Fixed {
        let first = FIRST + self.pick(&[-2, 1, 2]);
        let last = first.max(FIRST) + self.pick(&[0, 1]);
        Fixed { first, last, amount: self.pick(&[-150, 80]) }
    }

    fn notices(&mut self) -> Vec<Notice> {
        let mut notices = Vec::new();
        let shift = self.pick(&[0, 1, 2]);
        for position in 0..TARIFFS {
            let layout = LAYOUTS[(position + shift) % LAYOUTS.len()];
            let id = format!("{layout}-{position}");
            notices.push(Notice { id, layout, tariffs: vec![position], months: None });
        }
        let all = Vec::from_iter(0..TARIFFS);
        for (id, tariffs, months) in [
            ("overview-plain", vec![0], None),
            ("overview-all", all.clone(), None),
            ("overview-months", all, Some(7)),
        ] {
            notices.push(Notice { id: id.into(), layout: "overview", tariffs, months });
        }
        notices
    }
}
