//! Every month's prices as CSV and JSON, for billing systems. Columns may be added, never renamed.

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};
use serde::Serialize;
use serde::ser::SerializeMap;
use serde_json::{Value, json};

use super::front;
use super::items::Item;
use crate::archive::{ListedTerm, json};
use crate::message::msg;
use crate::render::csv;
use crate::render::readback::Fault;

pub const INDEX: &str = "data/index.json";
const SCHEMA: u32 = 1;
/// The columns that every file has. Those of the supplier's own terms follow.
const USUAL_COLUMNS: [&str; 14] = [
    "month", "edition", "date", "row", "label", "voltage", "unit", "set", "fuel", "island",
    "market", "fixed", "subsidy", "total",
];
/// Where the amounts start.
const AMOUNTS: usize = 8;

/// Each term without a built-in name that any current edition has, as it was last called.
pub fn own_terms<'a>(items: &'a [Item]) -> IndexMap<&'a str, &'a ListedTerm> {
    let terms =
        items.iter().filter(|item| item.current).flat_map(|item| &item.summary.listing.terms);
    terms.map(|term| (term.id.as_str(), term)).collect()
}

fn columns<'a>(items: &'a [Item]) -> Vec<&'a str> {
    let own = own_terms(items);
    let before_tax = own.contains_key("tax").then_some("before-tax");
    Vec::from_iter(IndexSet::<&str>::from_iter(
        USUAL_COLUMNS.into_iter().chain(own.into_keys()).chain(before_tax),
    ))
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

pub fn paths(notice: &str) -> [String; 2] {
    // Under a folder of their own, so that a notice named `index` cannot collide with the index.
    ["csv", "json"].map(|extension| format!("data/prices/{notice}.{extension}"))
}

fn lines<'a>(items: &'a [Item], columns: &'a [&'a str]) -> Vec<Line<'a>> {
    let mut lines = Vec::new();
    for Item { entry, summary, .. } in items.iter().filter(|item| item.current) {
        let (listing, head) = (
            &summary.listing,
            [entry.month.to_string(), entry.edition.to_string(), entry.date.to_string()],
        );
        for set in [""].into_iter().chain(listing.sets.iter().map(String::as_str)) {
            lines.extend(listing.rows.iter().map(|row| {
                let value = |what: &str| {
                    listing.values.get(
                        &[row.id.as_str(), ".", what, if set.is_empty() { "" } else { "@" }, set]
                            .concat(),
                    )
                };
                // Where the total is known, a component without a value does not apply.
                let absent = if value("total").is_some() { "0.00" } else { "" };
                let texts = [&row.id, &row.label, &row.voltage, &row.unit, set];
                let later = &listing.announced_later;
                let cell = |(at, column): (usize, &&str)| match at {
                    ..3 => head[at].clone().into(),
                    3..AMOUNTS => texts[at - 3].into(),
                    // A total that lacks a term is not one to bill.
                    _ if later
                        .iter()
                        .any(|term| [term.id.as_str(), "total", "before-tax"].contains(column)) =>
                    {
                        "".into()
                    }
                    _ => value(column).map_or(
                        if *column == "before-tax" { "" } else { absent }.into(),
                        |value| value.to_string().into(),
                    ),
                };
                Line { columns, cells: columns.iter().enumerate().map(cell).collect() }
            }));
        }
    }
    lines
}

fn csv_cells<'a>(line: &'a Line) -> Vec<Cow<'a, str>> {
    let cell = |(at, cell): (usize, &'a Cow<str>)| {
        if at < AMOUNTS { csv::inert(cell) } else { cell.as_ref().into() }
    };
    line.cells.iter().enumerate().map(cell).collect()
}

/// One tariff's two files.
pub fn files(items: &[Item]) -> [(String, Vec<u8>); 2] {
    #[derive(Serialize)]
    struct Prices<'a> {
        schema: u32,
        notice: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        tariff: Option<&'a str>,
        sample: bool,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        terms: Vec<&'a ListedTerm>,
        prices: &'a [Line<'a>],
    }
    let (columns, terms) = (columns(items), own_terms(items).into_values().collect());
    let (lines, notice) = (lines(items, &columns), &items[0].entry.notice);
    let sample = items.last().is_some_and(|item| item.summary.listing.sample);
    let [csv_path, json_path] = paths(&items[0].series_id());
    let prices = json::to_lines(&Prices {
        schema: SCHEMA,
        notice,
        tariff: items[0].tariff.as_deref(),
        sample,
        terms,
        prices: &lines,
    });
    [(csv_path, csv::table(&columns, lines.iter().map(csv_cells))), (json_path, prices)]
}

pub fn index(items: &[Item]) -> Vec<u8> {
    let tariffs = front::latest(items).flat_map(Item::by_tariff).map(|item| {
        let [csv, json] = paths(&item.series_id()).map(|path| path["data/".len()..].to_owned());
        let mut line = json!({ "notice": item.entry.notice, "name": item.summary.listing.name, "latest": item.entry.month, "csv": csv, "json": json });
        item.tariff.into_iter().for_each(|id| line["tariff"] = id.into());
        line
    });
    json::to_lines(&json!({ "schema": SCHEMA, "notices": Value::from_iter(tariffs) }))
}

/// Where a data file's cells are not those of the editions. Columns are found by name.
pub fn faults(path: &str, bytes: &[u8], items: &[Item]) -> Vec<Fault> {
    let (is_csv, columns) = (path.ends_with(".csv"), columns(items));
    let Some(found) = (if is_csv { read_csv(bytes, &columns) } else { read_json(bytes, &columns) })
    else {
        return vec![Fault::plain(msg!("prices-unreadable"))];
    };
    let wanted = lines(items, &columns);
    if found.len() != wanted.len() {
        return vec![Fault::plain(msg!(
            "price-count-differs",
            found = found.len(),
            wanted = wanted.len()
        ))];
    }
    let mut faults = Vec::new();
    for (number, (found, line)) in (2..).zip(found.iter().zip(&wanted)) {
        let expected = if is_csv { csv_cells(line) } else { line.cells.clone() };
        faults.extend((0..columns.len()).filter(|at| found[*at] != expected[*at]).map(|at| {
            Fault {
                line: is_csv.then_some(number),
                figure: Some(format!("{}/{}.{}", expected[0], expected[3], columns[at])),
                published: Some(found[at].clone()),
                recomputed: expected[at].parse().ok(),
                ..Fault::plain(msg!("differs-from-edition"))
            }
        }));
    }
    faults
}

fn read_csv(bytes: &[u8], names: &[&str]) -> Option<Vec<Vec<String>>> {
    let mut reader = ::csv::Reader::from_reader(bytes);
    let headers = reader.headers().ok()?.clone();
    let columns: Vec<usize> = names
        .iter()
        .map(|name| headers.iter().position(|header| header == csv::inert(name)))
        .collect::<Option<_>>()?;
    reader
        .records()
        .map(|record| {
            record.ok().map(|record| columns.iter().map(|at| record[*at].to_owned()).collect())
        })
        .collect()
}

fn read_json(bytes: &[u8], names: &[&str]) -> Option<Vec<Vec<String>>> {
    let file: Value = serde_json::from_slice(bytes).ok()?;
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    file["prices"]
        .as_array()?
        .iter()
        .map(|line| names.iter().map(|name| line.get(name).map(cell)).collect())
        .collect()
}
