//! A notice of several tariffs.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::monthly::Monthly;
use super::references::{References, row_among};
use super::versions;
use crate::message::msg;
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
    let names = |tariff: &Tariff, row: &Row| [row.id.clone(), format!("{}.{}", tariff.id, row.id)];
    let all: Vec<String> = tariffs
        .iter()
        .flat_map(|tariff| tariff.rows.iter().flat_map(|row| names(tariff, row)))
        .collect();
    let without: Vec<String> =
        file.items("without").iter().filter_map(|item| row_among(item, &all)).collect();
    let part = |(at, (tariff, reference)): (usize, (&&Arc<Tariff>, &Value))| {
        let kept = tariff
            .rows
            .iter()
            .filter(|row| !names(tariff, row).iter().any(|name| without.contains(name)));
        let (rows, id) = (Vec::from_iter(kept.map(|row| row.id.clone())), &tariff.id);
        let flaw = if tariffs[..at].iter().any(|other| other.id == *id) {
            msg!("tariff-listed-twice", id)
        } else if tariff.month_kind != tariffs[0].month_kind {
            msg!("overview-mixes-months", first = tariffs[0].id, id)
        } else if tariff.terms.iter().all(Term::per_kw) {
            msg!("tariff-without-terms")
        } else if rows.is_empty() {
            msg!("tariff-without-rows", id)
        } else {
            let bills = versions::schedule(file, "bill", Vec::new());
            return Some(Monthly {
                tariff: Arc::clone(tariff),
                branch: Branch::of_part(id, &tariff.name),
                changes: true,
                rows,
                headline: None,
                bills,
                announced_later: Vec::new(),
            });
        };
        reference.reject(flaw)
    };
    let parts: Vec<_> = tariffs.iter().zip(&references).enumerate().map(part).collect();
    let months = file.get("months").and_then(|months| months.count(1, MAX_MONTHS as i32));
    Some(Overview { parts: parts.into_iter().collect::<Option<_>>()?, months })
}
