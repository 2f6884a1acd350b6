//! A tariff's rows, and parameters that differ by row.

use std::collections::BTreeMap;

use super::{Expr, Name, Param, Period, Quantity, RowFigure, Scope, Unit, Voltage};
use crate::message::{Message, msg, named};
use crate::problem::{Place, Problem};

/// How much use one unit of a row stands for, which is what subsidies go by.
#[derive(Clone, Debug, PartialEq)]
pub enum Usage {
    PerKwh,
    Deemed(Param),
    /// Half of the rounded subsidy of the named row, rounded again.
    HalfOf(String),
    /// Not priced per kWh, and the inputs give no deemed kWh.
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub id: String,
    pub label: String,
    pub group: Option<String>,
    pub note: Option<String>,
    pub voltage: Voltage,
    pub capped: bool,
    pub usage: Usage,
    pub period: Period,
    pub place: Place,
}

impl Row {
    pub fn per_kwh(&self) -> bool {
        matches!(self.usage, Usage::PerKwh)
    }

    pub fn unit(&self) -> Unit {
        if self.per_kwh() { Unit::PerKwh } else { Unit::Sen }
    }

    /// The label with its group, for use outside a table.
    /// For a message.
    pub fn named(&self) -> Message {
        named(&self.id, self.title())
    }

    pub fn title(&self) -> String {
        self.group.as_ref().map_or(self.label.clone(), |group| format!("{group} {}", self.label))
    }

    /// The kWh that one unit of the row stands for; `None` if it is priced per kWh.
    pub(super) fn deemed_kwh(&self, scope: &mut Scope) -> Option<Expr> {
        let name = self.name(RowFigure::DeemedKwh).measured_in(Unit::Kwh);
        match &self.usage {
            Usage::PerKwh => None,
            Usage::Deemed(kwh) => Some(scope.given(name, kwh)),
            Usage::HalfOf(_) | Usage::Unknown => Some(
                scope.missing(name, self.place.refuse(msg!("row-needs-usage", row = self.named()))),
            ),
        }
    }

    pub fn quantity(&self, figure: RowFigure) -> Quantity {
        Quantity::of_row(&self.id, figure)
    }

    pub fn total(&self) -> Quantity {
        self.quantity(RowFigure::Total)
    }

    pub fn name(&self, figure: RowFigure) -> Name {
        Name::new(self.quantity(figure), self.unit()).about(self.title())
    }
}

/// One parameter per row, such as `base_units`.
#[derive(Clone, Debug, PartialEq)]
pub struct ByRow {
    pub key: &'static str,
    pub place: Place,
    pub values: BTreeMap<String, Param>,
}

impl ByRow {
    pub fn get(&self, row: &Row) -> Result<&Param, Problem> {
        self.values.get(&row.id).ok_or_else(|| {
            self.place.problem(
                msg!("row-lacks-value", key = self.key, id = row.named()),
                msg!("add-row-value", id = row.id),
            )
        })
    }
}
