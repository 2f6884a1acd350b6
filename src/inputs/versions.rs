//! Blocks that come in lists: dated versions, seasons, and items with ids.

use super::fields::Table;
use super::provenance::Provenance;
use crate::message::msg;
use crate::pricing::{Schedule, Season, SeenUntil, Version};

/// The keys that every dated block takes.
pub const VERSION_KEYS: &[&str] = &["from", "until", "source", "unconfirmed", "confirmed"];

/// One dated block, which may say `none = true` in place of `keys`.
pub fn version<T>(
    block: &Table,
    keys: &[&str],
    read: impl FnOnce(&Provenance) -> Option<T>,
) -> Option<Version<T>> {
    let period = block.dated();
    let terms = match (block.flag("none"), keys.iter().find_map(|key| block.get(key))) {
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
pub fn seasons<T>(block: &Table, key: &str, read: impl Fn(&Table) -> Option<T>) -> Vec<Season<T>> {
    let mut taken = Vec::new();
    let season = |item: &Table| {
        let (label, value) = (item.need_text("label"), read(item));
        let months = item.need("months")?.items();
        let months: Vec<u32> =
            months.iter().filter_map(|month| Some(month.count(1, 12)?.unsigned_abs())).collect();
        if let Some(twice) = months.iter().find(|month| taken.contains(*month)) {
            return item.refuse(msg!("month-in-two-seasons", twice), msg!("keep-in-one-season"));
        }
        taken.extend(months.iter().copied());
        Some(Season { label: label?, months, value: value? })
    };
    block.blocks("seasons", &["label", "months", key]).iter().filter_map(season).collect()
}

/// The blocks' `id`s, which must differ.
pub fn with_ids<'a>(blocks: Vec<Table<'a>>) -> Vec<(Option<String>, Table<'a>)> {
    let mut seen = std::collections::BTreeSet::new();
    let id = |block: Table<'a>| {
        let id = block.need("id").and_then(|value| {
            let id = value.id()?;
            if seen.insert(id.clone()) {
                Some(id)
            } else {
                value.refuse(msg!("id-is-used-twice", id), msg!("rename-one"))
            }
        });
        (id, block)
    };
    blocks.into_iter().map(id).collect()
}

pub fn seen_until(file: &Table) -> Option<SeenUntil> {
    let value = file.get("seen_until")?;
    Some(SeenUntil { month: value.month()?, place: value.place() })
}
