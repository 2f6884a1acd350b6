//! How many of the published prices the stated ones cover, and which they lack.

use std::collections::{BTreeSet, HashMap, HashSet};

use rust_decimal::Decimal;
use serde::Serialize;

use super::months::Months;
use super::published::{Published, ToBill};
use crate::inputs::{Inputs, Monthly, Statement};
use crate::message::{Message, Time, id_or_label, msg, named};
use crate::pricing::{Month, MonthKind, Tariff};
use crate::problem::{Problem, Result};

/// The published prices that the stated ones are expected to cover.
#[derive(Clone, Copy)]
pub enum Scope<'a> {
    /// All those of the months that are stated.
    StatedMonths,
    /// The same, of the tariffs with these ids.
    Tariffs(&'a [String]),
    /// All those of one month, as `publish` takes it. This is the billing check.
    Month(Month),
}

#[derive(Default, Serialize)]
pub struct Coverage {
    /// Those of the stated prices.
    pub months: Months,
    /// How many prices to bill are published within the scope.
    pub published: usize,
    pub missing: Vec<Missing>,
    #[serde(skip)]
    pub check: Option<BillingCheck>,
}

/// What a billing check was asked for.
pub struct BillingCheck {
    pub month: Message,
    /// The ids of the tariffs with a price that is withdrawn, or is yet to be announced.
    pub awaited: Vec<String>,
    /// The ids of those with a charge per kW, which is no part of a price to bill.
    pub with_charges: Vec<String>,
}

/// A published price to bill that is not stated.
#[derive(Serialize)]
pub struct Missing {
    pub month: Month,
    pub billing_month: Month,
    pub tariff: String,
    pub row: String,
    pub set: Option<String>,
    pub price: Decimal,
    #[serde(skip)]
    pub month_kind: MonthKind,
    /// The row's title, with the label of a second set.
    #[serde(skip)]
    pub label: String,
    /// Whether all the tariff's prices of the month are missing.
    #[serde(skip)]
    pub is_whole_month: bool,
}

/// A tariff, a month, a row and a set.
type Class<'a> = (&'a str, Month, &'a str, Option<&'a str>);

impl Scope<'_> {
    pub(super) fn month(self) -> Option<Month> {
        if let Self::Month(month) = self { Some(month) } else { None }
    }

    fn includes(self, price: &ToBill, stated: &Months) -> bool {
        let is_stated = stated.includes(price.month, price.month_kind);
        match self {
            Self::StatedMonths => is_stated,
            Self::Tariffs(ids) => is_stated && ids.iter().any(|id| id == price.tariff),
            Self::Month(month) => price.month == month,
        }
    }
}

impl Coverage {
    /// Fails for a billing check of a month that has no price to bill.
    pub(super) fn of(
        inputs: &Inputs,
        published: &Published,
        scope: Scope,
        statements: &[Statement],
        is_to_bill: impl Fn(&Statement) -> bool,
    ) -> Result<Self> {
        let tariffs: HashMap<&str, &Tariff> =
            inputs.tariffs.iter().map(|tariff| (tariff.id.as_str(), &**tariff)).collect();
        let mut months = Months::default();
        let mut covered: HashSet<Class> = HashSet::new();
        for stated in statements {
            let Statement { key, month, .. } = stated;
            let Some(tariff) = tariffs.get(key.tariff.as_str()) else { continue };
            months.insert(*month, tariff.month_kind);
            if is_to_bill(stated) {
                covered.insert((&key.tariff, *month, &key.row, key.set.as_deref()));
            }
        }

        let mut prices = published.to_bill();
        prices.retain(|price| scope.includes(price, &months));
        let mut missing = Vec::new();
        for month in prices.chunk_by(|a, b| (a.tariff, a.month) == (b.tariff, b.month)) {
            let lacking = Vec::from_iter(month.iter().filter(|it| !covered.contains(&class(it))));
            let is_whole_month = lacking.len() == month.len();
            let tariff = tariffs.get(month[0].tariff).copied();
            missing.extend(lacking.iter().map(|it| Missing::of(it, tariff, is_whole_month)));
        }
        let check = scope.month().map(|month| BillingCheck::of(inputs, month, &prices));
        Ok(Self { months, published: prices.len(), missing, check: check.transpose()? })
    }

    pub fn covered(&self) -> usize {
        self.published - self.missing.len()
    }
}

fn class<'p>(price: &ToBill<'p>) -> Class<'p> {
    (price.tariff, price.month, &price.row.id, price.set)
}

impl BillingCheck {
    fn of(inputs: &Inputs, month: Month, prices: &[ToBill]) -> Result<Self> {
        if prices.is_empty() {
            return Err(Problem::of(msg!("verdict-month-is-not-published", month)).into());
        }
        let published = HashSet::from_iter(prices.iter().map(class));
        let running = inputs.notices.iter().filter(|notice| notice.period.contains(month));
        let parts = running.flat_map(|notice| notice.parts_in(month));
        let awaited = parts.filter(|part| !is_published(part, month, &published));
        let awaited = BTreeSet::from_iter(awaited.map(|part| part.tariff.id.clone()));
        let tariffs = BTreeSet::from_iter(prices.iter().map(|price| price.tariff));
        let with_charges = inputs.tariffs.iter().filter(|tariff| {
            tariffs.contains(tariff.id.as_str())
                && tariff.in_force(month).any(|(_, version)| version.per_kw)
        });
        let kind = MonthKind::shared_by(prices.iter().map(|price| price.month_kind));
        Ok(Self {
            month: Message::Time(Time::Month(month, kind)),
            awaited: Vec::from_iter(awaited),
            with_charges: with_charges.map(|tariff| tariff.id.clone()).collect(),
        })
    }
}

/// Whether each of its rows has a price to bill, in each set.
fn is_published(part: &Monthly, month: Month, published: &HashSet<Class>) -> bool {
    let rows = part.rows_in(month);
    let mut sets = part.all_sets_in(month).map(|set| Some(set.id.as_str())).chain([None]);
    sets.all(|set| {
        rows.iter().all(|row| published.contains(&(&part.tariff.id, month, &row.id, set)))
    })
}

impl Missing {
    fn of(price: &ToBill, tariff: Option<&Tariff>, is_whole_month: bool) -> Self {
        Self {
            month: price.month,
            billing_month: price.month_kind.billed(price.month).0,
            tariff: price.tariff.into(),
            row: price.row.id.clone(),
            set: price.set.map(String::from),
            price: price.price,
            month_kind: price.month_kind,
            label: in_set(&price.row.label, tariff, price.set),
            is_whole_month,
        }
    }
}

/// A row's title, with the label of a second set.
pub(super) fn in_set(title: &str, tariff: Option<&Tariff>, set: Option<&str>) -> String {
    let Some(id) = set else { return title.into() };
    let known = tariff.and_then(|tariff| tariff.sets.iter().find(|set| set.id == id));
    format!("{title}（{}）", known.map_or(id, |set| &set.label))
}

/// A row's id in the terminal's English, and its label anywhere else.
pub(super) fn row_name(row: &str, set: Option<&str>, label: &str) -> Message {
    let id = set.map_or(row.into(), |set| format!("{row}@{set}"));
    named(id_or_label(&id, label), label)
}
