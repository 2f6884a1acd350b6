//! Numbers that lose nothing: a decimal where one can hold the value, and else a fraction.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use rust_decimal::{Decimal, RoundingStrategy};

/// Past this a fraction is refused, since a few steps that each square the last would never end.
const MAX_BITS: u64 = 2_048;

/// Which way a value goes when it loses digits. The names are Excel's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// 四捨五入: halves go away from zero.
    Round,
    /// Away from zero.
    Up,
    /// Towards zero.
    Down,
    Floor,
    Ceiling,
}

impl Rounding {
    pub const ALL: [Self; 5] = [Self::Round, Self::Up, Self::Down, Self::Floor, Self::Ceiling];

    pub fn key(self) -> &'static str {
        ["ROUND", "ROUNDUP", "ROUNDDOWN", "FLOOR", "CEILING"][self as usize]
    }

    fn strategy(self) -> RoundingStrategy {
        match self {
            Self::Round => RoundingStrategy::MidpointAwayFromZero,
            Self::Up => RoundingStrategy::AwayFromZero,
            Self::Down => RoundingStrategy::ToZero,
            Self::Floor => RoundingStrategy::ToNegativeInfinity,
            Self::Ceiling => RoundingStrategy::ToPositiveInfinity,
        }
    }
}

/// A value within a calculation, before it is rounded.
#[derive(Clone, Debug)]
pub enum Exact {
    Decimal(Decimal),
    Fraction(Box<BigRational>),
}

/// Whether `Decimal` adds and multiplies two such values without dropping digits, as it silently may.
fn is_short(value: Decimal) -> bool {
    value.mantissa().unsigned_abs() < 1 << 46 && value.scale() <= 14
}

/// `None` unless a `Decimal` holds the fraction exactly.
fn as_decimal(fraction: &BigRational) -> Option<Decimal> {
    let numerator = fraction.numer().to_i128()?;
    let denominator = fraction.denom().to_i128()?;
    let scale = (0..=28).find(|scale| 10_i128.pow(*scale) % denominator == 0)?;
    let mantissa = numerator.checked_mul(10_i128.pow(scale) / denominator)?;
    Decimal::try_from_i128_with_scale(mantissa, scale).ok()
}

/// The unit of a decimal place: 0.01 for 2, and 100 for −2.
pub fn step_of(places: i32) -> Decimal {
    Decimal::new(10_i64.pow(places.min(0).unsigned_abs()), places.max(0).unsigned_abs())
}

impl Exact {
    pub const ZERO: Self = Self::Decimal(Decimal::ZERO);

    fn fraction(&self) -> BigRational {
        match self {
            Self::Decimal(value) => {
                BigRational::new(value.mantissa().into(), 10_i128.pow(value.scale()).into())
            }
            Self::Fraction(fraction) => (**fraction).clone(),
        }
    }

    /// A decimal if one can hold it, and `None` if it has too many digits.
    fn of(fraction: BigRational) -> Option<Self> {
        if let Some(decimal) = as_decimal(&fraction) {
            return Some(Self::Decimal(decimal));
        }
        let fits = fraction.numer().bits().max(fraction.denom().bits()) <= MAX_BITS;
        fits.then(|| Self::Fraction(Box::new(fraction)))
    }

    fn short_pair(&self, other: &Self) -> Option<(Decimal, Decimal)> {
        match (self, other) {
            (Self::Decimal(one), Self::Decimal(other)) if is_short(*one) && is_short(*other) => {
                Some((*one, *other))
            }
            _ => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Decimal(value) if value.is_zero())
    }

    pub fn is_negative(&self) -> bool {
        self.fraction().is_negative()
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Decimal(value) => Self::Decimal(-value),
            Self::Fraction(fraction) => Self::Fraction(Box::new(-*fraction)),
        }
    }

    /// This and the other operations give `None` for a result with too many digits.
    pub fn plus(&self, other: &Self) -> Option<Self> {
        match self.short_pair(other) {
            Some((one, other)) => Some(Self::Decimal(one + other)),
            None => Self::of(self.fraction() + other.fraction()),
        }
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        match self.short_pair(other) {
            Some((one, other)) => Some(Self::Decimal(one * other)),
            None => Self::of(self.fraction() * other.fraction()),
        }
    }

    /// Also `None` for a divisor of zero.
    pub fn over(&self, other: &Self) -> Option<Self> {
        if let Some((dividend, divisor)) = self.short_pair(other)
            && let Some(quotient) = dividend.checked_div(divisor)
            && is_short(quotient)
            && quotient * divisor == dividend
        {
            return Some(Self::Decimal(quotient));
        }
        let divisor = other.fraction();
        if divisor.is_zero() {
            return None;
        }
        Self::of(self.fraction() / divisor)
    }

    /// Rounded to a multiple of `step`.
    pub fn rounded(&self, rounding: Rounding, step: &Self) -> Option<Self> {
        let steps = match self.over(step)? {
            Self::Decimal(steps) => {
                Self::Decimal(steps.round_dp_with_strategy(0, rounding.strategy()))
            }
            Self::Fraction(steps) => Self::of(match rounding {
                Rounding::Round => steps.round(),
                Rounding::Down => steps.trunc(),
                Rounding::Up if steps.is_negative() => steps.floor(),
                Rounding::Floor => steps.floor(),
                Rounding::Up | Rounding::Ceiling => steps.ceil(),
            })?,
        };
        steps.times(step)
    }

    /// The value cut to so many decimals, without trailing zeros.
    pub fn cut(&self, places: i32) -> Option<Decimal> {
        match self {
            Self::Decimal(value) => {
                Some(value.trunc_with_scale(value.scale().min(places.unsigned_abs())).normalize())
            }
            Self::Fraction(_) => match self.rounded(Rounding::Down, &step_of(places).into())? {
                Self::Decimal(value) => Some(value.normalize()),
                Self::Fraction(_) => None,
            },
        }
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Decimal(one), Self::Decimal(other)) => one.cmp(other),
            _ => self.fraction().cmp(&other.fraction()),
        }
    }
}

impl From<Decimal> for Exact {
    fn from(value: Decimal) -> Self {
        Self::Decimal(value)
    }
}
