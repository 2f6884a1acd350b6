//! Blocks that each hold for a run of billing months: those of the levy, and of a subsidy.

use std::path::Path;

use toml_edit::{ArrayOfTables, Item, Table};

use super::blocks::{bare_copy, change_blocks, remove_blocks, set_value};
use super::comments;
use crate::inputs::changes::Changes;
use crate::inputs::keys::billed::MONTHS;
use crate::inputs::keys::provenance::SOURCE;
use crate::inputs::keys::{Key, levy_file, subsidy_file};
use crate::pricing::{LEVY_FILE, Period, Subsidy, spelling};
use crate::problem::{Place, Problem};

pub struct BilledBlocks<'a> {
    root: &'a Path,
    file: &'a str,
    key: Key,
}

impl<'a> BilledBlocks<'a> {
    pub fn of_levy(root: &'a Path) -> Self {
        Self { root, file: LEVY_FILE, key: levy_file::YEARS }
    }

    pub fn of_subsidy(root: &'a Path, subsidy: &'a Subsidy) -> Self {
        Self { root, file: &subsidy.known_place.file, key: subsidy_file::RATES }
    }

    /// Has `months` say what `values` says. Those that had a block keep its comments and its source.
    pub fn put(
        &self,
        changes: &mut Changes,
        months: Period,
        values: &Table,
    ) -> Result<(), Problem> {
        change_blocks(self.root, changes, self.file, self.key, |blocks| put(blocks, months, values))
    }

    /// Leaves `months` without a block.
    pub fn take(&self, changes: &mut Changes, months: Period) -> Result<(), Problem> {
        let mut emptied = Vec::new();
        change_blocks(self.root, changes, self.file, self.key, |blocks| {
            for old in std::mem::take(blocks) {
                let rests =
                    Vec::from_iter(months_of(&old).iter().flat_map(|it| it.without(months)));
                if rests.is_empty() {
                    emptied.push(Place::file(self.file).under(self.key).under(blocks.len()));
                }
                blocks.extend(split(old, &rests));
            }
        })?;
        remove_blocks(self.root, changes, emptied)
    }
}

fn put(blocks: &mut ArrayOfTables, months: Period, values: &Table) {
    let mut all = Vec::new();
    let mut uncovered = vec![months];
    for old in std::mem::take(blocks) {
        let Some(own) = months_of(&old).filter(|own| own.overlaps(months)) else {
            all.push(old);
            continue;
        };
        uncovered = uncovered.into_iter().flat_map(|rest| rest.without(own)).collect();
        let mut periods = Vec::from_iter(own.without(months).chain(own.overlap(months)));
        periods.sort();
        for (mut part, period) in split(old, &periods).into_iter().zip(periods) {
            if period.overlaps(months) {
                overwrite(&mut part, values);
            }
            all.push(part);
        }
    }
    let is_a_correction = uncovered != [months];
    all.extend(uncovered.into_iter().map(|period| new_block(period, values)));
    if is_a_correction {
        join_alike(&mut all, months);
    }
    blocks.extend(all);
}

fn new_block(months: Period, values: &Table) -> Table {
    let mut block = Table::from_iter([(MONTHS.name, months.to_string())]);
    block.extend(values.iter().map(|(key, item)| (key, item.clone())));
    block
}

/// The block itself for the first of `periods`, and a copy without comments for each other.
fn split(block: Table, periods: &[Period]) -> Vec<Table> {
    let mut parts = vec![block];
    parts.resize(periods.len().max(1), bare_copy(&parts[0]));
    for (part, period) in parts.iter_mut().zip(periods) {
        set_months(part, *period);
    }
    parts
}

fn overwrite(block: &mut Table, values: &Table) {
    let comments = comments::of_block(block);
    let gains_a_key = values.iter().any(|(key, _)| !block.contains_key(key));
    block.retain(|key, _| values.contains_key(key) || [MONTHS.name, SOURCE.name].contains(&key));
    for (key, value) in values.iter().filter_map(|(key, item)| Some((key, item.as_value()?))) {
        set_value(block, key, value.clone());
    }
    if gains_a_key {
        let order = Vec::from_iter([MONTHS.name].into_iter().chain(values.iter().map(|it| it.0)));
        let rank = |key: &str| order.iter().position(|own| *own == key).unwrap_or(order.len());
        block.sort_values_by(|one, _, other, _| rank(one).cmp(&rank(other)));
    }
    comments::restore(block, comments);
}

/// Joins the blocks of `months` with neighbours that say the same, so that taking a correction
/// back leaves no trace of it.
fn join_alike(blocks: &mut Vec<Table>, months: Period) {
    let mut at = 0;
    while at < blocks.len() {
        let joint = |other: usize| Some((other, joined(&blocks[at], &blocks[other])?));
        let mut joints = (at + 1..blocks.len()).filter_map(joint);
        let Some((other, period)) = joints.find(|(_, period)| period.overlaps(months)) else {
            at += 1;
            continue;
        };
        let absorbed = blocks.remove(other);
        set_months(&mut blocks[at], period);
        comments::restore(&mut blocks[at], comments::of_block(&absorbed));
    }
}

/// The months of two blocks together, if one follows the other and says the same.
fn joined(one: &Table, other: &Table) -> Option<Period> {
    let mut periods = [months_of(one)?, months_of(other)?];
    periods.sort();
    let [earlier, later] = periods;
    let content = |block| {
        let mut copy = bare_copy(block);
        copy.remove(MONTHS.name);
        copy.to_string()
    };
    let are_alike = earlier.last + 1 == later.first && content(one) == content(other);
    are_alike.then_some(Period { last: later.last, ..earlier })
}

/// Months that stay the same keep their spelling.
fn set_months(block: &mut Table, months: Period) {
    if months_of(block) != Some(months) {
        set_value(block, MONTHS, months.to_string().into());
    }
}

fn months_of(block: &Table) -> Option<Period> {
    spelling::period(block.get(MONTHS.name).and_then(Item::as_str)?).ok()
}
