//! Keeps stated prices in the inputs. The file's comments and other prices stay.

use std::collections::BTreeMap;

use serde::Serialize;
use toml_edit::{ArrayOfTables, Item, Table, TableLike};

use crate::inputs::edit::change_blocks;
use crate::inputs::keys::stated_file::PRICES;
use crate::inputs::keys::stated_prices::{
    BEFORE_SUBSIDY, BEFORE_TAX, MONTHS, OR_TERM, ROW, SET, TARIFF, TERM,
};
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

/// What the prices of one block share: their key and their `or_term`.
type Heading = (PriceKey, Option<String>);

/// `language` is that of a new file's comment.
pub fn record(
    inputs: &Inputs,
    changes: &mut Changes,
    statements: &[Statement],
    language: Language,
) -> Result<Recorded> {
    let known = grouped(&inputs.stated)?;
    let mut news: BTreeMap<Heading, ByMonth> = BTreeMap::new();
    let mut recorded = Recorded::default();
    for (key, months) in grouped(statements)? {
        for (month, stated) in months {
            match known.get(&key).and_then(|months| months.get(&month)) {
                None => recorded.added += 1,
                Some(old) if (old.value, &old.or_term) == (stated.value, &stated.or_term) => {
                    recorded.unchanged += 1;
                    continue;
                }
                Some(_) => recorded.replaced += 1,
            }
            news.entry((key.clone(), stated.or_term.clone())).or_default().insert(month, stated);
        }
    }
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

fn write(blocks: &mut ArrayOfTables, mut news: BTreeMap<Heading, ByMonth>, language: Language) {
    blocks.iter_mut().for_each(|block| give_up_moved(block, &news));
    // Replacing comes first, as a user may have spread one row's months over several blocks.
    for step in [replace, add] {
        for block in blocks.iter_mut() {
            if let Some(months) = heading_of(block).and_then(|heading| news.get_mut(&heading))
                && let Some(table) = block.get_mut(MONTHS.name).and_then(Item::as_table_like_mut)
            {
                step(table, months);
            }
        }
    }
    for (heading, months) in news.iter_mut().filter(|(_, months)| !months.is_empty()) {
        let mut block = new_block(heading, months);
        if blocks.is_empty() {
            let comment = msg!("stated-file-comment").text(language);
            let lines: String = comment.lines().map(|line| format!("# {line}\n")).collect();
            block.decor_mut().set_prefix(lines + "\n");
        }
        blocks.push(block);
    }
}

/// Removes the months whose prices are now stated with another `or_term`, and so in another block.
fn give_up_moved(block: &mut Table, news: &BTreeMap<Heading, ByMonth>) {
    let Some((key, or_term)) = heading_of(block) else { return };
    let Some(table) = block.get_mut(MONTHS.name).and_then(Item::as_table_like_mut) else { return };
    let of_key = news.range((key.clone(), None)..).take_while(|((other, _), _)| *other == key);
    for (_, moved) in of_key.filter(|((_, other), _)| *other != or_term) {
        let is_moved = |text: &&str| spelling::month(text).is_ok_and(|it| moved.contains_key(&it));
        let written = table.iter().map(|(month, _)| month);
        for month in Vec::from_iter(written.filter(is_moved).map(String::from)) {
            table.remove(&month);
        }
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

fn heading_of(block: &Table) -> Option<Heading> {
    let text = |key| Some(block.get(key)?.as_str()?.trim().to_owned());
    let flag = |key| block.get(key).and_then(Item::as_bool).unwrap_or(false);
    let key = PriceKey {
        tariff: text(TARIFF.name)?,
        row: text(ROW.name)?,
        set: text(SET.name),
        term: text(TERM.name),
        before_subsidy: flag(BEFORE_SUBSIDY.name),
        before_tax: flag(BEFORE_TAX.name),
    };
    Some((key, text(OR_TERM.name)))
}

fn new_block((key, or_term): &Heading, months: &mut ByMonth) -> Table {
    let mut pairs =
        vec![(TARIFF.name, key.tariff.as_str().into()), (ROW.name, key.row.as_str().into())];
    pairs.extend(key.set.as_deref().map(|set| (SET.name, set.into())));
    pairs.extend(key.term.as_deref().map(|term| (TERM.name, term.into())));
    pairs.extend(or_term.as_deref().map(|term| (OR_TERM.name, term.into())));
    pairs.extend(key.before_subsidy.then(|| (BEFORE_SUBSIDY.name, true.into())));
    pairs.extend(key.before_tax.then(|| (BEFORE_TAX.name, true.into())));
    let mut table = Table::new();
    table.decor_mut().set_prefix("");
    add(&mut table, months);
    let mut block = changes::block(pairs);
    block.insert(MONTHS.name, Item::Table(table));
    block
}
