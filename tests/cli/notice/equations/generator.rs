//! Makes up formulas: the usual bands in their many spellings, and whatever else the notation allows.

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// In a pattern, `X` is the value that moves, `L` and `U` are edges, `C` is a condition, `<` is any
/// comparison, and `_` is any smaller formula.
const PRICES: [&str; 5] =
    ["ROUND(_, 2)", "ROUNDUP(_, 1)", "ROUNDDOWN(_, 2)", "FLOOR(_, 0.05)", "CEILING(_, 0.5)"];
const BANDS: [&str; 10] = [
    "MAX(X - U, 0) + MIN(X - L, 0)",
    "MAX(0, X - U) - MAX(L - X, 0)",
    "X - MAX(MIN(X, U), L)",
    "MAX(MIN(X, U) - L, 0)",
    "MIN(MAX(X - L, 0), U)",
    "IF(X < U, X - U, IF(X < L, X - L, 0))",
    "IF(AND(X >= L, U >= X), 0, _)",
    "IF(X - L < 0, _, _)",
    "(X < U) * (X - U)",
    "ABS(X - L)",
];
const OTHERS: [&str; 16] = [
    "_ + _",
    "_ - (_)",
    "(_) * (_)",
    "(_) / (1 - 戊) * 1.1",
    "(_) / 3",
    "-(_)",
    "MAX(_, _)",
    "MIN(_, _, _)",
    "ABS(_)",
    "ROUND(_, 1)",
    "INT(_)",
    "IF(C, _, _)",
    "IF(C, _, IF(C, _))",
    "IF(_, 1, _)",
    "(C) + _",
    "MIN(甲, U)",
];
const CONDITIONS: [&str; 4] = ["X < L", "_ < _", "OR(X < L, 乙 < U)", "AND(X < U, OR(X < L, 乙))"];
const COMPARISONS: [&str; 10] = ["<", "<=", ">", ">=", "<", "<=", ">", ">=", "=", "<>"];
const SUBJECTS: [&str; 4] = ["甲", "甲", "甲", "甲 * 1.25"];
const EDGES: [&str; 6] = ["丙", "丙", "丁", "丁", "10", "(丙 + 2)"];
const VALUES: [&str; 8] = ["甲", "甲", "乙", "丙", "戊", "0", "1", "2.50"];

pub struct Generator(TestRunner);

impl Generator {
    pub fn seeded() -> Self {
        Self(TestRunner::deterministic())
    }

    pub fn formula(&mut self) -> String {
        let pattern = self.pick(&PRICES);
        let depth = self.pick(&[1, 2, 2, 3]);
        self.filled(pattern, depth)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(0..choices.len()).new_tree(&mut self.0).unwrap().current()]
    }

    fn part(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.pick(&VALUES).into();
        }
        let patterns = self.pick(&[&BANDS[..], &OTHERS[..]]);
        let pattern = self.pick(patterns);
        self.filled(pattern, depth - 1)
    }

    fn filled(&mut self, pattern: &str, depth: usize) -> String {
        let [subject, lower, upper] =
            [&SUBJECTS[..], &EDGES[..], &EDGES[..]].map(|choices| self.pick(choices));
        let mut formula = String::new();
        for piece in pattern.split_inclusive([' ', '(', ')', ',']) {
            let word = piece.trim_end_matches([' ', '(', ')', ',']);
            match word {
                "X" => formula += subject,
                "L" => formula += lower,
                "U" => formula += upper,
                "<" => formula += self.pick(&COMPARISONS),
                "_" => formula += &self.part(depth),
                "C" => {
                    let condition = self.pick(&CONDITIONS);
                    formula += &self.filled(condition, 0);
                }
                _ => formula += word,
            }
            formula += &piece[word.len()..];
        }
        formula
    }
}
