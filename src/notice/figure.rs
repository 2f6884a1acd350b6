//! Printed figures, and those that a notice repeats from earlier editions.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::pricing::Month;

/// Where a printed figure comes from, which decides how `check` proves it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    #[default]
    Computed,
    Quoted,
    /// Repeated from an earlier edition: a point of the chart, or a value that a reissue replaces.
    Archived,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Figure {
    pub id: String,
    pub label: String,
    pub value: Decimal,
    pub unit: String,
    #[serde(default, skip_serializing_if = "is_computed")]
    pub origin: Origin,
}

fn is_computed(origin: &Origin) -> bool {
    *origin == Origin::Computed
}

/// The headline row's published price in an earlier month.
#[derive(Clone, Debug)]
pub struct PastPrice {
    pub month: Month,
    pub row: String,
    pub total: Decimal,
    pub before_subsidy: Decimal,
}

/// A figure of the previous edition, and the one of another id that takes its place for a second set's customers.
#[derive(Clone, Debug)]
pub struct Regrouped {
    pub old: Figure,
    pub new_id: String,
}

/// What a notice says about its own edition and its predecessors.
#[derive(Clone, Debug, Default)]
pub struct EditionNotes {
    pub date: Option<NaiveDate>,
    /// The date and reason of each withdrawal of its month, oldest first.
    pub withdrawals: Vec<(NaiveDate, String)>,
    /// Each reissue's date and reason, oldest first. That of an undated draft has no date.
    pub reissues: Vec<(Option<NaiveDate>, String)>,
    /// The previous edition's figures that this one replaces.
    pub replaced: Vec<Figure>,
    /// The changes for customers whose second set this edition adds or removes.
    pub regrouped: Vec<Regrouped>,
    pub history: Vec<PastPrice>,
}
