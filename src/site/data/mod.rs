//! Every month's prices as CSV and JSON, for billing systems. Columns may be added, never renamed.

mod page;
mod readback;

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;
use serde::ser::SerializeMap;

pub use self::page::{DataPage, TariffFiles};
pub use self::readback::faults;
use super::items::{Item, latest_of_each_tariff};
use crate::archive::{ListedRow, ListedTerm, Listing, json};
use crate::pricing::{Month, MonthKind};
use crate::render::csv;

pub const INDEX: &str = "data/index.json";
pub const PAGE: &str = "data/index.html";
const SCHEMA: u32 = 1;
/// The columns that every file has. Those of the supplier's own terms follow.
const USUAL_COLUMNS: [&str; 14] = [
    "month", "edition", "date", "row", "label", "voltage", "unit", "set", "fuel", "island",
    "market", "fixed", "subsidy", "total",
];
/// Where the amounts start.
const AMOUNTS: usize = 8;
const BILLING_MONTH: &str = "billing-month";
const MONTH_OF_USE: &str = "month-of-use";

/// Each term without a built-in name that any current edition has, as it was last called.
pub fn own_terms<'a>(items: &'a [Item]) -> IndexMap<&'a str, &'a ListedTerm> {
    let terms =
        items.iter().filter(|item| item.current).flat_map(|item| &item.summary.listing.terms);
    terms.map(|term| (term.id.as_str(), term)).collect()
}

/// Whether `month` is a month of use in any line.
pub fn has_months_of_use(items: &[Item]) -> bool {
    items.iter().any(|item| item.current && item.listing().months_of_use)
}

/// The columns of one tariff's files.
struct Columns<'a> {
    names: Vec<&'a str>,
    /// Where the amounts end. Columns that say what kind of month it is may follow.
    months: usize,
}

impl<'a> Columns<'a> {
    fn of(items: &'a [Item]) -> Self {
        let terms = own_terms(items);
        let mut names = IndexSet::from(USUAL_COLUMNS);
        names.extend(terms.keys().copied());
        if terms.contains_key("tax") {
            names.insert("before-tax");
        }
        let months = names.len();
        if has_months_of_use(items) {
            // They come last, and yield to a term of the same name, so that no amount loses its place.
            names.extend([BILLING_MONTH, MONTH_OF_USE]);
        }
        Self { names: names.into_iter().collect(), months }
    }

    /// As release 0.2 wrote them.
    fn without_months(mut self) -> Self {
        self.names.truncate(self.months);
        self
    }
}

/// A cell of `BILLING_MONTH` or `MONTH_OF_USE`. A billing month alone does not tell the month of use.
fn month_cell(item: &Item, column: &str) -> Cow<'static, str> {
    let month = item.entry.month;
    let kind = MonthKind::from_flag(item.listing().months_of_use);
    match (column, kind) {
        (BILLING_MONTH, _) => MonthKind::Billing.month_of(kind.billed(month)).to_string().into(),
        (_, MonthKind::Use) => month.to_string().into(),
        (_, MonthKind::Billing) => "".into(),
    }
}

/// One row in one month. An empty cell is a value that is not known.
struct Line<'a> {
    columns: &'a [&'a str],
    cells: Vec<Cow<'a, str>>,
}

impl Serialize for Line<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(self.columns.len()))?;
        for (column, cell) in self.columns.iter().zip(&self.cells) {
            match *column {
                "edition" => map.serialize_entry(column, &cell.parse::<u32>().ok())?,
                _ => map.serialize_entry(column, &Some(cell).filter(|cell| !cell.is_empty()))?,
            }
        }
        map.end()
    }
}

/// The paths of one tariff's CSV and JSON files.
pub fn paths(series_id: &str) -> [String; 2] {
    // Under a folder of their own, so that a notice named `index` cannot collide with the index.
    ["csv", "json"].map(|extension| format!("data/prices/{series_id}.{extension}"))
}

fn lines<'a>(items: &'a [Item], columns: &'a Columns) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    for item in items.iter().filter(|item| item.current) {
        let second_sets = item.listing().sets.iter().map(|set| Some(set.as_str()));
        for set in [None].into_iter().chain(second_sets) {
            lines.extend(item.listing().rows.iter().map(|row| Line::of(item, row, set, columns)));
        }
    }
    lines
}

