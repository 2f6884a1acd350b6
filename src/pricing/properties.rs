//! The rules against whole-number arithmetic written a second time, on seeded random inputs.

use std::collections::BTreeMap;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rust_decimal::Decimal;

use super::*;
use crate::problem::Place;

/// Prices in yen, the base unit in thousandths, the rate in sen, deemed kWh in thousandths.
#[derive(Clone, Debug)]
struct Case {
    crude: i64,
    base: i64,
    cap: Option<i64>,
    capped: bool,
    unit: i64,
    island_unit: i64,
    rates: [i64; 2],
    deemed: i64,
}

fn cases() -> impl Strategy<Value = Case> {
    let prices =
        (10_000..150_000_i64, 100..1_000_i64, proptest::option::of(1..500_i64), any::<bool>());
    (prices, 0..15_000_i64, 0..400_i64, [0..800_i64, 0..300_i64], 1..100_000_i64).prop_map(
        |((crude, base, room, capped), unit, island_unit, rates, deemed)| Case {
            crude,
            base: base * 100,
            cap: room.map(|room| (base + room) * 100),
            capped,
            unit,
            island_unit,
            rates,
            deemed,
        },
    )
}

fn param(digits: i64, places: u32) -> Param {
    Param {
        value: Decimal::new(digits, places),
        place: Place::file("test"),
        source: None,
        unconfirmed: None,
    }
}

fn always<T>(terms: Option<T>) -> Schedule<T> {
    let period = Period { first: month() - 99, last: Month::OPEN };
    let version =
        terms.map(|terms| Version { period, place: Place::file("test"), terms: Some(terms) });
    Schedule::new("test", Vec::from_iter(version), &mut Vec::new())
}

fn month() -> Month {
    Month::new(2025, 4).unwrap()
}

fn subsidy(id: &str, rate: i64) -> Arc<Subsidy> {
    let rates = always(Some([(Voltage::Low, param(rate, 2))].into()));
    Arc::new(Subsidy {
        id: id.into(),
        name: id.into(),
        url: None,
        voltages: vec![Voltage::Low],
        life: Period::single(month()),
        known_until: month(),
        known_place: Place::file("test"),
        unknown: Vec::new(),
        rates,
    })
}

impl Case {
    fn term(&self, id: &str, cap: Option<i64>, unit: i64) -> Term {
        let method = Method::Fuel(FuelFormula {
            window: WindowRule::STANDARD,
            average: FuelAverage::Weighted([(Fuel::Crude, param(1, 0))].into()),
            base_price: param(self.base, 0),
            cap: cap.map(|cap| param(cap, 0)),
            cap_is_optional: id == FUEL,
            base_units: ByRow {
                key: "base_units",
                place: Place::file("test"),
                values: [("row".into(), param(unit, 3))].into(),
            },
        });
        let version = TermVersion {
            label: None,
            text: Vec::new(),
            rows: None,
            per_kw: false,
            replaces: Vec::new(),
            superseded: None,
            window_moved_in: None,
            as_written: method.clone().into(),
            method,
        };
        Term { id: id.into(), versions: always(Some(version)) }
    }

    fn sheet(&self) -> Sheet {
        let place = Place::file("test");
        let period = Period::single(month());
        let usage = Usage::Deemed(param(self.deemed, 3));
        let row = Row {
            id: "row".into(),
            label: "row".into(),
            group: None,
            note: None,
            voltage: Voltage::Low,
            capped: self.capped,
            usage,
            period,
            place: place.clone(),
        };
        let tariff = Tariff {
            area: None,
            seen_until: None,
            name: "test".into(),
            rows: vec![row],
            id: "test".into(),
            total_label: None,
            family: None,
            period: Period::ALWAYS,
            month_kind: MonthKind::Billing,
            terms: vec![
                self.term(FUEL, self.cap, self.unit),
                self.term("island", None, self.island_unit),
            ],
            sets: Vec::new(),
            states_subsidies: true,
            made_from: Vec::new(),
            subsidies: vec![subsidy("a", self.rates[0]), subsidy("b", self.rates[1])],
            levy: None,
        };
        let average = Average {
            place: place.clone(),
            prices: [(Fuel::Crude, param(self.crude, 0))].into(),
            corrections: Vec::new(),
        };
        let facts = Facts {
            averages: [(WindowRule::STANDARD.window(month()), average)].into(),
            spot_means: BTreeMap::new(),
            series: BTreeMap::new(),
            levy: always(None),
        };
        let mut sheet = Sheet::default();
        Basis::new(&facts, &tariff, month(), month().day(1))
            .unit_prices(&mut sheet.scope(Branch::default()));
        sheet
    }

