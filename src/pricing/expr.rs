//! The arithmetic that rules are written in.

use std::ops::{Add, Div, Mul, Neg, Sub};

use rust_decimal::Decimal;

use super::amount;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
}

#[derive(Clone, Debug)]
pub enum Expr {
    /// An earlier entry of the same sheet, by position.
    Figure(usize),
    Number(i64),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    /// 四捨五入 to so many decimals.
    Round(Box<Expr>, i32),
    /// 切り捨て to whole yen.
    Cut(Box<Expr>),
    /// Zero times a factor that the inputs do not give. It has a value only while it is zero.
    Zero(Box<Expr>),
}

impl Expr {
    fn binary(self, operator: Operator, other: impl Into<Self>) -> Self {
        Self::Binary(operator, Box::new(self), Box::new(other.into()))
    }

    pub fn min(self, other: impl Into<Self>) -> Self {
        self.binary(Operator::Min, other)
    }

    pub fn max(self, other: impl Into<Self>) -> Self {
        self.binary(Operator::Max, other)
    }

    pub fn round(self, places: i32) -> Self {
        Self::Round(Box::new(self), places)
    }

    pub fn cut(self) -> Self {
        Self::Cut(Box::new(self))
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().reduce(Add::add).unwrap_or(Self::Number(0))
    }

    /// `None` if a figure has no value, on overflow, or on division by zero.
    pub fn evaluate(&self, figure: &impl Fn(usize) -> Option<Decimal>) -> Option<Decimal> {
        match self {
            Self::Figure(at) => figure(*at),
            Self::Number(number) => Some(Decimal::from(*number)),
            Self::Negate(inner) => Some(-inner.evaluate(figure)?),
            Self::Round(inner, places) => amount::round(inner.evaluate(figure)?, *places),
            Self::Cut(inner) => Some(inner.evaluate(figure)?.trunc()),
            Self::Zero(inner) => inner.evaluate(figure).filter(Decimal::is_zero),
            Self::Binary(operator, left, right) => {
                let (left, right) = (left.evaluate(figure)?, right.evaluate(figure)?);
                match operator {
                    Operator::Add => left.checked_add(right),
                    Operator::Subtract => left.checked_sub(right),
                    Operator::Multiply => left.checked_mul(right),
                    Operator::Divide => left.checked_div(right),
                    Operator::Min => Some(left.min(right)),
                    Operator::Max => Some(left.max(right)),
                }
            }
        }
    }

    /// The figures it reads, left to right.
    pub fn operands(&self) -> Vec<usize> {
        match self {
            Self::Figure(at) => vec![*at],
            Self::Number(_) => Vec::new(),
            Self::Binary(_, left, right) => [left.operands(), right.operands()].concat(),
            Self::Negate(inner) | Self::Round(inner, _) | Self::Cut(inner) | Self::Zero(inner) => {
                inner.operands()
            }
        }
    }

    /// Infix text. `leaf` spells each figure and each rounding, which differ by audience.
    pub fn spell(&self, leaf: &impl Fn(&Self) -> String) -> String {
        let operand = |inner: &Self, at_least: u8| match inner.spell(leaf) {
            text if inner.binding() < at_least => format!("({text})"),
            text => text,
        };
        match self {
            Self::Number(number) => number.to_string(),
            Self::Negate(inner) => format!("-{}", operand(inner, 3)),
            Self::Binary(operator, left, right) => {
                let sign = match operator {
                    Operator::Add => '+',
                    Operator::Subtract => '-',
                    Operator::Multiply => '*',
                    Operator::Divide => '/',
                    Operator::Min | Operator::Max => {
                        let name = if *operator == Operator::Min { "MIN" } else { "MAX" };
                        return format!("{name}({}, {})", left.spell(leaf), right.spell(leaf));
                    }
                };
                let binding = self.binding();
                format!("{} {sign} {}", operand(left, binding), operand(right, binding + 1))
            }
            _ => leaf(self),
        }
    }

    fn binding(&self) -> u8 {
        match self {
            Self::Binary(Operator::Add | Operator::Subtract, ..) => 1,
            Self::Binary(Operator::Multiply | Operator::Divide, ..) => 2,
            _ => 3,
        }
    }
}

impl From<i64> for Expr {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Self {
        expr.clone()
    }
}

impl Neg for Expr {
    type Output = Self;
    fn neg(self) -> Self {
        Self::Negate(Box::new(self))
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $operator:ident) => {
        impl<T: Into<Expr>> $name<T> for Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                self.binary(Operator::$operator, other)
            }
        }

        impl<T: Into<Expr>> $name<T> for &Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                self.clone().binary(Operator::$operator, other)
            }
        }
    };
}

operator!(Add, add, Add);
operator!(Sub, sub, Subtract);
operator!(Mul, mul, Multiply);
operator!(Div, div, Divide);
