//! Makes up suppliers. Values come from short lists, so that prices also stay put or cancel out.

use std::collections::BTreeMap;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::month::Month;
use super::supplier::*;

const ONLY: Row = Row {
    id: "metered",
    label: "1kWhにつき",
    voltage: Voltage::Low,
    capped: true,
    is_block: false,
};
const CAPPED: Row = Row { label: "1kWhにつき（上限あり）", ..ONLY };
const UNCAPPED: Row =
    Row { id: "free", label: "1kWhにつき（上限なし）", capped: false, ..ONLY };
const NIGHT: Row = Row { id: "night", label: "1kWhにつき（夜間）", ..ONLY };
const BLOCK: Row = Row { id: "block", label: "最初の15kWhまで", is_block: true, ..ONLY };
const HIGH: Row = Row { id: "high", voltage: Voltage::High, ..ONLY };
const EXTRA_HIGH: Row = Row { id: "extra-high", voltage: Voltage::ExtraHigh, ..ONLY };

/// The positions of each plan's tariffs.
const BUSINESS: [usize; 3] = [0, 1, 2];
const HOME: [usize; 2] = [3, 4];
const PLAIN: usize = 5;
const WITHOUT_FUEL: usize = 6;

/// Average fuel prices lie on both sides of the first, and never reach the second.
const LOW_CAP: i64 = 37_500;
const HIGH_CAP: i64 = 45_000;

pub struct Dice {
    seed: u8,
    runner: TestRunner,
    /// How many sets and revisions were made, so that each kind comes round in a few seeds.
    sets: usize,
    revisions: usize,
}

impl Dice {
    pub fn seeded(seed: u8) -> Self {
        let rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        let runner = TestRunner::new_with_rng(Config::default(), rng);
        Self { seed, runner, sets: usize::from(seed), revisions: usize::from(seed) * 3 }
    }

    pub fn supplier(&mut self) -> Supplier {
        let mut tariffs = self.business();
        tariffs.extend(self.home());
        tariffs.extend([self.plain(), self.without_fuel()]);
        Supplier {
            seed: self.seed,
            months_of_use: self.seed % 3 == 2,
            observed: self.observed(),
            subsidies: vec![self.ending_subsidy(), self.open_subsidy()],
            levy: [398, [418, 349][usize::from(self.seed % 2)]],
            tariffs,
            notices: self.notices(),
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(0..choices.len()).new_tree(&mut self.runner).unwrap().current()]
    }

    fn one_in(&mut self, times: usize) -> bool {
        (0..times).new_tree(&mut self.runner).unwrap().current() == 0
    }

    /// One of the months that are read.
    fn month(&mut self) -> Month {
        self.pick(&Vec::from_iter(FIRST.through(LAST)))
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
        first.through(last).map(|month| (month, self.pick(&[60, 120, 230]))).collect()
    }

    fn ending_subsidy(&mut self) -> Subsidy {
        let first = FIRST + self.pick(&[0, 1]);
        let last = first + self.pick(&[1, 2]);
        let rates = self.rates(first, last);
        Subsidy { id: "state", name: STATE_SUBSIDY, rates, end_is_known: true }
    }

    fn open_subsidy(&mut self) -> Subsidy {
        let first = LAST - self.pick(&[0, 1, 2]);
        let rates = self.rates(first, LAST + 1);
        Subsidy { id: "local", name: LOCAL_SUBSIDY, rates, end_is_known: false }
    }

    /// Its areas share their terms, so that some move alike. Their sets and revisions differ.
    fn business(&mut self) -> Vec<Tariff> {
        let shared = Tariff {
            rows: vec![HIGH, EXTRA_HIGH],
            market: true,
            charges: self.charges(),
            subsidies: 1,
            levy: true,
            ..bare("business", "ビジネスプラン", AREAS[0])
        };
        let lag = self.pick(&[3, 2]);
        let in_area = |area: Area| Tariff {
            id: format!("business-{}", area.id),
            area,
            fuel: Some(self.revised_fuel(lag)),
            island: self.one_in(3),
            set: Some(self.set(&[
                Difference::LateSubsidy,
                Difference::LateMarket,
                Difference::OldParameters,
                Difference::LateSubsidy,
            ])),
            subsidies: self.pick(&[1, 1, 2]),
            model: Some(self.model(true)),
            ..shared.clone()
        };
        AREAS.map(in_area).into()
    }

    fn home(&mut self) -> [Tariff; 2] {
        let rows: &[Row] = self.pick(&[&[CAPPED, UNCAPPED], &[UNCAPPED, CAPPED], &[ONLY, NIGHT]]);
        let with_block = self.home_in(AREAS[2], &[BLOCK, ONLY]);
        let mut without = self.home_in(AREAS[1], rows);
        without.set = Some(self.set(&[Difference::OldParameters, Difference::LateSubsidy]));
        [without, with_block]
    }

    fn home_in(&mut self, area: Area, rows: &[Row]) -> Tariff {
        Tariff {
            rows: rows.to_vec(),
            fuel: Some(self.revised_fuel(3)),
            island: self.one_in(2),
            fixed: Some(self.fixed()),
            own_formula: self.one_in(3),
            tax: self.one_in(2),
            charges: if self.one_in(2) { self.charges() } else { BTreeMap::new() },
            subsidies: self.pick(&[1, 2]),
            levy: true,
            model: Some(self.model(false)),
            ..bare("home", "おうちプラン", area)
        }
    }

