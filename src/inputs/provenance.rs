//! Numbers together with where they come from.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::fields::{Table, Value};
use super::keys::{Key, provenance};
use super::ranges::Range;
use crate::pricing::Param;

/// A block's `source`, its `unconfirmed` reason, and the keys exempt from that.
#[derive(Clone, Default)]
pub struct Provenance {
    source: Option<Arc<str>>,
    unconfirmed: Option<Arc<str>>,
    confirmed: Vec<String>,
}

impl Provenance {
    pub fn param(&self, value: Value, range: Range) -> Option<Param> {
        Some(self.attributed(value, value.number(range)?))
    }

    /// The `number` that was read from `value`.
    pub fn attributed(&self, value: Value, number: Decimal) -> Param {
        Param {
            value: number,
            place: value.place(),
            source: self.source.clone(),
            unconfirmed: self.within(value.key).unconfirmed,
        }
    }

    /// The number under `key`, in its declared range.
    pub fn required(&self, table: &Table, key: Key) -> Option<Param> {
        self.param(table.need(key)?, key.range())
    }

    pub fn optional(&self, table: &Table, key: Key) -> Option<Param> {
        self.param(table.get(key)?, key.range())
    }

    /// A factor of 1 that stands for something without a number, if that is unconfirmed.
    pub fn doubt(&self, value: Value) -> Option<Param> {
        let unconfirmed = Some(self.within(value.key).unconfirmed?);
        Some(Param {
            value: 1.into(),
            place: value.place(),
            source: self.source.clone(),
            unconfirmed,
        })
    }

    /// This, but for what `table` says of itself.
    pub fn overridden(&self, table: &Table) -> Self {
        let stated = table.provenance();
        Self {
            source: stated.source.or(self.source.clone()),
            unconfirmed: stated.unconfirmed.or(self.unconfirmed.clone()),
            ..self.clone()
        }
    }

    /// What holds for the values under `key`.
    pub fn within(&self, key: &str) -> Self {
        let confirmed = self.confirmed.iter().any(|exempt| exempt == key);
        Self { unconfirmed: self.unconfirmed.clone().filter(|_| !confirmed), ..self.clone() }
    }
}

impl Table<'_> {
    pub fn provenance(&self) -> Provenance {
        let text = |key| self.text(key).map(Arc::from);
        let confirmed = self.items(provenance::CONFIRMED).iter().filter_map(Value::text).collect();
        Provenance {
            source: text(provenance::SOURCE),
            unconfirmed: text(provenance::UNCONFIRMED),
            confirmed,
        }
    }
}
