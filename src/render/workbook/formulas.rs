//! Which cell holds each figure, and each rule as an Excel formula.

use std::collections::HashMap;

use crate::pricing::{Entry, Expr, Rule, Sheet};

/// The first row under the column heads, from 0.
pub const FIRST_ROW: u32 = 5;
/// Doubles make 0.495 into 0.49499…; rounding to this many places first restores the tie. No exact
/// intermediate value has more, given the bounds on the inputs.
const GUARD: u32 = 8;

pub struct Cells<'a> {
    sheet: &'a Sheet,
    /// The entries with a row on the inputs sheet, and on the check sheet.
    pub inputs: Vec<usize>,
    pub checked: Vec<usize>,
    input_rows: HashMap<usize, u32>,
    check_rows: HashMap<&'a str, u32>,
    /// The two sheets' names, quoted.
    names: [String; 2],
}

impl<'a> Cells<'a> {
    pub fn new<'i>(
        sheet: &'a Sheet,
        ids: impl IntoIterator<Item = &'i str>,
        names: [&str; 2],
    ) -> Self {
        let checked = sheet.needed_by(ids);
        let mut given: Vec<usize> =
            checked.iter().copied().filter(|at| sheet.at(*at).1.param().is_some()).collect();
        // What an analyst changes comes first.
        given.sort_by_key(|at| !sheet.at(*at).1.is_observed());
        let (mut inputs, mut input_rows, mut seen) = (Vec::new(), HashMap::new(), HashMap::new());
        for at in given {
            let (id, entry) = sheet.at(at);
            // One value of the inputs is one cell, however many sets or months read it. Last
            // month's prices are cells of their own, since they stand elsewhere in the file.
            let what = entry
                .name
                .id
                .rsplit_once("price.")
                .map_or(entry.name.id.as_str(), |(_, fuel)| fuel);
            let key = entry.param().map(|param| {
                (&param.place, param.value, if id.contains("correction.") { id } else { what })
            });
            let row = *seen.entry(key).or_insert_with(|| {
                inputs.push(at);
                FIRST_ROW + inputs.len() as u32
            });
            input_rows.insert(at, row);
        }
        let check_rows =
            checked.iter().zip(FIRST_ROW + 1..).map(|(at, row)| (sheet.at(*at).0, row)).collect();
        Self {
            sheet,
            inputs,
            checked,
            input_rows,
            check_rows,
            names: names.map(|name| format!("'{}'", name.replace('\'', "''"))),
        }
    }

    /// A figure, and the address of its live value from another sheet.
    pub fn of(&self, id: &str) -> Option<(&Entry, String)> {
        Some((self.sheet.get(id)?, format!("{}!B{}", self.names[1], self.check_rows.get(id)?)))
    }

    pub fn formula(&self, position: usize) -> String {
        match &self.sheet.at(position).1.rule {
            Rule::Derived(
                expr @ (Expr::Round(..) | Expr::Cut(_) | Expr::Figure(_) | Expr::Number(_)),
            ) => self.spell(expr),
            Rule::Derived(expr) => self.guarded(expr),
            _ => format!("{}!B{}", self.names[0], self.input_rows.get(&position).unwrap_or(&0)),
        }
    }

    fn guarded(&self, expr: &Expr) -> String {
        format!("ROUND({}, {GUARD})", self.spell(expr))
    }

    fn spell(&self, expr: &Expr) -> String {
        expr.spell(&|leaf| match leaf {
            Expr::Figure(at) => format!("B{}", self.check_rows[self.sheet.at(*at).0]),
            Expr::Round(inner, places) => format!("ROUND({}, {places})", self.guarded(inner)),
            // A bill can reach nine digits, which leaves a double six decimals.
            Expr::Cut(inner) => format!("ROUNDDOWN(ROUND({}, 6), 0)", self.spell(inner)),
            Expr::Zero(inner) => format!("IF({} = 0, 0, NA())", self.spell(inner)),
            other => self.spell(other),
        })
    }

    pub fn summary(&self, agrees: &str, all_agree: &str, some_differ: &str) -> String {
        let (first, count) = (FIRST_ROW + 1, self.checked.len() as u32);
        let agreeing = format!(
            "COUNTIF({}!D{first}:D{}, {})",
            self.names[1],
            FIRST_ROW + count.max(1),
            quoted(agrees)
        );
        format!(
            "IF({agreeing} = {count}, {}, {} & ({count} - {agreeing}))",
            quoted(all_agree),
            quoted(some_differ)
        )
    }
}

/// Whether the formula and our value agree in a row, counted from 0.
pub fn verdict(row: u32, agrees: &str, differs: &str) -> String {
    format!("IF(ROUND(B{0} - C{0}, 6) = 0, {1}, {2})", row + 1, quoted(agrees), quoted(differs))
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
