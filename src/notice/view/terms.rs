//! A tariff's terms, for templates.

use serde::Serialize;

use crate::notice::labels::Labels;
use crate::pricing::{Method, Month, ParameterSet, Tariff, Term};

/// A term, the subsidies or the total: whatever has a column in the table of prices.
#[derive(Clone, Serialize)]
pub struct TermView<'a> {
    /// What follows the row's id in its figures' ids.
    pub id: &'a str,
    /// Its name as a unit price.
    pub name: String,
    /// Its name as a column's head, with `|` where the line breaks.
    column: String,
    /// Its name as an amount on a bill.
    amount: String,
    /// For a term: whether it is a `[[fixed]]`.
    #[serde(skip_serializing_if = "Option::is_none")]
    fixed: Option<bool>,
    /// The supplier's own paragraphs on it.
    text: &'a [String],
}

impl<'a> TermView<'a> {
    pub fn new(term: &'a Term, month: Month, labels: &Labels) -> Self {
        let (column, amount) = match term.label(month) {
            Some(label) => (labels.as_column(label), labels.as_amount(label)),
            None => (
                labels.get("column", &term.id).into(),
                labels.get("figure", &format!("bill.{}", term.id)).into(),
            ),
        };
        Self {
            id: &term.id,
            name: labels.term(term, month),
            column,
            amount,
            fixed: Some(
                term.nearest(month)
                    .is_some_and(|version| matches!(version.method, Method::Fixed(_))),
            ),
            text: term.versions.terms(month).map_or(&[], |version| &version.text),
        }
    }

    /// All subsidies together.
    pub fn subsidy(labels: &Labels) -> Self {
        Self {
            id: "subsidy",
            name: labels.get("figure", "row.subsidy").into(),
            column: labels.get("column", "subsidy").into(),
            amount: labels.get("figure", "bill.subsidy").into(),
            fixed: None,
            text: &[],
        }
    }

    /// The sum of the terms, which takes the name of the fuel term if it has nothing else in it.
    pub fn total(tariff: &Tariff, month: Month, is_fuel_alone: bool, labels: &Labels) -> Self {
        let own_title = tariff.own_title(month).map(|title| labels.own_title(title));
        let (name, amount) = match own_title {
            Some(title) => (title, labels.as_amount(title)),
            None if is_fuel_alone => {
                (labels.get("figure", "row.fuel"), labels.get("figure", "bill.fuel").into())
            }
            None => {
                (labels.get("figure", "row.total"), labels.get("figure", "bill.adjustment").into())
            }
        };
        let column = if !is_fuel_alone && own_title.is_none() { "total" } else { "own-total" };
        Self {
            id: "total",
            name: name.into(),
            column: labels.get("column", column).into(),
            amount,
            fixed: None,
            text: &[],
        }
    }
}

/// One set's column of a table, or its line in an overview.
#[derive(Clone, Serialize)]
pub struct SetView {
    /// What its figures' ids end with. It is empty for the main set.
    suffix: String,
    /// Whom it is for. The main set has no label while it stands alone.
    label: Option<String>,
}

impl SetView {
    /// The main set, and then `sets`.
    pub fn list(sets: &[&ParameterSet]) -> Vec<Self> {
        let main = Self { suffix: String::new(), label: ParameterSet::main_customers(sets) };
        let others =
            sets.iter().map(|set| Self { suffix: set.suffix(), label: Some(set.label.clone()) });
        [main].into_iter().chain(others).collect()
    }
}
