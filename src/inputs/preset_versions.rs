//! Where this release's presets have moved on from the tariffs that were made from them.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use toml_edit::{DocumentMut, Item, Table, Value};

use super::keys::dated::FROM;
use super::load::Inputs;
use super::presets::{HALVES, Kind, PRESETS};
use super::terms;
use super::text::{Text, narrow_syntax};
use crate::message::{Message, msg};
use crate::pricing::{Month, Tariff, spelling};
use crate::problem::{Place, Problem};

/// The blocks of a file's terms, by kind and id, and then by their first months.
type Versions<'a> = BTreeMap<(&'static str, &'a str), BTreeMap<Month, &'a Table>>;

impl Inputs {
    /// A tariff counts as a preset's if its file has that name. The made-up starters do not.
    pub fn differences_from_presets(&self) -> Vec<Problem> {
        let halves = HALVES.iter();
        let wholes = PRESETS.iter().filter(|it| matches!(it.kind, Kind::Legacy | Kind::High));
        let mut problems = Vec::new();
        for (id, text) in halves.chain(wholes).flat_map(|preset| preset.tariffs(&[])) {
            let Some(tariff) = self.tariffs.iter().find(|it| it.file_id() == id) else { continue };
            let own = Text::read(&self.root, &tariff.file()).ok().flatten();
            let own = own.and_then(|own| narrow_syntax(&own.content).parse().ok());
            if let Some((own, preset)) = own.zip(text.parse().ok()) {
                let remarks = compare(tariff, &versions(&own), &versions(&preset));
                problems
                    .extend(remarks.into_iter().map(|it| Place::file(tariff.file()).refuse(it)));
            }
        }
        problems
    }
}

fn versions(file: &DocumentMut) -> Versions<'_> {
    let mut all = Versions::new();
    for kind in terms::kinds() {
        for block in file.get(kind).and_then(Item::as_array_of_tables).into_iter().flatten() {
            let id = block.get("id").and_then(Item::as_str).unwrap_or_default();
            let from = month(block, FROM.name);
            all.entry((kind, id)).or_default().extend(from.map(|from| (from, block)));
        }
    }
    all
}

/// A file without terms of its own takes them from one that is compared in its turn.
fn compare(tariff: &Tariff, own: &Versions, preset: &Versions) -> Vec<Message> {
    let name = tariff.family_name();
    let starts = own.values().flat_map(BTreeMap::keys);
    let Some(earliest) = starts.min() else { return Vec::new() };
    let mut remarks = indexmap::IndexSet::new();
    for (term, versions) in preset {
        let latest = own.get(term).and_then(|own| own.keys().next_back()).unwrap_or(earliest);
        for (month, block) in versions {
            match own.get(term).and_then(|own| own.get(month)) {
                Some(own) => remarks.extend(compare_blocks(name, *month, own, block)),
                None if month > latest => {
                    remarks.insert(msg!("update-newer-version", name, month));
                }
                None => {}
            }
        }
        if let Some(month) = versions.values().next_back().and_then(|it| superseded_in(it))
            && month > *latest
            && own.get(term).is_some_and(|own| superseded_in(own[latest]).is_none())
        {
            remarks.insert(msg!("update-preset-superseded", name, month));
        }
    }
    Vec::from_iter(remarks)
}

fn compare_blocks(name: &str, month: Month, own: &Table, preset: &Table) -> Option<Message> {
    let [own, preset] =
        [own, preset].map(|block| numbers(&block.clone().into_inline_table().into()));
    let differing = preset.iter().filter_map(|(key, bundled)| {
        let own = own.get(key).filter(|own| *own != bundled)?;
        Some(format!("{}: {own} → {bundled}", key.join(".")))
    });
    let values = Vec::from_iter(differing).join(", ");
    (!values.is_empty()).then(|| msg!("update-version-differs", name, month, values))
}

/// Every number within a value, by the steps that lead to it.
fn numbers(value: &Value) -> BTreeMap<Vec<String>, Decimal> {
    let inner: Vec<(String, &Value)> = match value {
        Value::InlineTable(table) => table.iter().map(|(key, it)| (key.into(), it)).collect(),
        Value::Array(list) => {
            list.iter().enumerate().map(|(at, it)| (at.to_string(), it)).collect()
        }
        single => {
            let text = single.clone().decorated("", "").to_string();
            let number = spelling::amount(single.as_str().unwrap_or(&text)).ok();
            return BTreeMap::from_iter(number.map(|number| (Vec::new(), number)));
        }
    };
    let mut all = BTreeMap::new();
    for (step, value) in inner {
        for (mut steps, number) in numbers(value) {
            steps.insert(0, step.clone());
            all.insert(steps, number);
        }
    }
    all
}

fn superseded_in(block: &Table) -> Option<Month> {
    month(block, "superseded_in")
}

fn month(block: &Table, key: &str) -> Option<Month> {
    spelling::month(block.get(key)?.as_str()?).ok()
}
