//! The arithmetic that rules are written in.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use rust_decimal::Decimal;

use super::exact::{Exact, Rounding, step_of};

/// The characters of a user's formula that something stands on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u16,
    pub end: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// With where its divisor stands.
    Divide(Span),
    /// 1 if the comparison holds, and else 0.
    Compare(Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    AtMost,
    AtLeast,
    Unequal,
    Less,
    Greater,
    Equal,
}

impl Comparison {
    pub const ALL: [Self; 6] =
        [Self::AtMost, Self::AtLeast, Self::Unequal, Self::Less, Self::Greater, Self::Equal];

    fn sign(self) -> &'static str {
        match self {
            Self::AtMost => "<=",
            Self::AtLeast => ">=",
            Self::Unequal => "<>",
            Self::Less => "<",
            Self::Greater => ">",
            Self::Equal => "=",
        }
    }

    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::AtMost => order.is_le(),
            Self::AtLeast => order.is_ge(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::Greater => order.is_gt(),
            Self::Equal => order.is_eq(),
        }
    }
}

impl Operator {
    pub fn sign(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide(_) => "/",
            Self::Compare(comparison) => comparison.sign(),
        }
    }

    fn apply(self, left: Exact, right: Exact) -> Result<Exact, Failure> {
        let result = match self {
            Self::Add => left.plus(&right),
            Self::Subtract => left.plus(&right.negated()),
            Self::Multiply => left.times(&right),
            Self::Divide(span) if right.is_zero() => return Err(Failure::DivisionByZero(span)),
            Self::Divide(_) => left.over(&right),
            Self::Compare(comparison) => Some(truth(comparison.holds(left.compare(&right)))),
        };
        result.ok_or(Failure::TooLarge)
    }

    /// An operator with a higher number is applied first.
    pub fn binding(self) -> u8 {
        match self {
            Self::Compare(_) => 0,
            Self::Add | Self::Subtract => 1,
            Self::Multiply | Self::Divide(_) => 2,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Min,
    Max,
    Abs,
    If,
    And,
    Or,
    /// `FLOOR` or `CEILING`, with where the multiple stands.
    Multiple(Rounding, Span),
}

impl Function {
    pub fn name(self) -> &'static str {
        match self {
            Self::Min => "MIN",
            Self::Max => "MAX",
            Self::Abs => "ABS",
            Self::If => "IF",
            Self::And => "AND",
            Self::Or => "OR",
            Self::Multiple(rounding, _) => rounding.key(),
        }
    }
}

/// Why an expression has no value.
#[derive(Clone, Copy, Debug)]
pub enum Failure {
    /// The figure at this position has none.
    Gap(usize),
    TooLarge,
    DivisionByZero(Span),
    /// A positive number has no negative multiple, as in Excel.
    NegativeMultiple(Span),
}

/// A piece of an expression's infix text.
pub enum Piece<'a> {
    /// A figure, number, rounding or call.
    Atom(&'a Expr),
    Operator(Operator),
    Minus,
    Open,
    Close,
}

/// A calculation over numbers and other figures, from a built-in rule or a user's formula.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// An earlier entry of the same sheet, by position.
    Figure(usize),
    Number(Decimal),
    Binary(Operator, Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    /// A hundredth of a figure that is stated in per cent.
    Percent(Box<Expr>),
    /// To so many decimals; −2 rounds to hundreds.
    Round(Box<Expr>, Rounding, i32),
    Call(Function, Vec<Expr>),
    /// Zero times a factor that the inputs do not give. It has a value only while it is zero.
    Zero(Box<Expr>),
}

impl Expr {
    pub const ZERO: Self = Self::Number(Decimal::ZERO);

    pub fn binary(self, operator: Operator, other: impl Into<Self>) -> Self {
        Self::Binary(operator, Box::new(self), Box::new(other.into()))
    }

    pub fn min(self, other: impl Into<Self>) -> Self {
        Self::Call(Function::Min, vec![self, other.into()])
    }

    pub fn max(self, other: impl Into<Self>) -> Self {
        Self::Call(Function::Max, vec![self, other.into()])
    }

    pub fn rounded(self, rounding: Rounding, places: i32) -> Self {
        Self::Round(Box::new(self), rounding, places)
    }

    /// 四捨五入.
    pub fn round(self, places: i32) -> Self {
        self.rounded(Rounding::Round, places)
    }

    /// 切り捨て to whole yen.
    pub fn cut(self) -> Self {
        self.rounded(Rounding::Down, 0)
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().reduce(Add::add).unwrap_or(Self::ZERO)
    }

