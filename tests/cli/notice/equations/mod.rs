//! What a notice prints of a formula is true, for seeded random formulas.
//!
//! `generator` makes up the formulas, `page` reads the printed equations, and `arithmetic` works them
//! out as a customer would, without the program.

mod arithmetic;
mod generator;
mod page;

use std::collections::BTreeMap;

use crate::support::Ws;
use arithmetic::{Number, Values, calculate, is_in_case, number};
use generator::Generator;
use page::Equation;

const TARIFFS: usize = 4;
const TERMS: usize = 15;
/// The value of 甲 in each month: beside the edges 8, 10 and 12, and on each of them.
const MONTHS: [(&str, &str); 6] = [
    ("2026-01", "-2.5"),
    ("2026-02", "8"),
    ("2026-03", "9.37"),
    ("2026-04", "10"),
    ("2026-05", "12"),
    ("2026-06", "15.04"),
];
const VALUES: &str = r#"
values.a = { label = "甲", series = "moving" }
values.b = { label = "乙", value = -3 }
values.c = { label = "丙", value = 8 }
values.d = { label = "丁", value = 12 }
values.e = { label = "戊", value = "20%" }
"#;

fn values_with(moving: &str) -> Values {
    let values = [('甲', moving), ('乙', "-3"), ('丙', "8"), ('丁', "12"), ('戊', "0.2")];
    values.map(|(name, value)| (name, number(value))).into()
}

fn workspace(formulas: &[String]) -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = '架空電力'");
    let series = String::from_iter(MONTHS.map(|(month, value)| format!("'{month}' = {value}\n")));
    ws.write("inputs/series/moving.toml", format!("name = '甲'\n[values]\n{series}"));
    let mut tariff = String::from(
        "name = '試験'\nrow = [{ id = 'r', label = '1kWhにつき', voltage = 'low' }]\n",
    );
    for (at, formula) in formulas.iter().enumerate() {
        tariff += &format!("[[term]]\nid = 't{at}'\nlabel = '第{at}単価'\nfrom = '2026-01'\n");
        tariff += &format!("formula = '{formula}'\n");
        let is_read = |line: &&str| formula.chars().any(|c| !c.is_ascii() && line.contains(c));
        tariff.extend(VALUES.split_inclusive('\n').filter(is_read));
    }
    ws.write("inputs/tariffs/t.toml", tariff);
    let notice = "layout = 'overview'\ntariffs = 't'\nfrom = '2026-01'\nomit = 'causes'";
    ws.write("inputs/notices/n.toml", notice);
    ws
}

#[test]
fn the_printed_equations_give_the_price_of_any_formula() {
    let mut generator = Generator::seeded();
    let mut met = BTreeMap::new();
    for _ in 0..TARIFFS {
        audit(&Vec::from_iter((0..TERMS).map(|_| generator.formula())), &mut met);
    }
    for kind in ["ranges", "conditions", "choice", "arithmetic"] {
        assert!(met.get(kind).is_some_and(|times| *times > 2 * MONTHS.len()), "{met:?}");
    }
}

/// `met` counts the kinds of equation.
fn audit(formulas: &[String], met: &mut BTreeMap<&str, usize>) {
    let ws = workspace(formulas);
    ws.ok("build 2026-01..2026-06");
    let figures = MONTHS.map(|(month, _)| ws.figures(&format!("draft/{month}/n")));
    for (month, moving) in MONTHS {
        let html = ws.read(&format!("output/draft/{month}/n/index.html"));
        for (at, formula) in formulas.iter().enumerate() {
            let equations = page::equations(&html, &format!("第{at}単価の算定"));
            let place = format!("{formula} in {month}: {equations:#?}");
            check_the_months_numbers(&equations, values_with(moving), &place);

            // The cases that do not apply must give the prices of the months in which they do.
            for ((other, moving), figures) in MONTHS.iter().zip(&figures) {
                if *other == month || !equations.iter().any(Equation::has_a_moving_edge) {
                    let price = number(&figures[&format!("t.r.t{at}")]);
                    assert_eq!(follow(&equations, values_with(moving)), price, "{other}, {place}");
                }
            }
            for kind in equations.iter().map(Equation::kind) {
                *met.entry(kind).or_insert(0) += 1;
            }
        }
    }
}

/// The price that a customer gets from the names alone.
fn follow(equations: &[Equation], mut values: Values) -> Number {
    let mut result = number("0");
    for equation in equations {
        result = result_of(equation, &values);
        values.insert(equation.name, result.clone());
    }
    result
}

fn result_of(equation: &Equation, values: &Values) -> Number {
    let formula = match &equation.formula {
        Some(formula) => formula,
        None => &equation.cases[case_of(equation, values)].formula,
    };
    arithmetic::rounded(calculate(formula, values), &equation.rounding)
}

/// Exactly one range holds a value. Of conditions, the first that holds counts.
fn case_of(equation: &Equation, values: &Values) -> usize {
    let holds = |at: &usize| is_in_case(&equation.subject, &equation.cases[*at].name, values);
    let holding = Vec::from_iter((0..equation.cases.len()).filter(holds));
    assert!(equation.kind() != "ranges" || holding.len() == 1, "{values:?} in {equation:#?}");
    holding[0]
}

/// The mark, the values in brackets, the calculation and the result are those that the names give.
fn check_the_months_numbers(equations: &[Equation], mut values: Values, place: &str) {
    for equation in equations {
        let result = result_of(equation, &values);
        assert!(arithmetic::is_printed_as(&result, &equation.result), "{result}, {place}");
        for (at, case) in equation.cases.iter().enumerate() {
            assert_eq!(case.is_marked, at == case_of(equation, &values), "{place}");
            let named = format!("{}{}", equation.subject, case.name);
            assert!(arithmetic::states_true_values(&named, &values), "{place}");
        }
        // An endless value shows only its first digits, so that line cannot be recalculated.
        if let Some(numbers) = equation.numbers.as_ref().filter(|line| !line.contains('…')) {
            let unrounded = calculate(numbers, &Values::new());
            assert_eq!(arithmetic::rounded(unrounded, &equation.rounding), result, "{place}");
        }
        values.insert(equation.name, result);
    }
}