    /// A figure as printed, in sen.
    fn sen(&self, what: &str) -> i64 {
        let printed = self.sheet().named_value(&format!("row.{what}")).unwrap().to_string();
        assert!(printed.find('.') == Some(printed.len() - 3) && printed != "-0.00", "{printed}");
        printed.replace('.', "").parse().unwrap()
    }
}

/// `dividend ÷ divisor` with halves away from zero.
fn divide(dividend: i64, divisor: i64) -> i64 {
    dividend.signum() * ((2 * dividend.abs() + divisor) / (2 * divisor))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(20_250_321), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_component_equals_whole_number_arithmetic(case in cases()) {
        let average = divide(case.crude, 100) * 100;
        let applied = case.cap.filter(|_| case.capped).map_or(average, |cap| average.min(cap));
        prop_assert_eq!(case.sen("fuel"), divide((applied - case.base) * case.unit, 10_000));
        prop_assert_eq!(case.sen("island"), divide((average - case.base) * case.island_unit, 10_000));
        prop_assert_eq!(case.sen("subsidy"), -case.rates.iter().map(|rate| divide(rate * case.deemed, 1_000)).sum::<i64>());
    }

    #[test]
    fn a_tie_goes_away_from_zero_on_both_signs(case in cases(), sen in 0..1_400_i64) {
        // A gap of 1,000 yen makes the price equal to the base unit, here half a sen over `sen`.
        for sign in [1, -1] {
            let tie = Case { crude: case.base + sign * 1_000, cap: None, unit: sen * 10 + 5, ..case.clone() };
            prop_assert_eq!(tie.sen("fuel"), sign * (sen + 1));
        }
    }

    #[test]
    fn a_cap_stops_capped_rows_only_and_nothing_stops_a_fall(case in cases(), beyond in 1..500_i64) {
        let cap = case.base + 5_000;
        let fuel = |crude, capped| Case { crude, capped, cap: Some(cap), unit: case.unit + 100, ..case.clone() }.sen("fuel");
        prop_assert_eq!(fuel(cap + beyond * 100, true), fuel(cap, true));
        prop_assert!(fuel(cap + beyond * 100, false) > fuel(cap, true));
        prop_assert_eq!(fuel(case.base - 5_000, true), -fuel(cap, true));
        prop_assert!(fuel(case.base - 9_000, true) < -fuel(cap, true));
    }

    #[test]
    fn totals_are_the_sum_of_the_printed_parts(case in cases()) {
        let [fuel, island, subsidy] = ["fuel", "island", "subsidy"].map(|what| case.sen(what));
        prop_assert_eq!(case.sen("total"), fuel + island + subsidy);
        prop_assert_eq!(case.sen("fuel-net"), fuel + subsidy);
        prop_assert_eq!(subsidy, case.sen("subsidy-a") + case.sen("subsidy-b"));
    }
}

fn figure(term: &str) -> Quantity {
    Quantity::of_row("row", RowFigure::term(term))
}

#[test]
fn an_overflow_is_an_error() {
    let mut sheet = Sheet::default();
    let mut scope = sheet.scope(Branch::default());
    let huge = scope
        .given(Name::new(figure("huge"), Unit::Yen), &Param { value: Decimal::MAX, ..param(0, 0) });
    scope.derive(Name::new(figure("square"), Unit::Yen), &huge * &huge);
    scope.derive(Name::new(figure("rounded"), Unit::Yen), huge.round(-1));
    for id in ["square", "rounded"] {
        assert!(
            sheet
                .require(&figure(id).to_string())
                .unwrap_err()
                .message
                .english()
                .contains("overflows")
        );
    }
}

#[test]
fn a_division_stays_exact_until_it_is_rounded() {
    let mut sheet = Sheet::default();
    let mut scope = sheet.scope(Branch::default());
    let third = scope.derive(Name::new(figure("third"), Unit::Plain), Expr::from(1) / 3);
    scope.derive(Name::new(figure("whole"), Unit::Plain), (third * 3).rounded(Rounding::Down, 2));
    assert_eq!(
        ["third", "whole"].map(|id| sheet.value(&figure(id).into()).unwrap().to_string()),
        ["0.333333", "1.00"]
    );
}
