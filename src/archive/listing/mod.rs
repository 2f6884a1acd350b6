//! The part of an edition's record that the site and `diff` are made from.

mod making;

use chrono::NaiveDate;
use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::notice::japanese;
use crate::pricing::{FUEL, FigureId, Month, MonthKind, Quantity, RowFigure, Variant, WrittenId};

/// The prices with their components, printed or not, for the site and for `diff`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Listing {
    pub name: String,
    pub publisher: String,
    pub sample: bool,
    /// The id of the headline row. It is `None` for a revision or an overview.
    pub headline: Option<String>,
    /// The headline row's title, with whom it is for where a second set is beside it.
    pub headline_label: Option<String>,
    pub rows: Vec<ListedRow>,
    /// The ids of the second sets of prices.
    pub sets: Vec<String>,
    pub calculator: Option<Calculator>,
    /// By figure id.
    pub values: IndexMap<String, Decimal>,
    /// The terms that have no built-in name.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub terms: Vec<ListedTerm>,
    /// What the total is called, if not after fuel.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The terms that a later notice announces, which the totals here are without.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub announced_later: Vec<ListedTerm>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub months_of_use: bool,
    /// The date at the head of a revision notice, where its inputs gave one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub announced: Option<NaiveDate>,
    /// An overview's tariffs by id. Their values are among this listing's, under `TARIFF.`.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub tariffs: IndexMap<String, Listing>,
}

/// The terms that have a built-in name, and a column in every file of billing data.
pub const USUAL_TERMS: [&str; 4] = ["fuel", "island", "market", "fixed"];

/// Whether it is one of the usual terms, or the subsidy.
pub fn is_usual_component(id: &str) -> bool {
    USUAL_TERMS.contains(&id) || id == "subsidy"
}

/// A term, as it was called in the edition's month.
#[derive(Clone, Serialize, Deserialize)]
pub struct ListedTerm {
    pub id: String,
    pub label: String,
    /// Charged on the contract size, and no part of the total.
    pub per_kw: bool,
}

/// A line of the price table, as it was called in the edition's month.
#[derive(Clone, Serialize, Deserialize)]
pub struct ListedRow {
    pub id: String,
    pub label: String,
    pub voltage: String,
    pub unit: String,
}

/// The shape of a tiered plan. Its rates are among the values.
#[derive(Clone, Serialize, Deserialize)]
pub struct Calculator {
    pub plan: String,
    pub row: String,
    pub minimum_row: Option<String>,
    pub basic: bool,
    pub amperes: bool,
    pub tiers: usize,
    /// Whether the model customer takes the discount; `None` if the plan has none.
    pub direct_debit: Option<bool>,
    pub levy: bool,
    /// Whether charges per kW need the contract's size typed, for want of amperes.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub kilowatts: bool,
    /// The second set whose prices the model customer pays.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub set: Option<ListedSet>,
}

/// A second set, as it was called in the edition's month.
#[derive(Clone, Serialize, Deserialize)]
pub struct ListedSet {
    pub id: String,
    pub label: String,
}

impl Listing {
    /// Whether its totals await no term. A charge per kW is no part of them.
    pub fn has_whole_totals(&self) -> bool {
        self.announced_later.iter().all(|term| term.per_kw)
    }

    /// Drops the model bills and the comparisons with last month, but for a headline price's change.
    pub(super) fn keep_only_prices(&mut self) {
        let mut prefixes = Vec::new();
        let mut changes = Vec::new();
        for (prefix, tariff) in self.by_tariff() {
            if let Some(row) = &tariff.headline {
                let total = FigureId::from(Quantity::of_row(row, RowFigure::Total));
                changes.push(format!("{prefix}{}", total.with(Variant::Change)));
            }
            prefixes.push(prefix);
        }
        self.values.retain(|id, _| {
            let own = prefixes.iter().find_map(|prefix| id.strip_prefix(prefix));
            let own = WrittenId(own.unwrap_or(id));
            let compares = own.looks_back() || own.is_change() || own.is_cause();
            changes.contains(id) || !(compares || own.is_of_the_bill())
        });
    }

    /// One of an overview's tariffs, as a notice of that tariff alone would list it.
    pub fn tariff(&self, id: &str) -> Option<Self> {
        let mut listing = self.tariffs.get(id)?.clone();
        listing.publisher.clone_from(&self.publisher);
        for (figure, value) in &self.values {
            if let Some(figure) = WrittenId(figure).within(id) {
                listing.values.insert(figure.to_owned(), *value);
            }
        }
        Some(listing)
    }

    /// An overview's tariffs, or else itself, each after what the ids of its figures start with.
    pub fn by_tariff(&self) -> Vec<(String, &Self)> {
        if self.tariffs.is_empty() {
            return vec![(String::new(), self)];
        }
        self.tariffs.iter().map(|(id, tariff)| (format!("{id}."), tariff)).collect()
    }

    /// The ids of the terms and the subsidy, usual or not.
    pub fn components(&self) -> impl Iterator<Item = &str> {
        let ids = self.terms.iter().map(|term| term.id.as_str());
        let unusual = ids.filter(|id| !is_usual_component(id));
        USUAL_TERMS.into_iter().chain(unusual).chain(["subsidy"])
    }

    /// Whether every total is the fuel term and nothing else, and so takes that term's name.
    pub fn is_fuel_alone(&self) -> bool {
        let mut others = self.components().filter(|id| *id != FUEL && !self.is_per_kw(id));
        !others.any(|id| self.has_component(id))
    }

    fn is_per_kw(&self, id: &str) -> bool {
        self.terms.iter().any(|term| term.id == id && term.per_kw)
    }

    /// Whether a row has it, in any set. A subsidy of nothing is none.
    fn has_component(&self, id: &str) -> bool {
        let sets = [None].into_iter().chain(self.sets.iter().map(|set| Some(set.as_str())));
        sets.flat_map(|set| self.rows.iter().filter_map(move |row| self.price(&row.id, id, set)))
            .any(|price| id != "subsidy" || !price.is_zero())
    }

    pub fn month_name(&self, month: Month) -> String {
        japanese::tariff_month(month, MonthKind::from_flag(self.months_of_use))
    }

    pub fn value(&self, id: &FigureId) -> Option<Decimal> {
        self.values.get(&id.to_string()).copied()
    }

    /// A row's price in a column: one of the components, or a sum such as `total`.
    pub fn price(&self, row: &str, column: &str, set: Option<&str>) -> Option<Decimal> {
        self.values.get(&WrittenId::of_column(row, column, set)).copied()
    }

    pub fn headline_row(&self) -> Option<&ListedRow> {
        self.rows.iter().find(|row| Some(&row.id) == self.headline.as_ref())
    }

    pub fn headline_value(&self, figure: &RowFigure) -> Option<Decimal> {
        self.price(self.headline.as_ref()?, &figure.to_string(), None)
    }
}