impl<'a> Line<'a> {
    fn of(item: &Item, row: &'a ListedRow, set: Option<&'a str>, columns: &'a Columns) -> Self {
        let texts: [Cow<str>; AMOUNTS] = [
            item.entry.month.to_string().into(),
            item.entry.edition.to_string().into(),
            item.entry.date.to_string().into(),
            row.id.as_str().into(),
            row.label.as_str().into(),
            row.voltage.as_str().into(),
            row.unit.as_str().into(),
            set.unwrap_or_default().into(),
        ];
        let prices = Prices::of(item.listing(), &row.id, set);
        let Columns { names, months } = columns;
        let amounts = names[AMOUNTS..*months].iter().map(|column| prices.cell(column));
        let months = names[*months..].iter().map(|column| month_cell(item, column));
        Self { columns: names, cells: texts.into_iter().chain(amounts).chain(months).collect() }
    }

    /// The cells, with no text that a spreadsheet would take for a formula.
    fn csv_cells(&self) -> Vec<Cow<'_, str>> {
        let (texts, amounts) = self.cells.split_at(AMOUNTS);
        let texts = texts.iter().map(|text| csv::inert(text));
        texts.chain(amounts.iter().map(|amount| amount.as_ref().into())).collect()
    }
}

/// The prices of one row and set in one edition.
struct Prices<'a> {
    listing: &'a Listing,
    row: &'a str,
    set: Option<&'a str>,
    has_total: bool,
}

impl<'a> Prices<'a> {
    fn of(listing: &'a Listing, row: &'a str, set: Option<&'a str>) -> Self {
        Self { listing, row, set, has_total: listing.price(row, "total", set).is_some() }
    }

    fn cell(&self, column: &str) -> Cow<'static, str> {
        if self.awaits_a_later_notice(column) {
            return "".into();
        }
        match self.listing.price(self.row, column, self.set) {
            Some(price) => price.to_string().into(),
            // Where the total is known, a component without a value does not apply.
            None if self.has_total && column != "before-tax" => "0.00".into(),
            None => "".into(),
        }
    }

    /// A total that lacks a term is not one to bill, so it waits with the term.
    fn awaits_a_later_notice(&self, column: &str) -> bool {
        let is_total = matches!(column, "total" | "before-tax");
        self.listing.announced_later.iter().any(|term| is_total || term.id == column)
    }
}

/// One tariff's JSON file.
#[derive(Serialize)]
struct PriceFile<'a> {
    schema: u32,
    notice: &'a str,
    /// Its id within an overview.
    #[serde(skip_serializing_if = "Option::is_none")]
    tariff: Option<&'a str>,
    sample: bool,
    /// The terms that have no built-in name.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    terms: Vec<&'a ListedTerm>,
    prices: &'a [Line<'a>],
}

/// One tariff's two files, each with its path.
pub fn files(items: &[Item]) -> [(String, Vec<u8>); 2] {
    let columns = Columns::of(items);
    let lines = lines(items, &columns);
    let csv_file = csv::table(&columns.names, lines.iter().map(Line::csv_cells));
    let json_file = json::to_lines(&PriceFile {
        schema: SCHEMA,
        notice: &items[0].entry.notice,
        tariff: items[0].tariff.as_deref(),
        sample: items.last().is_some_and(|item| item.listing().sample),
        terms: own_terms(items).into_values().collect(),
        prices: &lines,
    });
    let [csv_path, json_path] = paths(&items[0].series_id());
    [(csv_path, csv_file), (json_path, json_file)]
}

/// `data/index.json`.
#[derive(Serialize)]
struct IndexFile<'a> {
    notices: Vec<IndexLine<'a>>,
    schema: u32,
}

/// Where one tariff's files are, seen from the index.
#[derive(Serialize)]
struct IndexLine<'a> {
    csv: String,
    json: String,
    /// The month of its latest edition.
    latest: Month,
    name: String,
    notice: &'a str,
    /// Its id within an overview.
    #[serde(skip_serializing_if = "Option::is_none")]
    tariff: Option<String>,
}

pub fn index(items: &[Item]) -> Vec<u8> {
    let mut notices = Vec::new();
    for item in latest_of_each_tariff(items) {
        let [csv, json] = paths(&item.series_id()).map(|path| path["data/".len()..].to_owned());
        notices.push(IndexLine {
            csv,
            json,
            latest: item.entry.month,
            name: item.summary.listing.name,
            notice: &item.entry.notice,
            tariff: item.tariff,
        });
    }
    json::to_lines(&IndexFile { notices, schema: SCHEMA })
}
