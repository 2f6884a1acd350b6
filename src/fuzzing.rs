//! Entry points for `fuzz/`. Compiled only under `cfg(fuzzing)`, and no part of the library.

use crate::import;
use crate::inputs::{self, Changes, Inputs};
use crate::pricing::{Hours, amount, spelling};
use crate::render::readback;

pub fn months(text: &str) {
    if let Ok(month) = spelling::month(text) {
        assert_eq!(spelling::month(&month.to_string()), Ok(month));
    }
    if let Ok(period) = spelling::period(text) {
        assert_eq!(spelling::period(&period.to_string()), Ok(period));
    }
    if let Ok(hours) = text.parse::<Hours>() {
        assert_eq!(hours.to_string().parse(), Ok(hours));
    }
}

pub fn amounts(text: &str) {
    if let Ok(value) = spelling::amount(text) {
        assert_eq!(spelling::printed(&amount::grouped(value)), Some(value.abs()));
        let _ = (
            inputs::ranges::RATE.admit(value),
            amount::round(value, -2),
            amount::difference(value, -value),
        );
    }
}

/// A formula parses or is pointed at, and spelling it out again gives the same value.
pub fn formulas(text: &str) {
    use crate::pricing::{Expr, Formula, step_of};
    fn spell(expr: &Expr) -> String {
        expr.spell(&|atom| match atom {
            Expr::Figure(at) => format!("v{at}"),
            Expr::Round(inner, rounding, places) => {
                format!("{}({}, {places})", rounding.key(), spell(inner))
            }
            Expr::Call(function, arguments) => format!(
                "{}({})",
                function.name(),
                Vec::from_iter(arguments.iter().map(spell)).join(",")
            ),
            other => spell(other),
        })
    }
    let parse = |text: &str| Formula::parse(text, crate::problem::Place::file("fuzz"), &[]);
    let value =
        |formula: &Formula| formula.expr.evaluate(&|at| Some(step_of(at as i32 % 5).into())).ok();
    match parse(text) {
        Ok(formula) => {
            if let Some(first) = value(&formula)
                && let Ok(respelt) = parse(&spell(&formula.expr))
                && let Some(second) = value(&respelt)
            {
                assert!(first.compare(&second).is_eq());
            }
        }
        Err(problem) => assert!(!problem.message.english().is_empty()),
    }
}

pub fn imports(bytes: &[u8]) {
    thread_local!(static INPUTS: Inputs = Inputs::load(env!("CARGO_MANIFEST_DIR").as_ref(), crate::clock::today()).unwrap());
    let file = crate::table::Source { name: "fuzz".into(), bytes: bytes.into() };
    INPUTS.with(|inputs| {
        let Ok(found) = import::Findings::of(&[file], inputs, &Default::default()) else { return };
        let _ = inputs::edit::record_averages(
            inputs,
            &mut Changes::default(),
            &found.tables.averages,
            &Default::default(),
        );
        let _ = import::spot::record(
            inputs,
            &mut Changes::default(),
            &found.spot_files,
            None,
            import::spot::Differing::Refuse,
            import::spot::Needed::ByNotices,
        );
        found.statistics.iter().for_each(|statistics| drop(statistics.gaps(&inputs.facts)));
    });
}

pub fn read_back(name: &str, bytes: &[u8]) {
    let reading = readback::read(name, bytes);
    readback::compare(&reading, &[], &[], &|figure| figure.value);
    readback::stray_amounts(&reading, &serde_json::Value::Null);
}
