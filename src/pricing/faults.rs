//! What is wrong with the terms' own rules, as against what a month's inputs lack.

use super::expr::{Expr, Function, Operator};
use super::figure_id::Variant;
use super::quantity::{Quantity, RowFigure};
use super::sheet::{Entry, Rule, Sheet};
use crate::message::msg;
use crate::problem::Problem;

impl Sheet {
    /// The faults behind this month's prices. A division by zero counts even while the rest of its
    /// formula waits for a price, unless a condition that is known passes it by.
    pub fn faults(&self) -> Vec<Problem> {
        let mut is_needed = Vec::from_iter(self.entries().map(is_a_terms_price));
        let mut faults = Vec::new();
        // A figure reads only earlier ones, so one pass backwards finds them all.
        for at in (0..is_needed.len()).rev() {
            let (_, entry) = self.at(at);
            let Rule::Derived(expr) = &entry.rule else { continue };
            if !is_needed[at] {
                continue;
            }
            let parts = self.parts_in_play(expr);
            let operands = Vec::from_iter(parts.iter().filter_map(|part| match part {
                Expr::Figure(operand) => Some(*operand),
                _ => None,
            }));
            if let Some(fault) = parts.iter().find_map(|part| self.division_by_zero(part)) {
                faults.push(fault);
            } else if operands.iter().all(|operand| self.at(*operand).1.known().is_some()) {
                faults.extend(entry.gap().map(|gap| Problem::clone(gap)));
            }
            operands.into_iter().for_each(|operand| is_needed[operand] = true);
        }
        faults
    }

    /// An expression and all within it, less the branches that a known condition does not take.
    fn parts_in_play<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        let mut children = expr.children();
        if let Expr::Call(Function::If, _) = expr
            && let Ok(condition) = self.evaluate(children[0])
        {
            let taken = children.get(if condition.is_zero() { 2 } else { 1 });
            children = Vec::from_iter(taken.copied());
        }
        let within = children.into_iter().flat_map(|child| self.parts_in_play(child));
        [expr].into_iter().chain(within).collect()
    }

    /// It is laid at the door of the last input that the divisor reads.
    fn division_by_zero(&self, part: &Expr) -> Option<Problem> {
        let Expr::Binary(Operator::Divide(_), _, divisor) = part else { return None };
        if !self.evaluate(divisor).ok()?.is_zero() {
            return None;
        }
        let read = self.needed_by(divisor.operands().into_iter().map(|at| self.at(at).0));
        let input = read.into_iter().map(|at| self.at(at).1).rfind(|it| it.param().is_some())?;
        let label = input.name.own_label.as_deref().unwrap_or_default();
        Some(input.param()?.place.refuse(msg!("value-makes-a-divisor-zero", label)))
    }
}

fn is_a_terms_price(entry: &Entry) -> bool {
    entry.branch.variant == Variant::Current
        && matches!(entry.quantity(), Quantity::Row(_, RowFigure::Term(_)))
}
