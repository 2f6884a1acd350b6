//! `edition.json`, format 1: what one edition printed, and from what.
//!
//! Released files must open for ever. Add only optional fields, and rename none.

use std::collections::BTreeMap;
use std::sync::Arc;

use chrono::NaiveDate;
use indexmap::IndexMap;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::notice::{Calculation, Composed, Dates, Figure, Labels, Origin};
use crate::pricing::{COMPONENTS, Month, Per, Scheme, Variant};
use crate::problem::Place;

pub const FORMAT: u32 = 1;
pub const FILE: &str = "edition.json";

#[derive(Clone, Serialize, Deserialize)]
pub struct Edition {
    pub format: u32,
    pub nencho: String,
    pub month: Month,
    pub notice: String,
    pub edition: u32,
    pub date: NaiveDate,
    /// The date as of which last month's figures were computed.
    pub previous_as_of: NaiveDate,
    /// Why it was reissued.
    pub reason: Option<String>,
    /// A hash of all but its date, reissue notes and chart: the same for the same notice.
    pub content: String,
    /// Each file's hash.
    pub files: BTreeMap<String, String>,
    pub listing: Listing,
    pub figures: Vec<Figure>,
    /// The figures in reading order, as positions in `figures` with spaces between.
    pub order: String,
    /// The previous edition's values that this one changes or drops.
    pub replaced: BTreeMap<String, Decimal>,
    pub inputs: Vec<Input>,
}

/// The part of an edition that the site needs.
#[derive(Deserialize)]
pub struct Summary {
    pub reason: Option<String>,
    pub listing: Listing,
}

/// The prices with their components, printed or not, for the site and for `diff`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Listing {
    pub name: String,
    pub publisher: String,
    pub sample: bool,
    /// `None` for a revision.
    pub headline: Option<String>,
    /// The headline row's title, with whom it is for where a second set is beside it.
    pub headline_label: Option<String>,
    pub rows: Vec<ListedRow>,
    pub sets: Vec<String>,
    pub calculator: Option<Calculator>,
    pub values: IndexMap<String, Decimal>,
}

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
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Input {
    pub id: String,
    pub label: String,
    pub value: Decimal,
    /// A fuel or spot price, as against a term of the tariff.
    pub observed: bool,
    #[serde(flatten)]
    pub place: Place,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<Arc<str>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unconfirmed: Option<Arc<str>>,
}

impl Edition {
    /// A first edition of what was composed, without files.
    pub fn of(calculation: &Calculation, composed: &Composed, labels: &Labels) -> Self {
        let (sheet, listing) = (&calculation.sheet, Listing::of(calculation, labels));
        let used = sheet
            .needed_by(composed.figures.keys().chain(listing.values.keys()).map(String::as_str));
        let input = |position| {
            let (id, entry) = sheet.at(position);
            let param = entry.param()?.clone();
            Some(Input {
                id: id.to_owned(),
                label: labels.figure(entry),
                value: sheet.value(id)?,
                observed: entry.is_observed(),
                place: param.place,
                source: param.source,
                unconfirmed: param.unconfirmed,
            })
        };
        let order = composed
            .document
            .figure_ids()
            .into_iter()
            .filter_map(|id| composed.figures.get_index_of(id));
        Self {
            format: FORMAT,
            nencho: env!("CARGO_PKG_VERSION").into(),
            month: calculation.month,
            notice: calculation.notice.id.clone(),
            edition: 1,
            date: calculation.dates.as_of,
            previous_as_of: calculation.dates.previous_as_of,
            reason: None,
            content: String::new(),
            files: BTreeMap::new(),
            figures: composed.figures.values().cloned().collect(),
            order: order.map(|position| position.to_string()).collect::<Vec<_>>().join(" "),
            replaced: BTreeMap::new(),
            inputs: used.into_iter().filter_map(input).collect(),
            listing,
        }
    }

    pub fn dates(&self) -> Dates {
        Dates { as_of: self.date, previous_as_of: self.previous_as_of }
    }

    /// `None` if `order` is damaged.
    pub fn in_reading_order(&self) -> Option<Vec<&Figure>> {
        self.order
            .split_whitespace()
            .map(|position| self.figures.get(position.parse::<usize>().ok()?))
            .collect()
    }

    /// Its own printed figures, without those repeated from other editions.
    pub fn own_figures(&self) -> impl Iterator<Item = &Figure> {
        self.figures.iter().filter(|figure| figure.origin != Origin::Archived)
    }

