//! The least and the most that a rule can come to, while one of its numbers is only known to lie
//! in a range. The arithmetic is exact, so whatever lies outside the bounds is ruled out for certain.

use std::cmp::Ordering;

use rust_decimal::Decimal;

use crate::pricing::{Comparison, Exact, Expr, Function, Operator, step_of};

/// Stands in a rule for the number that is sought. No input may be so large.
pub(super) const UNKNOWN: Decimal = Decimal::MAX;

#[derive(Clone)]
pub(super) struct Bounds {
    low: Exact,
    high: Exact,
}

impl Bounds {
    pub fn point(value: impl Into<Exact>) -> Self {
        let value = value.into();
        Self { low: value.clone(), high: value }
    }

    /// The narrowest that hold both.
    pub fn with(self, other: Self) -> Self {
        Self { low: lesser(&self.low, &other.low), high: greater(&self.high, &other.high) }
    }

    pub fn is_point(&self) -> bool {
        self.low.compare(&self.high).is_eq()
    }

    pub fn holds(&self, value: &Exact) -> bool {
        self.low.compare(value).is_le() && self.high.compare(value).is_ge()
    }

    fn ends(&self) -> impl Iterator<Item = &Exact> {
        [&self.low, &self.high].into_iter().take(if self.is_point() { 1 } else { 2 })
    }

    /// For an operation that only rises or only falls with each operand.
    fn combined(
        &self,
        other: &Self,
        operation: impl Fn(&Exact, &Exact) -> Option<Exact>,
    ) -> Option<Self> {
        let corners = self.ends().flat_map(|one| other.ends().map(move |other| (one, other)));
        let results = corners.map(|(one, other)| operation(one, other).map(Self::point));
        results.reduce(|all, next| Some(all?.with(next?)))?
    }

    fn negated(self) -> Self {
        Self { low: self.high.negated(), high: self.low.negated() }
    }

    fn absolute(self) -> Self {
        let opposite = self.clone().negated();
        let low = greater(&greater(&self.low, &opposite.low), &Exact::ZERO);
        Self { low, high: greater(&self.high, &opposite.high) }
    }

    /// 1 where the comparison holds, and 0 where it does not.
    fn compared(&self, comparison: Comparison, other: &Self) -> Option<Self> {
        let possible = self.low.compare(&other.high)..=self.high.compare(&other.low);
        let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater].into_iter();
        orders
            .filter(|order| possible.contains(order))
            .map(|order| Self::point(Decimal::from(u8::from(comparison.holds(order)))))
            .reduce(Self::with)
    }

    fn truth(&self) -> Option<Self> {
        self.compared(Comparison::Unequal, &Self::point(Exact::ZERO))
    }
}

/// What a rule is evaluated with.
pub(super) struct Ranges<'a> {
    pub unknown: &'a Bounds,
    /// By their positions in the sheet.
    pub figures: &'a [Option<Bounds>],
}

impl Ranges<'_> {
    /// `None` if nothing can be said, as where a divisor may be zero.
    pub fn of(&self, rule: &Expr) -> Option<Bounds> {
        match rule {
            Expr::Number(number) if *number == UNKNOWN => Some(self.unknown.clone()),
            Expr::Number(number) => Some(Bounds::point(*number)),
            Expr::Figure(at) => self.figures[*at].clone(),
            Expr::Negate(inner) => Some(self.of(inner)?.negated()),
            Expr::Percent(inner) => {
                self.of(inner)?.combined(&Bounds::point(step_of(2)), Exact::times)
            }
            Expr::Round(inner, rounding, places) => {
                let step = Bounds::point(step_of(*places));
                self.of(inner)?.combined(&step, |value, step| value.rounded(*rounding, step))
            }
            Expr::Zero(inner) => self.of(inner),
            Expr::Binary(operator, left, right) => {
                binary(*operator, self.of(left)?, self.of(right)?)
            }
            Expr::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    fn call(&self, function: Function, arguments: &[Expr]) -> Option<Bounds> {
        let values = arguments.iter().map(|argument| self.of(argument));
        match function {
            Function::If => self.branches(arguments),
            Function::Abs => Some(self.of(&arguments[0])?.absolute()),
            Function::Min => picked(values, lesser),
            Function::Max => picked(values, greater),
            Function::And => picked(values.map(|value| value?.truth()), lesser),
            Function::Or => picked(values.map(|value| value?.truth()), greater),
            Function::Multiple(rounding, _) => {
                let step = self.of(&arguments[1]).filter(Bounds::is_point)?;
                self.of(&arguments[0])?.combined(&step, |value, step| value.rounded(rounding, step))
            }
        }
    }

    /// Those branches of an `IF` that may apply.
    fn branches(&self, arguments: &[Expr]) -> Option<Bounds> {
        let truth = self.of(&arguments[0])?.truth()?;
        let branch = |truth: &Exact| {
            self.of(arguments.get(if truth.is_zero() { 2 } else { 1 }).unwrap_or(&Expr::ZERO))
        };
        truth.ends().map(branch).reduce(|one, other| Some(one?.with(other?)))?
    }
}

fn binary(operator: Operator, left: Bounds, right: Bounds) -> Option<Bounds> {
    match operator {
        Operator::Add => left.combined(&right, Exact::plus),
        Operator::Subtract => left.combined(&right.negated(), Exact::plus),
        Operator::Multiply => left.combined(&right, Exact::times),
        Operator::Divide(_) if right.holds(&Exact::ZERO) => None,
        Operator::Divide(_) => left.combined(&right, Exact::over),
        Operator::Compare(comparison) => left.compared(comparison, &right),
    }
}

fn picked(
    values: impl Iterator<Item = Option<Bounds>>,
    pick: fn(&Exact, &Exact) -> Exact,
) -> Option<Bounds> {
    values.reduce(|one, other| one?.combined(&other?, |one, other| Some(pick(one, other))))?
}

fn lesser(one: &Exact, other: &Exact) -> Exact {
    if one.compare(other).is_le() { one.clone() } else { other.clone() }
}

fn greater(one: &Exact, other: &Exact) -> Exact {
    if one.compare(other).is_ge() { one.clone() } else { other.clone() }
}
