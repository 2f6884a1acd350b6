//! A formula as figures that each do one thing, so that a customer can follow it.

use super::{Comparison, Expr, Failure, Formula, Function, Name, Operator, Quantity, Scope, Unit};
use crate::message::msg;

/// Writes `formula` as the figure `result`, after its steps. `operands` are the figures that its names stand for.
pub(super) fn write(
    scope: &mut Scope,
    formula: &Formula,
    operands: Vec<Expr>,
    result: &Name,
) -> Expr {
    let mut steps = Steps { scope, formula, operands, result, count: 0 };
    let last = steps.one(&formula.expr);
    steps.write(result.clone(), last)
}

struct Steps<'a, 's> {
    scope: &'a mut Scope<'s>,
    formula: &'a Formula,
    operands: Vec<Expr>,
    result: &'a Name,
    count: usize,
}

impl Steps<'_, '_> {
    /// Plain arithmetic, one rounding of a figure, or one function of plain arithmetic.
    fn one(&mut self, expr: &Expr) -> Expr {
        match expr {
            _ if expr.is_condition() => self.condition(expr),
            Expr::Round(inner, rounding, places) => self.figure(inner).rounded(*rounding, *places),
            Expr::Call(function, arguments) => {
                let arguments = arguments.iter().enumerate();
                let arguments =
                    arguments.map(|(at, argument)| self.argument(*function, at, argument));
                Expr::Call(*function, arguments.collect())
            }
            _ => self.arithmetic(expr),
        }
    }

    fn argument(&mut self, function: Function, position: usize, argument: &Expr) -> Expr {
        match (function, position, argument) {
            (Function::Multiple(..), 0, _) => self.figure(argument),
            (Function::If, 0, _) => self.condition(argument),
            // A run of cases stays one step.
            (Function::If, 2, Expr::Call(Function::If, _)) => self.one(argument),
            _ => self.arithmetic(argument),
        }
    }

    /// A number that stands as a condition is compared with zero, as in Excel.
    fn condition(&mut self, expr: &Expr) -> Expr {
        match expr {
            Expr::Binary(operator @ Operator::Compare(_), left, right) => {
                self.arithmetic(left).binary(*operator, self.arithmetic(right))
            }
            Expr::Call(function, arguments) if expr.is_condition() => Expr::Call(
                *function,
                arguments.iter().map(|argument| self.condition(argument)).collect(),
            ),
            _ => self.arithmetic(expr).binary(Operator::Compare(Comparison::Unequal), 0),
        }
    }

    fn arithmetic(&mut self, expr: &Expr) -> Expr {
        match expr {
            Expr::Negate(inner) => -self.arithmetic(inner),
            Expr::Binary(operator, left, right) if !expr.is_condition() => {
                self.arithmetic(left).binary(*operator, self.arithmetic(right))
            }
            _ => self.figure(expr),
        }
    }

    /// A figure or a number as it is, and anything else as a step of its own.
    fn figure(&mut self, expr: &Expr) -> Expr {
        match expr {
            Expr::Figure(at) => self.operands[*at].clone(),
            Expr::Number(_) => expr.clone(),
            _ => {
                let expr = self.one(expr);
                self.count += 1;
                let quantity = Quantity::Step(Box::new(self.result.quantity.clone()), self.count);
                let name = Name::new(quantity, Unit::Plain).about(&self.result.subject);
                self.write(name.labelled(self.result.own_label.as_deref()), expr)
            }
        }
    }

    fn write(&mut self, name: Name, expr: Expr) -> Expr {
        let formula = self.formula;
        self.scope.derive_or(name, expr, |failure, id| match failure {
            Failure::DivisionByZero(spot) => {
                formula.refuse(spot, msg!("division-by-zero", id = id.to_string()))
            }
            Failure::NegativeMultiple(spot) => {
                formula.refuse(spot, msg!("negative-multiple", id = id.to_string()))
            }
            Failure::TooLarge | Failure::Gap(_) => {
                formula.refuse(formula.whole(), msg!("too-many-digits", id = id.to_string()))
            }
        })
    }
}
