//! A notice of several tariffs.

use std::sync::Arc;

use super::fields::Table;
use super::monthly::Monthly;
use super::references::{References, row_among};
use super::versions;
use crate::message::{Message, msg};
use crate::pricing::{Branch, Row, Tariff, Term};

pub const KEYS: &[&str] = &["tariffs", "months", "without", "until"];

const MAX_TARIFFS: usize = 100;
pub const MAX_MONTHS: usize = 13;

pub struct Overview {
    pub parts: Vec<Monthly>,
    /// How many months stand side by side, in place of last month and the difference.
    pub months: Option<i32>,
}

impl Overview {
    /// What it goes by if it has no `name`.
    pub fn name(&self) -> String {
        match &self.parts[..] {
            [only] => only.tariff.name.clone(),
            _ => "単価の一覧".into(),
        }
    }
}

pub fn read(file: &Table, known: &References) -> Option<Overview> {
    let list = file.need("tariffs")?;
    let references = list.items();
    if !(1..=MAX_TARIFFS).contains(&references.len()) {
        return list.reject(msg!("overview-size", limit = MAX_TARIFFS));
    }
    let tariffs: Vec<_> =
        references.iter().map(|reference| known.tariff(file, *reference)).collect();
    let tariffs: Vec<&Arc<Tariff>> = tariffs.into_iter().collect::<Option<_>>()?;
    let without = rows_left_out(file, &tariffs);
    let mut parts = Vec::new();
    for (at, tariff) in tariffs.iter().enumerate() {
        let rows = kept_rows(tariff, &without);
        parts.push(match flaw(tariff, &rows, &tariffs[..at]) {
            Some(flaw) => references[at].reject(flaw),
            None => Some(part(file, tariff, rows)),
        });
    }
    let months = file.get("months").and_then(|months| months.count(1, MAX_MONTHS as i32));
    Some(Overview { parts: parts.into_iter().collect::<Option<_>>()?, months })
}

/// What `without` may call a row: `ROW` in every tariff, or `TARIFF.ROW` in one.
fn names(tariff: &Tariff, row: &Row) -> [String; 2] {
    [row.id.clone(), format!("{}.{}", tariff.id, row.id)]
}

fn rows_left_out(file: &Table, tariffs: &[&Arc<Tariff>]) -> Vec<String> {
    let mut all = Vec::new();
    for tariff in tariffs {
        all.extend(tariff.rows.iter().flat_map(|row| names(tariff, row)));
    }
    file.items("without").iter().filter_map(|item| row_among(item, &all)).collect()
}

fn kept_rows(tariff: &Tariff, without: &[String]) -> Vec<String> {
    let is_kept = |row: &&Row| !names(tariff, row).iter().any(|name| without.contains(name));
    tariff.rows.iter().filter(is_kept).map(|row| row.id.clone()).collect()
}

/// Why `tariff` cannot follow the `earlier` ones in an overview, if it cannot.
fn flaw(tariff: &Tariff, rows: &[String], earlier: &[&Arc<Tariff>]) -> Option<Message> {
    let id = &tariff.id;
    if earlier.iter().any(|other| other.id == *id) {
        Some(msg!("tariff-listed-twice", id))
    } else if let Some(first) = earlier.first()
        && first.month_kind != tariff.month_kind
    {
        Some(msg!("overview-mixes-months", first = first.id, id))
    } else if tariff.terms.iter().all(Term::per_kw) {
        Some(msg!("tariff-without-terms"))
    } else if rows.is_empty() {
        Some(msg!("tariff-without-rows", id))
    } else {
        None
    }
}

fn part(file: &Table, tariff: &Arc<Tariff>, rows: Vec<String>) -> Monthly {
    Monthly {
        tariff: Arc::clone(tariff),
        branch: Branch::of_part(&tariff.id, &tariff.name),
        changes: true,
        rows,
        headline: None,
        bills: versions::schedule(file, "bill", Vec::new()),
        announced_later: Vec::new(),
    }
}
