//! A class of customers, and what it is called.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::notice::labels::Labels;
use crate::notice::view::Names;
use crate::pricing::{Row, Tariff, Usage};

/// The customers of one row of a tariff, in one set.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Class {
    /// The ids of the three. The main prices have no set.
    pub tariff: String,
    pub row: String,
    pub set: Option<String>,
    /// Such as 東京エリア.
    pub area: Option<String>,
    /// The tariff's name where the area goes without saying. It is empty if the area is all its name.
    pub plan: String,
    /// The row's title, note and voltage, and the unit of its price.
    pub title: String,
    pub note: Option<String>,
    pub voltage: String,
    pub unit: String,
    pub per_kwh: bool,
    /// Whom it is for, where the row has other classes.
    pub whose: Option<String>,
    /// Whether its row is the tariff's headline row.
    pub is_headline: bool,
    /// Whether a later notice announces its price.
    pub is_later: bool,
    /// Whether a revision notice leaves its row out. Nothing is said for its sake, but what is said
    /// must not mislead it.
    #[serde(skip)]
    pub is_left_out: bool,
}

impl Class {
    /// On the main prices. `rows` are the printed rows of its tariff.
    pub(super) fn of(
        tariff: &Tariff,
        names: Names,
        row: &Row,
        rows: &[&Row],
        labels: &Labels,
    ) -> Self {
        Self {
            tariff: tariff.id.clone(),
            row: row.id.clone(),
            area: names.area.map(String::from),
            plan: names.plan.into(),
            title: row.title(),
            note: row_note(row, rows, labels),
            voltage: labels.get("voltage", row.voltage.key()).into(),
            unit: labels.unit(row.unit()).into(),
            per_kwh: row.per_kwh(),
            ..Self::default()
        }
    }
}

/// Whether a row is the block of a minimum charge, beyond which `metered` applies.
fn is_block_of(row: &Row, metered: &Row) -> bool {
    let is_block = matches!(row.usage, Usage::Deemed(_)) && row.label.starts_with("最初の");
    is_block && metered.per_kwh() && row.group == metered.group && row.voltage == metered.voltage
}

/// The kWh of the minimum charge beyond which `row` applies, if there is just one.
pub fn minimum_block(row: &Row, rows: &[&Row]) -> Option<Decimal> {
    let mut blocks = rows.iter().filter(|other| is_block_of(other, row));
    match (&blocks.next()?.usage, blocks.next()) {
        (Usage::Deemed(kwh), None) => Some(kwh.value),
        _ => None,
    }
}

/// The supplier's note on a row. Without one, a price per kWh says where it starts under a minimum
/// charge, unless its label does.
pub fn row_note(row: &Row, rows: &[&Row], labels: &Labels) -> Option<String> {
    let beyond_the_block = || {
        let kwh = minimum_block(row, rows)?;
        let words = labels.get("word", "beyond-minimum").replace("{}", &kwh.to_string());
        (row.label == "1kWhにつき").then_some(words)
    };
    row.note.clone().or_else(beyond_the_block)
}