    /// It has next to nothing, so that a page can wrongly speak of what it lacks.
    fn plain(&mut self) -> Tariff {
        let founding = FuelTerms { base: 27_000, cap: None, extra_high_unit: 1 };
        let fuel = Fuel { lag: self.pick(&[3, 2]), founding, revision: None };
        Tariff { fuel: Some(fuel), ..bare("plain", "シンプルプラン", AREAS[1]) }
    }

    fn without_fuel(&mut self) -> Tariff {
        Tariff {
            rows: vec![HIGH],
            market: self.one_in(2),
            own_formula: true,
            tax: self.one_in(2),
            subsidies: self.pick(&[0, 2]),
            levy: self.one_in(2),
            ..bare("linked", "調達連動プラン", AREAS[2])
        }
    }

    fn revised_fuel(&mut self, lag: i64) -> Fuel {
        let base = self.pick(&[27_000, 33_000]);
        let cap = self.pick(&[Some(LOW_CAP), Some(39_000), None]);
        let usual = FuelTerms { base, cap, extra_high_unit: 1 };
        let capped_at = |cap| FuelTerms { cap, ..usual };
        let kinds = [
            (usual, FuelTerms { base: base + 3_000, ..usual }),
            (capped_at(Some(LOW_CAP)), capped_at(None)),
            // It revises one voltage alone, or restates the terms of a tariff without that voltage.
            (usual, FuelTerms { extra_high_unit: 2, ..usual }),
            (capped_at(None), capped_at(Some(LOW_CAP))),
            // It moves no price.
            (capped_at(Some(HIGH_CAP)), capped_at(Some(HIGH_CAP + 3_000))),
            (usual, FuelTerms { base: base - 3_000, ..usual }),
            (capped_at(Some(HIGH_CAP)), capped_at(Some(LOW_CAP))),
        ];
        let (founding, revised) = kinds[self.revisions % kinds.len()];
        self.revisions += 1;
        Fuel { lag, founding, revision: Some((self.month(), revised)) }
    }

    fn set(&mut self, differences: &[Difference]) -> Set {
        let difference = differences[self.sets % differences.len()];
        self.sets += 1;
        let (first, last) = self.pick(&[
            (FOUNDED + 1, None),
            (FOUNDED + 1, Some(FIRST + 1)),
            (FIRST + 2, None),
            (FIRST + 1, Some(FIRST + 3)),
        ]);
        let division = DIVISIONS[usize::from(difference == Difference::OldParameters)];
        Set { difference, division, first, last }
    }

    fn fixed(&mut self) -> Fixed {
        let first = FIRST + self.pick(&[-2, 1, 2]);
        let last = first.max(FIRST) + self.pick(&[0, 1]);
        Fixed { first, last, amount: self.pick(&[-150, 80]) }
    }

    /// It starts, changes and ends.
    fn charges(&mut self) -> BTreeMap<Month, Sen> {
        let first = self.pick(&[FOUNDED, FIRST, FIRST + 1]);
        let changed = (FIRST + 2, self.pick(&[6_650, 13_210]));
        BTreeMap::from([(first, 8_800), changed, (LAST + self.pick(&[-1, 0, 1]), 0)])
    }

    fn model(&mut self, has_a_set: bool) -> Model {
        let new_rates_in = self.one_in(3).then(|| self.month());
        Model { is_in_the_set: has_a_set && self.one_in(2), new_rates_in }
    }

    fn notices(&mut self) -> Vec<Notice> {
        let turn = usize::from(self.seed);
        let layouts = ["breakdown", "comparison", "letter"];
        let layout = |position: usize| layouts[(position + turn) % layouts.len()];
        let all = Vec::from_iter(0..=WITHOUT_FUEL);
        let simple = [PLAIN, WITHOUT_FUEL][turn % 2];
        let notices = [
            ("one-business", layout(0), vec![self.pick(&BUSINESS)], None),
            ("one-home", layout(1), vec![HOME[turn % 2]], None),
            ("one-simple", layout(2), vec![simple], None),
            ("business", "overview", BUSINESS.into(), None),
            ("some", "overview", self.some_tariffs(), None),
            ("all", "overview", all, (turn % 3 == 1).then_some(7)),
        ];
        let notice = |(id, layout, tariffs, months): (&str, _, _, _)| Notice {
            id: id.into(),
            layout,
            tariffs,
            months,
        };
        notices.map(notice).into()
    }

    /// So few that an overview has room for sentences.
    fn some_tariffs(&mut self) -> Vec<usize> {
        let choices: [&[usize]; 5] =
            [&HOME, &[PLAIN], &[BUSINESS[1], PLAIN], &[BUSINESS[0]], &[HOME[1], WITHOUT_FUEL]];
        choices[usize::from(self.seed) % choices.len()].to_vec()
    }
}

/// A tariff of one row, without any term yet.
fn bare(id: &str, plan: &'static str, area: Area) -> Tariff {
    Tariff {
        id: format!("{id}-{}", area.id),
        plan,
        area,
        rows: vec![ONLY],
        fuel: None,
        island: false,
        market: false,
        fixed: None,
        own_formula: false,
        tax: false,
        charges: BTreeMap::new(),
        set: None,
        subsidies: 0,
        levy: false,
        model: None,
    }
}
