//! What a provision lays down.

use std::mem::discriminant;

use rust_decimal::Decimal;

use crate::pricing::{
    Area, Expr, Formula, Fuel, Month, Name, Param, Per, Rounding, SpotRule, SpotWindow, Unit,
    WindowRule,
};

/// Two are equal if they say the same, wherever and however they are written.
#[derive(Clone, Debug, PartialEq)]
pub enum Stated<'a> {
    /// It is there, and no more is to be said.
    Applies,
    /// The inputs lack it, which is not to say that there is none.
    Unknown,
    Number(Box<Number>),
    Text(String),
    /// These three go by their ids.
    Term(&'a str),
    Row(&'a str),
    Series(&'a str),
    Months(WindowRule),
    Days(SpotWindow),
    Area(Area),
    Times(Times<'a>),
    /// Months of the year, from 1.
    Season(Vec<u32>),
    Rounding(Rounding),
    Formula(Arithmetic<'a>),
    ImportPrice(Fuel),
    SpotMean,
    Per(Per),
    /// So many months.
    Delay(i32),
    VersionsOf(Month),
}

/// A number, with the figure that prints it.
#[derive(Clone, Debug)]
pub struct Number {
    pub name: Name,
    pub value: Decimal,
    /// `None` if the sheet works it out.
    pub param: Option<Param>,
}

/// The half hours that a spot mean is taken over.
#[derive(Clone, Debug)]
pub struct Times<'a>(pub &'a SpotRule);

/// A formula, with what each name in it stands for.
#[derive(Clone, Debug)]
pub struct Arithmetic<'a> {
    pub(super) formula: &'a Formula,
    pub(super) operands: Vec<String>,
}

impl Stated<'_> {
    pub(super) fn number(name: Name, param: &Param) -> Self {
        Self::Number(Box::new(Number { name, value: param.value, param: Some(param.clone()) }))
    }

    pub(super) fn number_if_known(name: Name, param: Option<&Param>) -> Self {
        param.map_or(Self::Unknown, |param| Self::number(name, param))
    }

    /// For an edition's record. It is empty for what the record has elsewhere: figures, and the
    /// supplier's words and formulas.
    pub(super) fn key(&self) -> String {
        match self {
            Self::Term(id) | Self::Row(id) | Self::Series(id) => (*id).into(),
            Self::Months(rule) => format!("{}/{}", rule.months, rule.lag),
            Self::Days(SpotWindow { rule, ends_on }) => {
                format!("{}/{}/{ends_on}", rule.months, rule.lag)
            }
            Self::Area(area) => area.key().into(),
            Self::Times(Times(rule)) => {
                format!("{}{}", String::from_iter(rule.weekdays.keys()), rule.hours)
            }
            Self::Season(months) => Vec::from_iter(months.iter().map(u32::to_string)).join(","),
            Self::Rounding(rounding) => rounding.key().into(),
            Self::ImportPrice(fuel) => fuel.key().into(),
            Self::Per(per) => per.key().into(),
            Self::Delay(months) => months.to_string(),
            Self::VersionsOf(month) => month.to_string(),
            Self::Applies | Self::Unknown | Self::SpotMean => String::new(),
            Self::Number(_) | Self::Text(_) | Self::Formula(_) => String::new(),
        }
    }

    pub fn as_number(&self) -> Option<&Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

impl Number {
    /// 6.9% is 0.069.
    fn plain(&self) -> Decimal {
        let is_in_percent = self.name.unit == Unit::Percent;
        if is_in_percent { self.value / Decimal::ONE_HUNDRED } else { self.value }
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.plain() == other.plain()
    }
}

impl PartialEq for Times<'_> {
    fn eq(&self, other: &Self) -> bool {
        let SpotRule { hours, weekdays, days_off, other_time, place: _, area: _, window: _ } =
            self.0;
        let rule = other.0;
        (hours, weekdays, days_off, other_time)
            == (&rule.hours, &rule.weekdays, &rule.days_off, &rule.other_time)
    }
}

impl PartialEq for Arithmetic<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.operands == other.operands && are_alike(&self.formula.expr, &other.formula.expr)
    }
}

/// A division and a rounding to a multiple know where they are written, which does not count.
fn are_alike(one: &Expr, other: &Expr) -> bool {
    use Expr::*;
    let is_same_step = match (one, other) {
        (Binary(one, ..), Binary(other, ..)) => one.sign() == other.sign(),
        (Call(one, _), Call(other, _)) => one.name() == other.name(),
        (Round(_, rounding, places), Round(_, other, others)) => {
            (rounding, places) == (other, others)
        }
        (Figure(_) | Number(_), _) => one == other,
        _ => discriminant(one) == discriminant(other),
    };
    let [own, others] = [one, other].map(Expr::children);
    is_same_step
        && own.len() == others.len()
        && own.iter().zip(others).all(|(one, other)| are_alike(one, other))
}