    /// Whether it is the number 0 itself, as against something that comes to it.
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Number(number) if number.is_zero())
    }

    /// Whether it is true or false, as against a quantity.
    pub fn is_condition(&self) -> bool {
        matches!(
            self,
            Self::Binary(Operator::Compare(_), ..) | Self::Call(Function::And | Function::Or, _)
        )
    }

    pub fn evaluate(&self, figure: &impl Fn(usize) -> Option<Exact>) -> Result<Exact, Failure> {
        let result = match self {
            Self::Figure(at) => return figure(*at).ok_or(Failure::Gap(*at)),
            Self::Call(function, arguments) => return function.evaluate(arguments, figure),
            Self::Number(number) => Some((*number).into()),
            Self::Negate(inner) => Some(inner.evaluate(figure)?.negated()),
            Self::Round(inner, rounding, places) => {
                inner.evaluate(figure)?.rounded(*rounding, &step_of(*places).into())
            }
            Self::Percent(inner) => return (Self::clone(inner) / 100).evaluate(figure),
            Self::Zero(inner) => Some(inner.evaluate(figure)?).filter(Exact::is_zero),
            Self::Binary(operator, left, right) => {
                return operator.apply(left.evaluate(figure)?, right.evaluate(figure)?);
            }
        };
        result.ok_or(Failure::TooLarge)
    }

    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Figure(_) | Self::Number(_) => Vec::new(),
            Self::Binary(_, left, right) => vec![left, right],
            Self::Negate(inner)
            | Self::Percent(inner)
            | Self::Round(inner, ..)
            | Self::Zero(inner) => vec![inner],
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }

    /// The figures it reads, left to right.
    pub fn operands(&self) -> Vec<usize> {
        match self {
            Self::Figure(at) => vec![*at],
            _ => self.children().into_iter().flat_map(Self::operands).collect(),
        }
    }

    /// Its arithmetic from left to right, with only the brackets that it needs.
    pub fn pieces(&self) -> Vec<Piece<'_>> {
        fn operand(inner: &Expr, at_least: u8) -> Vec<Piece<'_>> {
            match inner {
                Expr::Binary(operator, ..) if operator.binding() < at_least => {
                    [Piece::Open].into_iter().chain(inner.pieces()).chain([Piece::Close]).collect()
                }
                _ => inner.pieces(),
            }
        }
        match self {
            Self::Negate(inner) => [Piece::Minus].into_iter().chain(operand(inner, 3)).collect(),
            Self::Binary(operator, left, right) => {
                let mut pieces = operand(left, operator.binding().max(1));
                pieces.push(Piece::Operator(*operator));
                pieces.extend(operand(right, operator.binding() + 1));
                pieces
            }
            atom => vec![Piece::Atom(atom)],
        }
    }

    /// Infix text. `atom` spells each figure, rounding and call, which differ by audience.
    pub fn spell(&self, atom: &impl Fn(&Self) -> String) -> String {
        let mut text = String::new();
        for piece in self.pieces() {
            match piece {
                Piece::Atom(Self::Number(number)) => text += &number.to_string(),
                Piece::Atom(Self::Percent(figure)) => text.extend([&atom(figure), "%"]),
                Piece::Atom(other) => text += &atom(other),
                Piece::Operator(operator) => text.extend([" ", operator.sign(), " "]),
                Piece::Minus => text.push('-'),
                Piece::Open => text.push('('),
                Piece::Close => text.push(')'),
            }
        }
        text
    }
}

fn truth(holds: bool) -> Exact {
    Decimal::from(u8::from(holds)).into()
}

impl Function {
    fn evaluate(
        self,
        arguments: &[Expr],
        figure: &impl Fn(usize) -> Option<Exact>,
    ) -> Result<Exact, Failure> {
        let first = arguments[0].evaluate(figure)?;
        if self == Self::If {
            // Only the branch that applies, so that the other may divide by zero.
            let branch = arguments.get(if first.is_zero() { 2 } else { 1 });
            return branch.map_or(Ok(Exact::ZERO), |branch| branch.evaluate(figure));
        }
        let mut result = match self {
            Self::Abs if is_negative(&first) => first.negated(),
            Self::And | Self::Or => truth(!first.is_zero()),
            _ => first,
        };
        for argument in &arguments[1..] {
            result = self.combine(result, argument.evaluate(figure)?)?;
        }
        Ok(result)
    }

    /// Takes one more argument into the result of those before it.
    fn combine(self, result: Exact, next: Exact) -> Result<Exact, Failure> {
        match self {
            Self::Min if next.compare(&result).is_lt() => Ok(next),
            Self::Max if next.compare(&result).is_gt() => Ok(next),
            Self::And => Ok(truth(!result.is_zero() && !next.is_zero())),
            Self::Or => Ok(truth(!result.is_zero() || !next.is_zero())),
            Self::Multiple(rounding, span) => to_multiple(result, rounding, next, span),
            _ => Ok(result),
        }
    }
}

/// `FLOOR` or `CEILING`, with Excel's rules for zeros and signs.
fn to_multiple(
    value: Exact,
    rounding: Rounding,
    multiple: Exact,
    span: Span,
) -> Result<Exact, Failure> {
    if value.is_zero() {
        return Ok(value);
    }
    if multiple.is_zero() {
        return match rounding {
            Rounding::Ceiling => Ok(multiple),
            _ => Err(Failure::DivisionByZero(span)),
        };
    }
    if is_negative(&multiple) && !is_negative(&value) {
        return Err(Failure::NegativeMultiple(span));
    }
    value.rounded(rounding, &multiple).ok_or(Failure::TooLarge)
}

fn is_negative(value: &Exact) -> bool {
    value.compare(&Exact::ZERO).is_lt()
}

impl From<i64> for Expr {
    fn from(number: i64) -> Self {
        Self::Number(number.into())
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
    ($name:ident, $method:ident, $operator:expr) => {
        impl<T: Into<Expr>> $name<T> for Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                self.binary($operator, other)
            }
        }

        impl<T: Into<Expr>> $name<T> for &Expr {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                self.clone().binary($operator, other)
            }
        }
    };
}

operator!(Add, add, Operator::Add);
operator!(Sub, sub, Operator::Subtract);
operator!(Mul, mul, Operator::Multiply);
operator!(Div, div, Operator::Divide(Span::default()));
