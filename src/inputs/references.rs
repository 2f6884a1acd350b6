//! What a notice may refer to, and which of a tariff's rows it chooses.

use std::path::Path;
use std::sync::Arc;

use indexmap::IndexSet;

use super::fields::{Table, Value};
use super::folder::Named;
use super::includes::Tariffs;
use super::keys::{Key, monthly, recurring};
use super::settings::Brand;
use crate::message::msg;
use crate::pricing::{Plan, Tariff};
use crate::problem::suggest;

/// What a notice may refer to.
pub struct References<'a> {
    pub root: &'a Path,
    pub brand: &'a Brand,
    pub tariffs: &'a Tariffs,
    pub plans: &'a Named<Arc<Plan>>,
}

impl References<'_> {
    /// The one tariff that `reference` in `table` names.
    pub fn tariff(&self, table: &Table, reference: Value) -> Option<&Arc<Tariff>> {
        match self.tariffs(table, reference)?[..] {
            [only] if reference.text()? == only.id => Some(only),
            ref areas => {
                let ids: Vec<&str> = areas.iter().map(|tariff| tariff.id.as_str()).collect();
                reference.reject(msg!(
                    "tariff-has-areas",
                    id = reference.text()?,
                    ids = ids.join(", ")
                ))
            }
        }
    }

    /// The tariff that `reference` in `table` names, or those of all its areas.
    pub fn tariffs(&self, table: &Table, reference: Value) -> Option<Vec<&Arc<Tariff>>> {
        let Tariffs { by_id, families, flaws } = self.tariffs;
        let tariffs = match families.get(&reference.text()?) {
            Some(members) => members.iter().flat_map(|id| &by_id.items[id]).collect(),
            None => vec![by_id.resolve(reference)?],
        };
        for tariff in &tariffs {
            table.report(flaws.get(&tariff.id).cloned().unwrap_or_default());
        }
        Some(tariffs)
    }
}

/// The tariff's rows, narrowed by the table's `rows` and `without`.
pub fn rows(table: &Table, tariff: &Tariff) -> Option<Vec<String>> {
    narrowed(table, tariff.rows.iter().map(|row| row.id.clone()).collect())
}

/// The same of all the rows that any of `tariffs` has.
pub fn rows_among(table: &Table, tariffs: &[&Arc<Tariff>]) -> Option<Vec<String>> {
    let mut all: Vec<String> = Vec::new();
    for tariff in tariffs {
        // A row that only some areas have, such as a first block, stays before those that follow it.
        let mut next = all.len();
        for row in tariff.rows.iter().rev() {
            next = all.iter().position(|id| *id == row.id).unwrap_or_else(|| {
                all.insert(next, row.id.clone());
                next
            });
        }
    }
    narrowed(table, all)
}

fn narrowed(table: &Table, all: Vec<String>) -> Option<Vec<String>> {
    let chosen = match table.get(monthly::ROWS) {
        Some(_) => Vec::from_iter(listed_rows(table, monthly::ROWS, &all)),
        None => all.clone(),
    };
    let without = listed_rows(table, recurring::WITHOUT, &all);
    let rows: Vec<String> = chosen.into_iter().filter(|id| !without.contains(id)).collect();
    if rows.is_empty() {
        return table.refuse(msg!("no-row-to-print"), msg!("add-row"));
    }
    Some(rows)
}

fn listed_rows(table: &Table, key: Key, all: &[String]) -> IndexSet<String> {
    table.items(key).iter().filter_map(|item| row_among(item, all)).collect()
}

/// The row that `value` names, which must be one of `rows`.
pub fn row_among(value: &Value, rows: &[String]) -> Option<String> {
    let id = value.text()?;
    if rows.contains(&id) {
        return Some(id);
    }
    value.refuse(msg!("no-such-row", id), suggest(&id, rows.iter().map(String::as_str)))
}
