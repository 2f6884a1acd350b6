//! Random formulas against fractions of whole numbers, worked out a second time here.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::*;

/// A formula's text, and its value unless it divides by zero.
type Case = (String, Option<BigRational>);

/// The named values. Thirds, and halves of a sen, make ties and near misses.
const VALUES: [(&str, &str, i64, i64); 5] = [
    ("tie", "value = 0.495", 495, 1_000),
    ("minus_tie", "value = -6.855", -6_855, 1_000),
    ("third", "formula = \"1 / 3\"", 1, 3),
    ("tax", "value = 1.1", 11, 10),
    ("sevenths", "formula = \"-2.05 / 7\"", -205, 700),
];

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// By whole-number division of the magnitude.
fn round(function: &str, value: &BigRational, step: &BigRational) -> BigRational {
    let steps = value / step;
    let (whole, rest) = (steps.numer().abs() / steps.denom(), steps.numer().abs() % steps.denom());
    let away = match function {
        "ROUND" => &rest * 2 >= *steps.denom(),
        "ROUNDDOWN" => false,
        "ROUNDUP" => !rest.is_zero(),
        _ => !rest.is_zero() && steps.is_negative() == (function == "FLOOR"),
    };
    step * ((whole + BigInt::from(u8::from(away))) * steps.numer().signum())
}

fn rounded(inner: impl Strategy<Value = Case>) -> impl Strategy<Value = Case> {
    let ways = [
        ("ROUND", "2", 100),
        ("ROUND", "0", 1),
        ("ROUNDUP", "2", 100),
        ("ROUNDDOWN", "2", 100),
        ("ROUNDDOWN", "4", 10_000),
        ("FLOOR", "0.01", 100),
        ("CEILING", "0.05", 20),
    ];
    (inner, proptest::sample::select(ways.to_vec())).prop_map(
        |((text, value), (function, argument, parts))| {
            (
                format!("{function}({text}, {argument})"),
                value.map(|value| round(function, &value, &ratio(1, parts))),
            )
        },
    )
}

fn cases() -> impl Strategy<Value = Case> {
    let leaf = prop_oneof![
        proptest::sample::select(VALUES.to_vec()).prop_map(|(name, _, numerator, denominator)| (
            name.to_owned(),
            Some(ratio(numerator, denominator))
        )),
        (0..2_000_i64)
            .prop_map(|n| (format!("{}.{:03}", n / 200, n % 200 * 5), Some(ratio(n, 200)))),
        (0..8_i64).prop_map(|n| (n.to_string(), Some(ratio(n, 1)))),
    ];
    rounded(leaf.prop_recursive(3, 12, 3, |inner| {
        let combined = (inner.clone(), inner.clone(), inner.clone(), 0..12).prop_map(
            |((a, x), (b, y), (c, z), kind)| {
                let both = x.clone().zip(y.clone());
                let choose = |holds: Option<bool>| {
                    holds.and_then(|holds| if holds { z.clone() } else { x.clone() })
                };
                match kind {
                    0 => (format!("({a} + {b})"), both.map(|(x, y)| x + y)),
                    1 => (format!("({a} - {b} - {c})"), both.zip(z).map(|((x, y), z)| x - y - z)),
                    2 | 3 => (format!("({a} * {b})"), both.map(|(x, y)| x * y)),
                    4 | 5 => (
                        format!("({a} / {b} * {c})"),
                        both.filter(|(_, y)| !y.is_zero()).zip(z).map(|((x, y), z)| x / y * z),
                    ),
                    6 => (format!("(-{a} + {b} * {c})"), both.zip(z).map(|((x, y), z)| y * z - x)),
                    7 => (
                        format!("MIN({a}, {b}, {c})"),
                        both.zip(z).map(|((x, y), z)| x.min(y).min(z)),
                    ),
                    8 => (format!("MAX(ABS({a}), {b})"), both.map(|(x, y)| x.abs().max(y))),
                    9 => (format!("IF({a} >= {b}, {c}, {a})"), choose(both.map(|(x, y)| x >= y))),
                    10 => (
                        format!("IF(OR({a} = {b}, AND({a} < 1, {b} <> 0)), {c}, {a})"),
                        choose(both.map(|(x, y)| x == y || (x < ratio(1, 1) && !y.is_zero()))),
                    ),
                    _ => (
                        format!("(({a} <= {b}) * {c})"),
                        both.zip(z).map(|((x, y), z)| if x <= y { z } else { ratio(0, 1) }),
                    ),
                }
            },
        );
        prop_oneof![4 => combined, 1 => rounded(inner)]
    }))
}

/// A tariff with one row for each random formula, and the rows' values.
pub fn random_formulas(count: usize) -> (Ws, Vec<BigRational>) {
    let mut runner = TestRunner::deterministic();
    let drawn = std::iter::repeat_with(|| cases().new_tree(&mut runner).unwrap().current());
    let usable = |(text, value): &Case| {
        text.len() < 900
            && !text.contains("/ 0 ")
            && value.as_ref().is_some_and(|value| value.abs() < ratio(1_000_000, 1))
    };
    // A divisor that is zero whatever the values is refused even in a branch that does not apply.
    let cases: Vec<Case> = drawn
        .filter(usable)
        .filter(|(text, _)| !(text.contains("IF(") && text.contains(" / ")))
        .take(count)
        .collect();
    let ws = Ws::fixture("minimal");
    let rows: String = (0..count)
        .map(|n| format!("[[row]]\nid = \"r{n}\"\nlabel = \"{n}\"\nvoltage = \"low\"\n"))
        .collect();
    let named: String = VALUES
        .iter()
        .map(|(name, definition, ..)| format!("{name} = {{ label = \"{name}\", {definition} }}\n"))
        .collect();
    let formulas: String =
        cases.iter().enumerate().map(|(n, (text, _))| format!("r{n} = \"{text}\"\n")).collect();
    let term = "[[term]]\nid = \"t\"\nlabel = \"単価\"\nfrom = \"2025-04\"\nformula = \"each\"";
    ws.write(TARIFF, format!("name = \"式\"\n{rows}{term}\n[term.values]\n{named}[term.values.each]\nlabel = \"式\"\n[term.values.each.by_row]\n{formulas}"));
    (ws, cases.into_iter().flat_map(|(_, value)| value).collect())
}

#[test]
fn random_formulas_equal_exact_fractions() {
    let (ws, expected) = random_formulas(500);
    let figures = nencho::Workspace::open(&ws.root)
        .unwrap()
        .figures("2025-04".parse().unwrap(), "example-low", None)
        .unwrap();
    for (n, expected) in expected.iter().enumerate() {
        let value = figures.get(&format!("r{n}.total")).unwrap();
        assert_eq!(
            BigRational::new(value.mantissa().into(), 10_i64.pow(value.scale()).into()),
            *expected,
            "r{n}"
        );
    }
    assert!(expected.iter().filter(|value| value.is_negative()).count() > 50);
}
