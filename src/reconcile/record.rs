//! Keeps stated prices in the inputs. The file's comments and other prices stay.

use std::collections::BTreeMap;

use serde::Serialize;
use toml_edit::{ArrayOfTables, Item, Table, TableLike};

use crate::inputs::edit::change_blocks;
use crate::inputs::keys::stated_file::PRICES;
use crate::inputs::keys::stated_prices::{BEFORE_SUBSIDY, MONTHS, ROW, SET, TARIFF};
use crate::inputs::{Changes, Inputs, PriceKey, STATED_PRICES_FILE, Statement, changes};
use crate::message::{Language, msg};
use crate::pricing::{Month, spelling};
use crate::problem::{Error, Result};

/// How many prices were new to the file, took the place of another, or were there already.
#[derive(Default, Serialize)]
pub struct Recorded {
    pub added: usize,
    pub replaced: usize,
    pub unchanged: usize,
}

type ByMonth<'a> = BTreeMap<Month, &'a Statement>;

/// `language` is that of a new file's comment.
pub fn record(
    inputs: &Inputs,
    changes: &mut Changes,
    statements: &[Statement],
    language: Language,
) -> Result<Recorded> {
    let known = grouped(&inputs.stated)?;
    let mut news = grouped(statements)?;
    let mut recorded = Recorded::default();
    for (key, months) in &mut news {
        months.retain(|month, stated| {
            let old = known.get(key).and_then(|months| months.get(month)).map(|old| old.value);
            match old {
                None => recorded.added += 1,
                Some(old) if old == stated.value => recorded.unchanged += 1,
                Some(_) => recorded.replaced += 1,
            }
            old != Some(stated.value)
        });
    }
    news.retain(|_, months| !months.is_empty());
    if !news.is_empty() {
        change_blocks(&inputs.root, changes, STATED_PRICES_FILE, PRICES, |blocks| {
            write(blocks, news, language)
        })?;
    }
    Ok(recorded)
}

/// Fails where one price is stated with two values.
fn grouped(statements: &[Statement]) -> Result<BTreeMap<PriceKey, ByMonth<'_>>> {
    let mut groups: BTreeMap<PriceKey, ByMonth> = BTreeMap::new();
    let mut conflicts = Vec::new();
    for stated in statements {
        let months = groups.entry(stated.key.clone()).or_default();
        let first = months.entry(stated.month).or_insert(stated);
        if first.value != stated.value {
            let conflict = msg!("stated-conflict", value = first.value, first = first.place);
            conflicts.push(stated.place.refuse(conflict));
        }
    }
    Error::unless_empty(conflicts)?;
    Ok(groups)
}

fn write(blocks: &mut ArrayOfTables, mut news: BTreeMap<PriceKey, ByMonth>, language: Language) {
    // Replacing comes first, as a user may have spread one row's months over several blocks.
    for step in [replace, add] {
        for block in blocks.iter_mut() {
            if let Some(months) = key_of(block).and_then(|key| news.get_mut(&key))
                && let Some(table) = block.get_mut(MONTHS.name).and_then(Item::as_table_like_mut)
            {
                step(table, months);
            }
        }
    }
    for (key, months) in news.iter_mut().filter(|(_, months)| !months.is_empty()) {
        let mut block = new_block(key, months);
        if blocks.is_empty() {
            let comment = msg!("stated-file-comment").text(language);
            let lines: String = comment.lines().map(|line| format!("# {line}\n")).collect();
            block.decor_mut().set_prefix(lines + "\n");
        }
        blocks.push(block);
    }
}

/// Takes from `months` those that the table has, however it spells them.
fn replace(table: &mut dyn TableLike, months: &mut ByMonth) {
    for (month, item) in table.iter_mut() {
        if let Some(value) = item.as_value_mut()
            && let Some(stated) =
                spelling::month(month.get()).ok().and_then(|it| months.remove(&it))
        {
            let comments = value.decor().clone();
            *value = changes::number(stated.value);
            *value.decor_mut() = comments;
        }
    }
}

/// Takes all of `months`.
fn add(table: &mut dyn TableLike, months: &mut ByMonth) {
    if months.is_empty() {
        return;
    }
    for (month, stated) in std::mem::take(months) {
        table.insert(&month.to_string(), Item::Value(changes::number(stated.value)));
    }
    table.sort_values();
}

fn key_of(block: &Table) -> Option<PriceKey> {
    let text = |key| Some(block.get(key)?.as_str()?.trim().to_owned());
    Some(PriceKey {
        tariff: text(TARIFF.name)?,
        row: text(ROW.name)?,
        set: text(SET.name),
        term: None,
        before_subsidy: block.get(BEFORE_SUBSIDY.name).and_then(Item::as_bool).unwrap_or(false),
        before_tax: false,
    })
}

fn new_block(key: &PriceKey, months: &mut ByMonth) -> Table {
    let mut pairs =
        vec![(TARIFF.name, key.tariff.as_str().into()), (ROW.name, key.row.as_str().into())];
    pairs.extend(key.set.as_deref().map(|set| (SET.name, set.into())));
    pairs.extend(key.before_subsidy.then(|| (BEFORE_SUBSIDY.name, true.into())));
    let mut table = Table::new();
    table.decor_mut().set_prefix("");
    add(&mut table, months);
    let mut block = changes::block(pairs);
    block.insert(MONTHS.name, Item::Table(table));
    block
}
