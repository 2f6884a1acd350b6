//! A figure's rules, spelled out with their numbers.

use std::sync::Arc;

use rust_decimal::Decimal;
use serde::Serialize;

use super::{Expr, Rule, Sheet, amount};
use crate::problem::Place;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Step {
    Input {
        id: String,
        value: Decimal,
        #[serde(flatten)]
        place: Place,
        source: Option<Arc<str>>,
        unconfirmed: Option<Arc<str>>,
        quoted: bool,
    },
    Derived {
        id: String,
        value: Decimal,
        formula: String,
        substituted: String,
        roundings: Vec<Rounding>,
    },
}

#[derive(Serialize)]
pub struct Rounding {
    pub before: Decimal,
    pub after: Decimal,
    pub rule: String,
}

impl Sheet {
    /// The steps to a figure, each after those that it reads.
    pub fn derivation(&self, id: &str) -> Vec<Step> {
        let step = |position| {
            let (id, entry) = self.at(position);
            let (id, value) = (id.to_owned(), *entry.value.as_ref().ok()?);
            let Rule::Derived(expr) = &entry.rule else {
                let (param, quoted) =
                    (entry.param()?.clone(), matches!(entry.rule, Rule::Quoted(_)));
                return Some(Step::Input {
                    id,
                    value,
                    place: param.place,
                    source: param.source,
                    unconfirmed: param.unconfirmed,
                    quoted,
                });
            };
            let formula = spell(expr, &|at| self.at(at).0.to_owned());
            let substituted = spell(expr, &|at| {
                self.at(at).1.value.as_ref().map_or("?".into(), ToString::to_string)
            });
            Some(Step::Derived { id, value, formula, substituted, roundings: self.roundings(expr) })
        };
        self.needed_by([id]).into_iter().filter_map(step).collect()
    }

    /// Innermost first.
    fn roundings(&self, expr: &Expr) -> Vec<Rounding> {
        let (inner, places, rule) = match expr {
            Expr::Figure(_) | Expr::Number(_) => return Vec::new(),
            Expr::Negate(inner) | Expr::Zero(inner) => return self.roundings(inner),
            Expr::Binary(_, left, right) => {
                return [left, right].into_iter().flat_map(|side| self.roundings(side)).collect();
            }
            Expr::Round(inner, places) => {
                (inner, *places, format!("to {}, halves away from zero", step_of(*places)))
            }
            Expr::Cut(inner) => (inner, 0, "cut to whole yen".into()),
        };
        let own = self.evaluate(inner).zip(self.evaluate(expr)).map(|(before, after)| Rounding {
            before: amount::padded(before.normalize(), 0),
            after: amount::padded(after, places.max(0).unsigned_abs()),
            rule,
        });
        self.roundings(inner).into_iter().chain(own).collect()
    }
}

fn step_of(places: i32) -> Decimal {
    Decimal::new(10_i64.pow(places.min(0).unsigned_abs()), places.max(0).unsigned_abs())
}

fn spell(expr: &Expr, figure: &dyn Fn(usize) -> String) -> String {
    expr.spell(&|leaf| match leaf {
        Expr::Figure(at) => figure(*at),
        Expr::Round(inner, _) => format!("round({})", spell(inner, figure)),
        Expr::Cut(inner) => format!("cut({})", spell(inner, figure)),
        Expr::Zero(inner) => format!("{} * any coefficient", spell(inner, figure)),
        other => spell(other, figure),
    })
}
