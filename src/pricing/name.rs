//! What a figure is called and measured in, and where a given one comes from.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::{BillFigure, EnergyFigure, Quantity};
use crate::problem::Place;

/// A number from the inputs, with where it stands and how far it can be trusted.
#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    pub value: Decimal,
    pub place: Place,
    pub source: Option<Arc<str>>,
    pub unconfirmed: Option<Arc<str>>,
}

impl Param {
    /// A number that stands in no input file.
    pub fn unplaced(value: Decimal) -> Self {
        Self { value, place: Place::file(""), source: None, unconfirmed: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    PerKwh,
    /// Yen, printed down to the sen.
    Sen,
    /// Yen a month for each kW of the contract.
    PerKw,
    Yen,
    TenThousandYen,
    PerKl,
    PerTonne,
    Kwh,
    Percent,
    Plain,
}

impl Unit {
    pub fn key(self) -> &'static str {
        match self {
            Self::PerKwh => "per-kwh",
            Self::PerKw => "per-kw",
            Self::Sen | Self::Yen => "yen",
            Self::TenThousandYen => "ten-thousand-yen",
            Self::PerKl => "per-kl",
            Self::PerTonne => "per-tonne",
            Self::Kwh => "kwh",
            Self::Percent => "percent",
            Self::Plain => "plain",
        }
    }

    pub(super) fn places(self) -> u32 {
        if matches!(self, Self::PerKwh | Self::Sen | Self::PerKw) { 2 } else { 0 }
    }
}

impl BillFigure {
    pub fn unit(&self) -> Unit {
        use BillFigure::*;
        match self {
            Contract | ContractKw => Unit::Plain,
            PowerFactor | PowerFactorBase => Unit::Percent,
            Kwh | MeteredKwh | LevyKwh | MinimumKwh => Unit::Kwh,
            Tier(_, figure) | Time(_, figure) => match figure {
                EnergyFigure::Limit | EnergyFigure::Kwh => Unit::Kwh,
                EnergyFigure::Rate => Unit::PerKwh,
                EnergyFigure::Charge => Unit::Sen,
            },
            BasicRate | Basic | Minimum | Energy | DirectDebit | Discount | Charges | Amount(_)
            | PerKw => Unit::Sen,
            Subtotal | Levy | Total => Unit::Yen,
            TotalInTenThousands => Unit::TenThousandYen,
        }
    }
}

/// Whether a figure is a term of a tariff, or something seen outside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// Stated in the inputs' tariffs, plans, subsidies or levy, or derived.
    Stated,
    ImportPrice,
    SpotPrice,
    Series,
}

/// What a figure is, and the words that its label is made of.
#[derive(Clone, Debug)]
pub struct Name {
    pub quantity: Quantity,
    pub unit: Unit,
    pub nature: Nature,
    /// What tells it from others with the same label: its row, band or plan.
    pub subject: String,
    /// The supplier's own word for it. An empty one asks for the built-in word that says nothing of fuel.
    pub own_label: Option<String>,
    /// The supplier's own word for its unit.
    pub own_unit: Option<String>,
}

impl Name {
    pub fn new(quantity: Quantity, unit: Unit) -> Self {
        Self {
            quantity,
            unit,
            nature: Nature::Stated,
            subject: String::new(),
            own_label: None,
            own_unit: None,
        }
    }

    pub fn about(self, subject: impl Into<String>) -> Self {
        Self { subject: subject.into(), ..self }
    }

    pub fn labelled(self, own_label: Option<&str>) -> Self {
        Self { own_label: own_label.map(Into::into), ..self }
    }

    pub fn observed(self, nature: Nature) -> Self {
        Self { nature, ..self }
    }

    pub fn measured_in(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// Of the same value as it is written with %.
    pub fn in_percent(self) -> Self {
        Self { quantity: self.quantity.in_percent(), unit: Unit::Percent, own_unit: None, ..self }
    }

    /// Whether it is a number, a named step or an unnamed step of a user's formula.
    pub fn is_within_a_formula(&self) -> bool {
        matches!(
            self.quantity,
            Quantity::Value { .. } | Quantity::InPercent(_) | Quantity::Step(..)
        ) && self.nature == Nature::Stated
    }

    /// Whether a user's formula or a division by a count of slots gives it.
    pub fn may_be_a_fraction(&self) -> bool {
        let is_mean =
            matches!(self.quantity, Quantity::Value { .. }) && self.nature == Nature::SpotPrice;
        self.is_within_a_formula() || is_mean || matches!(self.quantity, Quantity::Unrounded(_))
    }
}
