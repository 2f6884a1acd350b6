//! Which cell holds each figure, and each rule as an Excel formula.

use std::collections::HashMap;

use crate::pricing::{
    Entry, Expr, FigureId, Function, Operator, Quantity, Rounding, Rule, Sheet, step_of,
};

/// The first row under the column heads, from 0.
pub const FIRST_ROW: u32 = 5;
/// Doubles make 0.495 into 0.49499…; rounding to this many places first restores the tie. No
/// built-in rule has an exact intermediate value with more.
const GUARD: i32 = 8;
/// From a million on, as a bill can be, a double has fewer decimals to spare.
const GUARD_WHEN_LARGE: i32 = 6;

/// The names of the sheets that formulas refer to, quoted.
pub struct SheetNames {
    inputs: String,
    check: String,
}

impl SheetNames {
    pub fn new(inputs: &str, check: &str) -> Self {
        let quoted = |name: &str| format!("'{}'", name.replace('\'', "''"));
        Self { inputs: quoted(inputs), check: quoted(check) }
    }
}

/// Where each figure stands in the workbook.
pub struct Cells<'a> {
    sheet: &'a Sheet,
    /// The positions of the figures with a row on the inputs sheet.
    pub inputs: Vec<usize>,
    /// The positions of the figures with a row on the check sheet.
    pub checked: Vec<usize>,
    /// By position, each figure's row as a formula names it, from 1.
    input_rows: HashMap<usize, u32>,
    check_rows: HashMap<usize, u32>,
    names: SheetNames,
}

impl<'a> Cells<'a> {
    /// `needed` has the positions of the figures to check, and of all that they are derived from.
    pub fn new(sheet: &'a Sheet, needed: Vec<usize>, names: SheetNames) -> Self {
        let entry = |at: &usize| sheet.at(*at).1;
        // A step without a value is in a branch that does not apply.
        let checked: Vec<usize> = needed.into_iter().filter(|at| entry(at).value.is_ok()).collect();
        let check_rows = checked.iter().copied().zip(FIRST_ROW + 1..).collect();

        let mut observed_first = checked.clone();
        // What an analyst changes comes first.
        observed_first.sort_by_key(|at| !entry(at).is_observed());
        let mut inputs = Vec::new();
        let mut input_rows = HashMap::new();
        let mut rows_of_values = HashMap::new();
        for at in observed_first {
            let Some(param) = entry(&at).param() else { continue };
            // One value of the inputs is one cell, however many sets or months read it. Last
            // month's prices are cells of their own, since they stand elsewhere in the file.
            let value = (&param.place, param.value, input_name(entry(&at)));
            let row = *rows_of_values.entry(value).or_insert_with(|| {
                inputs.push(at);
                FIRST_ROW + inputs.len() as u32
            });
            input_rows.insert(at, row);
        }
        Self { sheet, inputs, checked, input_rows, check_rows, names }
    }

    /// A figure, and the address of its live value from another sheet.
    pub fn of(&self, id: &FigureId) -> Option<(&Entry, String)> {
        let position = self.sheet.position(id)?;
        let row = self.check_rows.get(&position)?;
        Some((self.sheet.at(position).1, format!("{}!B{row}", self.names.check)))
    }

    pub fn formula(&self, position: usize) -> String {
        let entry = self.sheet.at(position).1;
        match &entry.rule {
            Rule::Derived(expr @ (Expr::Round(..) | Expr::Figure(_) | Expr::Number(_))) => {
                self.spell(expr)
            }
            // A third that was guarded here would no longer give 1 when it is tripled later.
            Rule::Derived(expr) if entry.name.may_be_a_fraction() => self.spell(expr),
            Rule::Derived(expr) => format!("ROUND({}, {GUARD})", self.spell(expr)),
            _ => format!("{}!B{}", self.names.inputs, self.input_rows.get(&position).unwrap_or(&0)),
        }
    }

    /// The expression without binary noise, ahead of a rounding to `places` or a comparison.
    fn guarded(&self, expr: &Expr, places: i32) -> String {
        let value = self.sheet.evaluate(expr).ok().and_then(|value| value.cut(0));
        let is_large = value.is_some_and(|value| value.abs() >= 1_000_000.into());
        let guard = if is_large { GUARD_WHEN_LARGE } else { GUARD };
        format!("ROUND({}, {})", self.spell(expr), guard.max(places + 2))
    }

