//! Recording a series' value.

use std::str::FromStr;

use rust_decimal::Decimal;
use toml_edit::{Decor, DocumentMut, InlineTable, Item, Key, TableLike, Value};

use super::comments;
use super::given::Policy;
use crate::inputs::changes::{Changes, number};
use crate::inputs::load::Inputs;
use crate::inputs::ranges;
use crate::message::{Message, msg, named};
use crate::pricing::{Month, Period, series_file, spelling};
use crate::problem::{Problem, suggest};
use crate::remedy::Remedy;

/// `ID=N`.
#[derive(Clone, Debug)]
pub struct SeriesValue {
    pub id: String,
    pub value: Decimal,
}

impl SeriesValue {
    pub fn describe(&self, month: Month, is_new: bool) -> Message {
        let verdict = if is_new { msg!("prices-new") } else { msg!("known-already") };
        msg!(
            "window-prices",
            window = month,
            prices = format!("{} {}", self.id, self.value),
            verdict
        )
    }
}

impl FromStr for SeriesValue {
    type Err = Message;
    fn from_str(text: &str) -> Result<Self, Message> {
        let (id, value) = text.split_once(['=', '＝']).ok_or(msg!("write-series-value"))?;
        Ok(Self { id: id.trim().into(), value: ranges::VALUE.admit(spelling::amount(value)?)? })
    }
}

/// Whether anything changed. Another value for a recorded month needs `policy.replace`.
pub fn record_value(
    inputs: &Inputs,
    changes: &mut Changes,
    months: Period,
    SeriesValue { id, value }: &SeriesValue,
    policy: Policy,
) -> Result<bool, Problem> {
    let labels = inputs.series_labels();
    let Some(label) = labels.get(id.as_str()) else {
        return Err(Problem::new(msg!("no-such-series", id), suggest(id, labels.keys().copied())));
    };
    let mut is_new = false;
    for month in months.months() {
        let recorded = inputs.facts.series.get(id).and_then(|series| series.values.terms(month));
        match recorded.filter(|known| known.unconfirmed.is_none()) {
            Some(known) if known.value == *value => {}
            Some(known) if !policy.replace => {
                let message = msg!(
                    "value-is-recorded",
                    id = named(id, label),
                    month,
                    value,
                    recorded = known.value
                );
                let problem = known.place.problem(message, Remedy::Replace);
                return Err(problem.about(&format!("value.{id}")));
            }
            _ => is_new = true,
        }
    }
    if !is_new {
        return Ok(false);
    }
    changes.document(&inputs.root, &series_file(id), |document| {
        document.entry("name").or_insert(toml_edit::value(label));
        set_months(document, months, Some(entry(*value, policy)));
        Ok(())
    })?;
    Ok(true)
}

/// Gives some months of a series' file a value, or leaves them without one.
pub(super) fn set_months(document: &mut DocumentMut, months: Period, value: Option<Value>) {
    let values = document.entry("values").or_insert(toml_edit::table());
    if let Some(values) = values.as_table_like_mut() {
        put(values, months, value);
    }
}

/// Gives `months` a key of their own, where the first key that covered them stood. A key's other
/// months keep its value and its comments; a key that is left with none passes its comments on.
fn put(values: &mut dyn TableLike, months: Period, value: Option<Value>) {
    let mut new_key = quoted_key(months);
    let mut position = None;
    let mut entries = Vec::new();
    for (key, item) in take_all(values) {
        let period = spelling::period(key.get()).ok().filter(|period| period.overlaps(months));
        let Some(period) = period else {
            entries.push((key, item));
            continue;
        };
        let rests: Vec<Period> = period.without(months).collect();
        if rests.is_empty() {
            let orphans = [comments::around(key.leaf_decor()), comments::of_item(&item)].concat();
            comments::put_above(new_key.leaf_decor_mut(), &orphans);
        }
        position.get_or_insert(entries.len() + usize::from(period.first < months.first));
        for (at, rest) in rests.into_iter().enumerate() {
            let decor = if at == 0 { key.leaf_decor().clone() } else { Decor::default() };
            entries.push((quoted_key(rest).with_leaf_decor(decor), item.clone()));
        }
    }
    if let Some(value) = value {
        entries.insert(position.unwrap_or(entries.len()), (new_key, Item::Value(value)));
    }
    for (key, item) in entries {
        values.entry_format(&key).or_insert(item);
    }
}

/// Empties a table. The keys come with their comments.
fn take_all(values: &mut dyn TableLike) -> Vec<(Key, Item)> {
    let entries = values.iter().filter_map(|(name, _)| values.get_key_value(name));
    let entries = entries.map(|(key, item)| (key.clone(), item.clone())).collect();
    values.clear();
    entries
}

/// One month is quoted like the ranges, although TOML would take it bare.
fn quoted_key(months: Period) -> Key {
    format!("\"{months}\"").parse().unwrap_or_else(|_| Key::new(months.to_string()))
}

/// The number alone, or a table with its source.
fn entry(value: Decimal, policy: Policy) -> Value {
    match policy.source_pair() {
        Some(source) => InlineTable::from_iter([("value", number(value)), source]).into(),
        None => number(value),
    }
}
