//! What a notice may refer to, and which of a tariff's rows it chooses.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use indexmap::IndexSet;

use super::fields::{Table, Value};
use super::folder::Named;
use super::settings::Brand;
use crate::message::msg;
use crate::pricing::{Plan, Tariff};
use crate::problem::{Problem, suggest};

/// What a notice may refer to.
pub struct References<'a> {
    pub root: &'a Path,
    pub brand: &'a Brand,
    pub tariffs: &'a Named<Arc<Tariff>>,
    /// What keeps a tariff from standing on its own, by its id.
    pub flaws: &'a BTreeMap<String, Vec<Problem>>,
    pub plans: &'a Named<Arc<Plan>>,
}

impl References<'_> {
    /// The tariff that `reference` in `table` names.
    pub fn tariff(&self, table: &Table, reference: Value) -> Option<&Arc<Tariff>> {
        let tariff = self.tariffs.resolve(reference)?;
        table.report(self.flaws.get(&tariff.id).cloned().unwrap_or_default());
        Some(tariff)
    }
}

/// The tariff's rows, narrowed by the table's `rows` and `without`.
pub fn rows(table: &Table, tariff: &Tariff) -> Option<Vec<String>> {
    let all: Vec<String> = tariff.rows.iter().map(|row| row.id.clone()).collect();
    let chosen = match table.get("rows") {
        Some(_) => Vec::from_iter(listed_rows(table, "rows", &all)),
        None => all.clone(),
    };
    let without = listed_rows(table, "without", &all);
    let rows: Vec<String> = chosen.into_iter().filter(|id| !without.contains(id)).collect();
    if rows.is_empty() {
        return table.refuse(msg!("no-row-to-print"), msg!("add-row"));
    }
    Some(rows)
}

fn listed_rows(table: &Table, key: &str, all: &[String]) -> IndexSet<String> {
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
