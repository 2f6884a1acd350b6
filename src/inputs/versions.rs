//! Blocks that come in lists: dated versions, seasons, and items with ids.

use std::collections::BTreeSet;

use super::fields::Table;
use super::keys::{Key, any_term, dated, market_term, provenance, row, season, tariff};
use super::provenance::Provenance;
use crate::message::msg;
use crate::pricing::{Schedule, Season, SeenUntil, Version};

/// The keys of a dated block that has `own` ones.
pub fn dated_keys(own: &[&[Key]]) -> Vec<Key> {
    [&own.concat(), dated::ALL, provenance::ALL].concat()
}

/// One dated block, which may say `none = true` in place of `keys`.
pub fn version<T>(
    block: &Table,
    keys: &[impl AsRef<str>],
    read: impl FnOnce(&Provenance) -> Option<T>,
) -> Option<Version<T>> {
    let period = block.dated();
    let terms = match (block.flag(any_term::NONE), keys.iter().find_map(|key| block.get(key))) {
        (Some(true), Some(value)) => {
            return value.refuse(msg!("contradicts-none", key = value.key), msg!("remove-one"));
        }
        (Some(true), None) => None,
        _ => Some(read(&block.provenance())?),
    };
    Some(Version { period: period?, place: block.place(), terms })
}

pub fn schedule<T>(file: &Table, what: &'static str, versions: Vec<Version<T>>) -> Schedule<T> {
    let mut problems = Vec::new();
    let schedule = Schedule::new(what, versions, &mut problems);
    file.report(problems);
    schedule
}

/// Reads `seasons`, whose items give `key` for their months.
pub fn seasons<T>(block: &Table, key: Key, read: impl Fn(&Table) -> Option<T>) -> Vec<Season<T>> {
    let mut taken = Vec::new();
    let mut seasons = Vec::new();
    for item in block.blocks(market_term::SEASONS, &[season::ALL, &[key]].concat()) {
        let label = item.need_text(season::LABEL);
        let value = read(&item);
        let Some(months) = months_of_the_year(&item) else { continue };
        if let Some(twice) = months.iter().find(|month| taken.contains(*month)) {
            item.refuse::<()>(msg!("month-in-two-seasons", twice), msg!("keep-in-one-season"));
            continue;
        }
        taken.extend(months.iter().copied());
        if let Some(label) = label
            && let Some(value) = value
        {
            seasons.push(Season { label, months, value });
        }
    }
    seasons
}

fn months_of_the_year(item: &Table) -> Option<Vec<u32>> {
    let months = item.need(season::MONTHS)?.items();
    Some(months.iter().filter_map(|month| month.count(1, 12)).map(i32::unsigned_abs).collect())
}

/// Each block with its `id`, which is `None` where it is missing, bad or used twice.
pub fn with_ids<'a>(blocks: Vec<Table<'a>>) -> Vec<(Option<String>, Table<'a>)> {
    let mut seen = BTreeSet::new();
    blocks.into_iter().map(|block| (unique_id(&block, &mut seen), block)).collect()
}

fn unique_id(block: &Table, seen: &mut BTreeSet<String>) -> Option<String> {
    let value = block.need(row::ID)?;
    let id = value.id()?;
    if seen.insert(id.clone()) {
        return Some(id);
    }
    value.refuse(msg!("id-is-used-twice", id), msg!("rename-one"))
}

pub fn seen_until(file: &Table) -> Option<SeenUntil> {
    let value = file.get(tariff::SEEN_UNTIL)?;
    Some(SeenUntil { month: value.month()?, place: value.place() })
}
