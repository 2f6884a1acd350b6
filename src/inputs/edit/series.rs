//! Recording a series' value.

use std::str::FromStr;

use rust_decimal::Decimal;
use toml_edit::{InlineTable, Item, Value};

use super::averages::Policy;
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
    let known = inputs.series_labels();
    let label = known.get(id.as_str()).ok_or_else(|| {
        Problem::new(msg!("no-such-series", id), suggest(id, known.keys().copied()))
    })?;
    let recorded = |month| inputs.facts.series.get(id)?.values.terms(month);
    if months.months().all(|month| {
        recorded(month).is_some_and(|known| known.value == *value && known.unconfirmed.is_none())
    }) {
        return Ok(false);
    }
    let differing = months.months().find_map(|month| {
        Some(month).zip(
            recorded(month).filter(|known| known.value != *value && known.unconfirmed.is_none()),
        )
    });
    if let Some((month, known)) = differing.filter(|_| !policy.replace) {
        return Err(known.place.problem(
            msg!("value-is-recorded", id, month, value, recorded = known.value),
            Remedy::Replace,
        ));
    }
    let file = series_file(id);
    changes.document(&inputs.root, &file, |document| {
        document.entry("name").or_insert(toml_edit::value(*label));
        let Some(values) =
            document.entry("values").or_insert(toml_edit::table()).as_table_like_mut()
        else {
            return Ok(());
        };
        let keys = values
            .iter()
            .filter_map(|(key, _)| Some((key.to_owned(), spelling::period(key).ok()?)));
        for (key, period) in Vec::from_iter(keys.filter(|(_, period)| period.overlaps(months))) {
            let old = values.remove(&key).unwrap_or_default();
            period
                .without(months)
                .for_each(|rest| drop(values.insert(&rest.to_string(), old.clone())));
        }
        let entry = match policy.source {
            Some(source) => {
                InlineTable::from_iter([("value", number(*value)), ("source", Value::from(source))])
                    .into()
            }
            None => number(*value),
        };
        // Quoted like the ranges, although TOML would take one month bare.
        let key = format!("\"{months}\"")
            .parse()
            .unwrap_or_else(|_| toml_edit::Key::new(months.to_string()));
        values.entry_format(&key).or_insert(Item::Value(entry));
        Ok(())
    })?;
    Ok(true)
}
