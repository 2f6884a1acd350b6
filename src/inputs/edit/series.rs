//! Recording a series' value.

use std::str::FromStr;

use rust_decimal::Decimal;
use toml_edit::{InlineTable, Item, Key, TableLike, Value};

use super::given::Policy;
use crate::inputs::changes::{Changes, number};
use crate::inputs::load::Inputs;
use crate::inputs::ranges;
use crate::message::{Message, msg};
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
                let message = msg!("value-is-recorded", id, month, value, recorded = known.value);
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
        document.entry("name").or_insert(toml_edit::value(*label));
        let values = document.entry("values").or_insert(toml_edit::table());
        if let Some(values) = values.as_table_like_mut() {
            take_out(values, months);
            values.entry_format(&quoted_key(months)).or_insert(Item::Value(entry(*value, policy)));
        }
        Ok(())
    })?;
    Ok(true)
}

/// Takes `months` out of the keys that cover them. A key's other months keep their value.
fn take_out(values: &mut dyn TableLike, months: Period) {
    let keys: Vec<String> = values.iter().map(|(key, _)| key.to_owned()).collect();
    for key in keys {
        if let Ok(period) = spelling::period(&key)
            && period.overlaps(months)
        {
            let old = values.remove(&key).unwrap_or_default();
            for rest in period.without(months) {
                values.insert(&rest.to_string(), old.clone());
            }
        }
    }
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