    /// Its own values by id, printed or listed.
    pub fn values(&self) -> IndexMap<&str, Decimal> {
        let listed = self.listing.values.iter().map(|(id, value)| (id.as_str(), *value));
        listed.chain(self.own_figures().map(|figure| (figure.id.as_str(), figure.value))).collect()
    }
}

impl Listing {
    fn of(calculation: &Calculation, labels: &Labels) -> Self {
        let Calculation { notice, month, sheet, .. } = calculation;
        let (monthly, headline) = (notice.monthly(), calculation.headline());
        let rows = monthly.map_or(Vec::new(), |monthly| monthly.rows_in(*month));
        let sets: Vec<String> = monthly
            .iter()
            .flat_map(|monthly| monthly.tariff.sets_in(*month))
            .map(|set| set.id.clone())
            .collect();
        let mut ids = Vec::new();
        for suffix in [String::new()].into_iter().chain(sets.iter().map(|set| format!("@{set}"))) {
            ids.extend(rows.iter().flat_map(|row| {
                COMPONENTS.iter().chain(&["total"]).map(|what| format!("{}.{what}{suffix}", row.id))
            }));
        }
        if let Some(row) = headline {
            ids.extend(
                ["before-subsidy", "fuel-uncapped", "total.change"]
                    .map(|what| format!("{}.{what}", row.id)),
            );
            let capped = Scheme::ALL
                .into_iter()
                .filter(|scheme| *scheme == Scheme::Island || rows.iter().any(|row| row.capped));
            ids.extend(capped.flat_map(|scheme| {
                [format!("average.{}", scheme.key()), format!("{}.cap", scheme.key())]
            }));
            let billed = sheet
                .iter()
                .filter(|(id, entry)| id.starts_with("bill.") && *entry.variant == Variant::Main);
            ids.extend(
                billed
                    .map(|(id, _)| id.to_owned())
                    .chain(sheet.get("bill.levy").map(|_| "levy".into())),
            );
        }
        let calculator = Calculator::of(calculation);
        ids.extend(
            calculator
                .iter()
                .flat_map(|calculator| &calculator.minimum_row)
                .map(|row| format!("{row}.total")),
        );
        let listed = |row: &&crate::pricing::Row| ListedRow {
            id: row.id.clone(),
            label: row.title(),
            voltage: row.voltage.key().into(),
            unit: labels.unit(row.unit()).into(),
        };
        Self {
            name: notice.name.clone(),
            publisher: notice.brand.publisher.clone().unwrap_or_default(),
            sample: notice.brand.sample,
            headline: headline.map(|row| row.id.clone()),
            headline_label: headline.map(|row| {
                match monthly.and_then(|monthly| monthly.tariff.sets_in(*month).next()) {
                    Some(set) => format!("{}（{}）", row.title(), set.main_label),
                    None => row.title(),
                }
            }),
            rows: rows.iter().map(listed).collect(),
            values: ids
                .into_iter()
                .filter_map(|id| sheet.value(&id).map(|value| (id, value)))
                .collect(),
            sets,
            calculator,
        }
    }

    pub fn headline_row(&self) -> Option<&ListedRow> {
        self.rows.iter().find(|row| Some(&row.id) == self.headline.as_ref())
    }

    pub fn headline_value(&self, what: &str) -> Option<Decimal> {
        self.values.get(&format!("{}.{what}", self.headline.as_ref()?)).copied()
    }
}

impl Calculator {
    /// For a tiered plan that needs nothing from the customer but amperes and kWh.
    fn of(calculation: &Calculation) -> Option<Self> {
        let customer = calculation.notice.monthly()?.bills.terms(calculation.month)?;
        let rates = customer.plan.rates.terms(calculation.month)?;
        let plain = rates.basic.as_ref().is_none_or(|basic| {
            matches!(basic.per, Per::TenAmperes | Per::Contract)
                && basic.power_factor_base.is_none()
        });
        (plain && !rates.tiers.is_empty()).then(|| Self {
            plan: customer.plan.name.clone(),
            row: customer.row.clone(),
            minimum_row: rates.minimum.as_ref().map(|minimum| minimum.row.clone()),
            basic: rates.basic.is_some(),
            amperes: rates.basic.as_ref().is_some_and(|basic| basic.per == Per::TenAmperes),
            tiers: rates.tiers.len(),
            direct_debit: rates.direct_debit.as_ref().map(|_| customer.direct_debit),
            levy: calculation.sheet.get("levy").is_some(),
        })
    }
}
