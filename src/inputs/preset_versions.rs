//! Where this release's presets have moved on from the tariffs that were made from them.

use std::collections::{BTreeMap, BTreeSet};

use toml_edit::{DocumentMut, Item, Table, Value};

use super::keys::dated::{FROM, UNTIL};
use super::keys::provenance::{CONFIRMED, SOURCE, UNCONFIRMED};
use super::keys::{Key, any_term, fuel_term, named_term};
use super::load::Inputs;
use super::presets::{HALVES, Kind, PRESETS};
use super::terms;
use super::text::{Text, narrow_syntax};
use crate::message::{Message, Said, msg};
use crate::pricing::{Month, Tariff, spelling};
use crate::problem::{Place, Problem};

/// The blocks of a file's terms, by kind and id, and then by their first months.
type Versions<'a> = BTreeMap<(&'static str, &'a str), BTreeMap<Month, &'a Table>>;

/// The steps that lead to a value within a block.
type Steps = Vec<String>;

/// The keys that say nothing of how a price is worked out. `superseded_in` has a remark of its own.
const NOT_COMPARED: [Key; 8] = [
    SOURCE,
    UNCONFIRMED,
    CONFIRMED,
    UNTIL,
    named_term::ID,
    named_term::LABEL,
    any_term::TEXT,
    any_term::SUPERSEDED_IN,
];

impl Inputs {
    /// A tariff counts as a preset's if its file has that name. The made-up starters do not.
    pub fn differences_from_presets(&self) -> Vec<Problem> {
        let halves = HALVES.iter();
        let wholes = PRESETS.iter().filter(|it| matches!(it.kind, Kind::Legacy | Kind::High));
        let mut problems = Vec::new();
        for preset in halves.chain(wholes) {
            for (id, text) in preset.tariffs(&[]) {
                problems.extend(self.differences_from(preset.kind, &id, &text).unwrap_or_default());
            }
        }
        problems
    }

    fn differences_from(&self, kind: Kind, id: &str, preset: &str) -> Option<Vec<Problem>> {
        let tariff = self.tariffs.iter().find(|tariff| tariff.file_id() == id)?;
        let own = Text::read(&self.root, &tariff.file()).ok()??;
        let mut own: DocumentMut = narrow_syntax(&own.content).parse().ok()?;
        if matches!(kind, Kind::Free) {
            remove_fuel_caps(&mut own);
        }
        let remarks = compare(tariff, &versions(&own), &versions(&preset.parse().ok()?));
        Some(remarks.into_iter().map(|it| Place::file(tariff.file()).refuse(it)).collect())
    }
}

/// A free tariff's preset leaves the cap to the retailer.
fn remove_fuel_caps(file: &mut DocumentMut) {
    let blocks = file.get_mut("fuel").and_then(Item::as_array_of_tables_mut);
    for block in blocks.into_iter().flat_map(|blocks| blocks.iter_mut()) {
        block.remove(fuel_term::CAP.name);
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
        [own, preset].map(|block| leaves(&block.clone().into_inline_table().into()));
    let shown = |it: Option<&String>| it.map_or(msg!("update-key-is-absent"), Said::said);
    let mut differing = Vec::new();
    for steps in BTreeSet::from_iter(own.keys().chain(preset.keys())) {
        let [own, bundled] = [own.get(steps), preset.get(steps)];
        if differ(steps, own, bundled) {
            let values = Message::joined([own, bundled].map(shown), " → ");
            differing.push(Message::joined([steps.join(".").said(), values], ": "));
        }
    }
    if differing.is_empty() {
        return None;
    }
    Some(msg!("update-version-differs", name, month, values = Message::joined(differing, ", ")))
}

/// Of values that both have, only numbers count, since the others have many spellings.
fn differ(steps: &Steps, own: Option<&String>, bundled: Option<&String>) -> bool {
    let number = |text: &String| spelling::amount(text).ok();
    match (own, bundled) {
        (Some(own), Some(bundled)) => number(own).zip(number(bundled)).is_some_and(|(a, b)| a != b),
        // A fuel that is left out weighs nothing.
        _ if steps[0] == fuel_term::WEIGHTS.name => {
            own.or(bundled).and_then(number).is_some_and(|weight| !weight.is_zero())
        }
        _ => true,
    }
}

/// Every single value within a value, as it is written.
fn leaves(value: &Value) -> BTreeMap<Steps, String> {
    let inner: Vec<(String, &Value)> = match value {
        Value::InlineTable(table) => table.iter().map(|(key, it)| (key.into(), it)).collect(),
        Value::Array(list) => {
            list.iter().enumerate().map(|(at, it)| (at.to_string(), it)).collect()
        }
        single => {
            let text = single.clone().decorated("", "").to_string();
            return [(Steps::new(), single.as_str().unwrap_or(&text).to_owned())].into();
        }
    };
    let mut all = BTreeMap::new();
    for (step, value) in inner {
        if NOT_COMPARED.iter().any(|key| key.name == step) {
            continue;
        }
        for (mut steps, leaf) in leaves(value) {
            steps.insert(0, step.clone());
            all.insert(steps, leaf);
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
