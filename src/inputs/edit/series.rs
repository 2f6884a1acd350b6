//! Recording a series' value.

use std::str::FromStr;

use rust_decimal::Decimal;
use toml_edit::{DocumentMut, InlineTable, Item, Key, TableLike, Value};

use super::comments;
use super::given::Policy;
use crate::inputs::changes::{Changes, number};
use crate::inputs::keys::provenance::SOURCE;
use crate::inputs::keys::series_entry::VALUE;
use crate::inputs::keys::series_top::{NAME, VALUES};
use crate::inputs::load::Inputs;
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
        Ok(Self { id: id.trim().into(), value: VALUE.range().admit(spelling::amount(value)?)? })
    }
}

/// Whether anything changed. Another value for a recorded month needs `policy.replace`.
pub fn record_value(
    inputs: &Inputs,
    changes: &mut Changes,
    months: Period,
    SeriesValue { id, value }: &SeriesValue,
    policy: &Policy,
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
        document.entry(NAME.name).or_insert(toml_edit::value(label));
        set_months(document, months, Some(entry(&number(*value), policy.source.as_deref())));
        Ok(())
    })?;
    Ok(true)
}

/// A file that held only this month and a name goes too, since its tariffs name the series.
pub fn remove_value(
    inputs: &Inputs,
    changes: &mut Changes,
    id: &str,
    month: Month,
) -> Result<(), Problem> {
    let file = series_file(id);
    let mut is_empty = false;
    changes.document(&inputs.root, &file, |document| {
        set_months(document, Period::single(month), None);
        let has_no_value = document[VALUES.name].as_table_like().is_some_and(|it| it.is_empty());
        is_empty = has_no_value && document.len() == 2 && !document.to_string().contains('#');
        Ok(())
    })?;
    if is_empty && inputs.tariffs_reading(id).next().is_some() {
        changes.delete(&file);
    }
    Ok(())
}

/// Gives some months of a series' file a value, or leaves them without one.
pub(super) fn set_months(document: &mut DocumentMut, months: Period, value: Option<Value>) {
    let values = document.entry(VALUES.name).or_insert(toml_edit::table());
    if let Some(values) = values.as_table_like_mut() {
        put(values, months, value);
    }
}

/// One key of `[values]`.
struct Line {
    key: Key,
    item: Item,
}

impl Line {
    fn months(&self) -> Option<Period> {
        spelling::period(self.key.get()).ok()
    }

    /// Months that stay the same keep their spelling.
    fn set_months(&mut self, months: Period) {
        if self.months() != Some(months) {
            self.key = quoted_key(months).with_leaf_decor(self.key.leaf_decor().clone());
        }
    }

    fn comments(&self) -> Vec<String> {
        [comments::around(self.key.leaf_decor()), comments::of_item(&self.item)].concat()
    }

    fn content(&self) -> Option<Value> {
        let mut value = self.item.clone().into_value().ok()?;
        value.decor_mut().clear();
        Some(value)
    }

    /// A copy without comments for each of `periods`, but the line itself for the first.
    fn split(mut self, periods: &[Period]) -> Vec<Self> {
        let Some((first, others)) = periods.split_first() else { return Vec::new() };
        let item = self.content().map(Item::Value).unwrap_or_default();
        let copy = |months: &Period| Self { key: quoted_key(*months), item: item.clone() };
        self.set_months(*first);
        [self].into_iter().chain(others.iter().map(copy)).collect()
    }

    /// It keeps its comments, and its source unless `value` has one.
    fn overwrite(&mut self, value: &Value) {
        let source = self.item.get(SOURCE.name).and_then(Item::as_str);
        let mut new = if value.is_inline_table() { value.clone() } else { entry(value, source) };
        if let Some(old) = self.item.as_value() {
            *new.decor_mut() = old.decor().clone();
        }
        self.item = Item::Value(new);
    }

    /// Takes in the line that follows, if that goes on with the same value in or next to `months`.
    fn absorb(&mut self, next: &Self, months: Period) -> Option<()> {
        let (own, later) = self.months().zip(next.months())?;
        let both = Period { last: later.last, ..own };
        let is_alike = self.content()?.to_string() == next.content()?.to_string();
        if own.last + 1 != later.first || !is_alike || !both.overlaps(months) {
            return None;
        }
        self.set_months(both);
        comments::put_above(self.key.leaf_decor_mut(), &next.comments());
        Some(())
    }
}

/// Overwrites `months` where they have a key, and adds keys where they have none. What is
/// corrected is joined with neighbours of the same value, so that it can be taken back without a trace.
fn put(values: &mut dyn TableLike, months: Period, value: Option<Value>) {
    let mut lines = Vec::new();
    let mut uncovered = vec![months];
    for line in take_all(values) {
        let Some(own) = line.months().filter(|own| own.overlaps(months)) else {
            lines.push(line);
            continue;
        };
        uncovered = uncovered.into_iter().flat_map(|rest| rest.without(own)).collect();
        let overwritten = own.overlap(months).filter(|_| value.is_some());
        let mut periods = Vec::from_iter(own.without(months).chain(overwritten));
        periods.sort();
        for mut part in line.split(&periods) {
            if let Some(value) = value.as_ref().filter(|_| part.months() == overwritten) {
                part.overwrite(value);
            }
            lines.push(part);
        }
    }
    if let Some(value) = value {
        let is_a_correction = uncovered != [months];
        for period in uncovered {
            let earlier = lines.iter().rposition(|line| line.months() < Some(period));
            let line = Line { key: quoted_key(period), item: Item::Value(value.clone()) };
            lines.insert(earlier.map_or(0, |at| at + 1), line);
        }
        if is_a_correction {
            lines.dedup_by(|next, line| line.absorb(next, months).is_some());
        }
    }
    for Line { key, item } in lines {
        values.entry_format(&key).or_insert(item);
    }
}

/// Empties a table. The keys come with their comments.
fn take_all(values: &mut dyn TableLike) -> Vec<Line> {
    let entries = values.iter().filter_map(|(name, _)| values.get_key_value(name));
    let entries =
        entries.map(|(key, item)| Line { key: key.clone(), item: item.clone() }).collect();
    values.clear();
    entries
}

/// One month is quoted like the ranges, although TOML would take it bare.
fn quoted_key(months: Period) -> Key {
    format!("\"{months}\"").parse().unwrap_or_else(|_| Key::new(months.to_string()))
}

/// The number alone, or a table with its source.
fn entry(number: &Value, source: Option<&str>) -> Value {
    let Some(source) = source else { return number.clone() };
    InlineTable::from_iter([(VALUE.name, number.clone()), (SOURCE.name, source.into())]).into()
}
