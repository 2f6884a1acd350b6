//! A figure's rules, spelled out with their numbers.

use std::sync::Arc;

use rust_decimal::Decimal;
use serde::Serialize;

use super::{Entry, Expr, Function, Param, Rounding, Rule, Sheet, amount, step_of};
use crate::message::{Message, msg};
use crate::problem::Place;

/// A value before its rounding is shown to so many decimals.
const EXPLAINED_PLACES: i32 = 16;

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
        roundings: Vec<Rounded>,
        /// `value` shows only the first decimals.
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        cut: bool,
    },
}

#[derive(Serialize)]
pub struct Rounded {
    pub before: Decimal,
    pub after: Decimal,
    pub rule: Message,
}

impl Sheet {
    /// The steps to a figure, each after those that it reads.
    pub fn derivation(&self, id: &str) -> Vec<Step> {
        self.needed_by([id]).into_iter().filter_map(|position| self.step(position)).collect()
    }

    fn step(&self, position: usize) -> Option<Step> {
        let (id, entry) = self.at(position);
        let id = id.to_owned();
        let value = entry.known()?;
        let Rule::Derived(expr) = &entry.rule else {
            let Param { place, source, unconfirmed, .. } = entry.param()?.clone();
            let quoted = matches!(entry.rule, Rule::Quoted(_));
            return Some(Step::Input { id, value, place, source, unconfirmed, quoted });
        };
        Some(Step::Derived {
            id,
            value,
            formula: spell(expr, &|at| self.at(at).0.to_owned()),
            substituted: spell(expr, &|at| as_operand(self.at(at).1)),
            roundings: self.roundings(expr),
            cut: entry.uncut.is_some(),
        })
    }

    /// A derived figure's rule, with each figure in it called by `name`.
    pub fn rule_in(&self, position: usize, name: &dyn Fn(&Entry) -> String) -> String {
        match &self.at(position).1.rule {
            Rule::Derived(expr) => spell(expr, &|at| name(self.at(at).1)),
            _ => String::new(),
        }
    }

    /// Innermost first.
    fn roundings(&self, expr: &Expr) -> Vec<Rounded> {
        let inner = expr.children().into_iter().flat_map(|child| self.roundings(child));
        inner.chain(self.rounding(expr)).collect()
    }

    /// `None` unless the expression is itself a rounding.
    fn rounding(&self, expr: &Expr) -> Option<Rounded> {
        let value = |expr| self.evaluate(expr).ok()?.cut(EXPLAINED_PLACES);
        let (inner, rounding, step) = match expr {
            Expr::Round(inner, rounding, places) => (&**inner, *rounding, step_of(*places)),
            Expr::Call(Function::Multiple(rounding, _), arguments) => {
                (&arguments[0], *rounding, value(&arguments[1])?)
            }
            _ => return None,
        };
        let rule = match rounding {
            Rounding::Round => msg!("rule-round", step),
            Rounding::Down if step == Decimal::ONE => msg!("rule-cut"),
            Rounding::Down => msg!("rule-down", step),
            Rounding::Up => msg!("rule-up", step),
            Rounding::Floor => msg!("rule-floor", step),
            Rounding::Ceiling => msg!("rule-ceiling", step),
        };
        Some(Rounded {
            before: amount::padded(value(inner)?, 0),
            after: amount::padded(value(expr)?, step.scale()),
            rule,
        })
    }
}

fn as_operand(entry: &Entry) -> String {
    match entry.known() {
        Some(value) if entry.uncut.is_some() => format!("{value}…"),
        Some(value) => value.to_string(),
        None => "?".into(),
    }
}

fn spell(expr: &Expr, figure: &dyn Fn(usize) -> String) -> String {
    expr.spell(&|leaf| match leaf {
        Expr::Figure(at) => figure(*at),
        Expr::Round(inner, Rounding::Down, 0) => format!("cut({})", spell(inner, figure)),
        Expr::Round(inner, rounding, _) => {
            format!("{}({})", rounding.key().to_lowercase(), spell(inner, figure))
        }
        Expr::Call(function, arguments) => {
            let arguments: Vec<String> =
                arguments.iter().map(|argument| spell(argument, figure)).collect();
            format!("{}({})", function.name(), arguments.join(", "))
        }
        Expr::Zero(inner) => format!("{} * any coefficient", spell(inner, figure)),
        other => spell(other, figure),
    })
}