    /// The multiple of `step` at or below the value, or at or above it. Not `FLOOR` or `CEILING`,
    /// whose rules for signs differ between spreadsheets.
    fn multiple(&self, value: &Expr, step: &Expr, rounding: Rounding) -> String {
        let steps = self.guarded(&(value / step), 0);
        let whole = if rounding == Rounding::Floor {
            format!("INT({steps})")
        } else {
            format!("-INT(-{steps})")
        };
        match step {
            Expr::Number(number) if !number.is_zero() => format!("({whole} * {number})"),
            _ => format!("IF({} = 0, 0, {whole} * ({}))", self.guarded(step, 0), self.spell(step)),
        }
    }

    fn condition(&self, expr: &Expr) -> String {
        match expr {
            Expr::Binary(operator @ Operator::Compare(_), left, right) => {
                format!("{} {} 0", self.guarded(&(&**left - &**right), 0), operator.sign())
            }
            Expr::Call(function @ (Function::And | Function::Or), arguments) => {
                call(*function, arguments.iter().map(|argument| self.condition(argument)))
            }
            _ => format!("{} <> 0", self.guarded(expr, 0)),
        }
    }

    fn spell(&self, expr: &Expr) -> String {
        if expr.is_condition() {
            return format!("IF({}, 1, 0)", self.condition(expr));
        }
        expr.spell(&|atom| match atom {
            Expr::Figure(at) => {
                self.check_rows.get(at).map_or("NA()".into(), |row| format!("B{row}"))
            }
            Expr::Round(inner, rounding @ (Rounding::Floor | Rounding::Ceiling), places) => {
                self.multiple(inner, &Expr::Number(step_of(*places)), *rounding)
            }
            Expr::Round(inner, rounding, places) => {
                format!("{}({}, {places})", rounding.key(), self.guarded(inner, *places))
            }
            Expr::Call(Function::Multiple(rounding, _), arguments) => {
                self.multiple(&arguments[0], &arguments[1], *rounding)
            }
            Expr::Call(Function::If, arguments) => {
                let branches =
                    [1, 2].map(|at| self.spell(arguments.get(at).unwrap_or(&Expr::ZERO)));
                call(Function::If, [self.condition(&arguments[0])].into_iter().chain(branches))
            }
            Expr::Call(function, arguments) if !atom.is_condition() => {
                call(*function, arguments.iter().map(|argument| self.spell(argument)))
            }
            Expr::Zero(inner) => format!("IF({} = 0, 0, NA())", self.spell(inner)),
            other => self.spell(other),
        })
    }

    /// A formula that says that all figures agree, or how many do not.
    pub fn summary(&self, agrees: &str, all_agree: &str, some_differ: &str) -> String {
        let count = self.checked.len() as u32;
        let first = FIRST_ROW + 1;
        let last = FIRST_ROW + count.max(1);
        let agreeing =
            format!("COUNTIF({}!D{first}:D{last}, {})", self.names.check, quoted(agrees));
        let differing = format!("{} & ({count} - {agreeing})", quoted(some_differ));
        format!("IF({agreeing} = {count}, {}, {differing})", quoted(all_agree))
    }
}

/// What tells an input from another of the same value on the same line.
fn input_name(entry: &Entry) -> String {
    match entry.quantity() {
        Quantity::ImportPrice { fuel, .. } => fuel.key().to_owned(),
        Quantity::Corrected(..) => entry.id().to_string(),
        other => other.to_string(),
    }
}

fn call(function: Function, arguments: impl Iterator<Item = String>) -> String {
    format!("{}({})", function.name(), arguments.collect::<Vec<_>>().join(", "))
}

/// Whether the formula and our value agree in a row, counted from 0.
pub fn verdict(row: u32, agrees: &str, differs: &str) -> String {
    format!("IF(ROUND(B{0} - C{0}, 6) = 0, {1}, {2})", row + 1, quoted(agrees), quoted(differs))
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
