//! What a figure is called and measured in, and where a given one comes from.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::Month;
use crate::problem::Place;

/// A number from the inputs, with where it stands and how far it can be trusted.
#[derive(Clone, Debug)]
pub struct Param {
    pub value: Decimal,
    pub place: Place,
    pub source: Option<Arc<str>>,
    pub unconfirmed: Option<Arc<str>>,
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

pub const MIDWAY: &str = ".unrevised";

/// Whether the figure of this id is an earlier month's, or under an earlier month's versions.
pub fn looks_back(id: &str) -> bool {
    let month = id.rsplit_once(".in-").map(|(_, month)| month.parse::<Month>());
    id.ends_with(".previous") || id.ends_with(MIDWAY) || month.is_some_and(|month| month.is_ok())
}

/// Which of a notice's parallel calculations a figure belongs to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variant {
    Main,
    Previous,
    Change,
    /// The old side of a revision.
    Before,
    /// This month's prices under last month's versions, which parts the market's doing from a revision's.
    Midway,
    /// A month before the previous one.
    Earlier(Month),
    Set {
        id: String,
        label: String,
    },
}

impl Variant {
    pub fn suffix(&self) -> String {
        match self {
            Self::Main => String::new(),
            Self::Previous => ".previous".into(),
            Self::Change => ".change".into(),
            Self::Before => "@before".into(),
            Self::Midway => MIDWAY.into(),
            Self::Earlier(month) => format!(".in-{month}"),
            Self::Set { id, .. } => format!("@{id}"),
        }
    }
}

/// What a figure is: its id within a scope, the key of its label, and what it is about.
#[derive(Clone, Debug)]
pub struct Name {
    pub id: String,
    pub kind: String,
    pub subject: String,
    /// The supplier's own word for it, which fills the `{}` of its label.
    pub own_label: String,
    pub unit: Unit,
    /// The supplier's own word for a `Plain` unit.
    pub own_unit: String,
}

impl Name {
    pub fn new(id: impl Into<String>, unit: Unit) -> Self {
        let id = id.into();
        Self {
            kind: id.clone(),
            id,
            subject: String::new(),
            own_label: String::new(),
            unit,
            own_unit: String::new(),
        }
    }

    pub fn labelled(self, kind: &str, own_label: &str) -> Self {
        Self { kind: kind.into(), own_label: own_label.into(), ..self }
    }

    /// Whether a user's formula or a division by a count of slots gives it.
    pub fn may_be_a_fraction(&self) -> bool {
        ["value", "row.value", "step", "spot.mean"].contains(&self.kind.as_str())
    }

    /// One of several figures that share a label, told apart by `subject`.
    pub fn one_of(self, kind: impl Into<String>, subject: impl Into<String>) -> Self {
        Self { kind: kind.into(), subject: subject.into(), ..self }
    }
}
