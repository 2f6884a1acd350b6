//! Every month's prices as CSV and JSON, for billing systems. Columns may be added, never renamed.

use std::borrow::Cow;

use serde::Serialize;
use serde::ser::SerializeMap;
use serde_json::{Value, json};

use super::front;
use super::items::Item;
use crate::archive::json;
use crate::render::csv;
use crate::render::readback::Fault;

pub const INDEX: &str = "data/index.json";
const SCHEMA: u32 = 1;
const COLUMNS: [&str; 14] = [
    "month", "edition", "date", "row", "label", "voltage", "unit", "set", "fuel", "island",
    "market", "fixed", "subsidy", "total",
];
/// Where the amounts start.
const AMOUNTS: usize = 8;

/// One row in one month. An empty cell is a value that is not known.
struct Line<'a>([Cow<'a, str>; 14]);

impl Serialize for Line<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(COLUMNS.len()))?;
        for (column, cell) in COLUMNS.iter().zip(&self.0) {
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

fn lines<'a>(items: &'a [Item]) -> Vec<Line<'a>> {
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
                Line(std::array::from_fn(|at| match at {
                    ..3 => head[at].clone().into(),
                    3..AMOUNTS => texts[at - 3].into(),
                    _ => value(COLUMNS[at]).map_or(absent.into(), |value| value.to_string().into()),
                }))
            }));
        }
    }
    lines
}

fn csv_cells<'a>(line: &'a Line) -> [Cow<'a, str>; 14] {
    std::array::from_fn(|at| {
        if at < AMOUNTS { csv::inert(&line.0[at]) } else { line.0[at].as_ref().into() }
    })
}

/// One notice's two files.
pub fn files(items: &[Item]) -> [(String, Vec<u8>); 2] {
    #[derive(Serialize)]
    struct Prices<'a> {
        schema: u32,
        notice: &'a str,
        sample: bool,
        prices: &'a [Line<'a>],
    }
    let (lines, notice) = (lines(items), &items[0].entry.notice);
    let sample = items.last().is_some_and(|item| item.summary.listing.sample);
    let [csv_path, json_path] = paths(notice);
    let prices = json::to_lines(&Prices { schema: SCHEMA, notice, sample, prices: &lines });
    [(csv_path, csv::table(COLUMNS, lines.iter().map(csv_cells))), (json_path, prices)]
}

pub fn index(items: &[Item]) -> Vec<u8> {
    let tariffs = front::latest(items).filter(|item| item.summary.listing.headline.is_some()).map(|Item { entry, summary, .. }| {
        let [csv, json] = paths(&entry.notice).map(|path| path["data/".len()..].to_owned());
        json!({ "notice": entry.notice, "name": summary.listing.name, "latest": entry.month, "csv": csv, "json": json })
    });
    json::to_lines(&json!({ "schema": SCHEMA, "notices": Value::from_iter(tariffs) }))
}

/// Where a data file's cells are not those of the editions. Columns are found by name.
pub fn faults(path: &str, bytes: &[u8], items: &[Item]) -> Vec<Fault> {
    let is_csv = path.ends_with(".csv");
    let Some(found) = (if is_csv { read_csv(bytes) } else { read_json(bytes) }) else {
        return vec![Fault::plain("cannot be read as a table of prices")];
    };
    let wanted = lines(items);
    if found.len() != wanted.len() {
        return vec![Fault::plain(format!(
            "has {} rows of prices, and the editions have {}",
            found.len(),
            wanted.len()
        ))];
    }
    let mut faults = Vec::new();
    for (number, (found, line)) in (2..).zip(found.iter().zip(&wanted)) {
        let expected = if is_csv { csv_cells(line) } else { line.0.clone() };
        faults.extend((0..COLUMNS.len()).filter(|at| found[*at] != expected[*at]).map(|at| {
            Fault {
                line: is_csv.then_some(number),
                figure: Some(format!("{}/{}.{}", expected[0], expected[3], COLUMNS[at])),
                published: Some(found[at].clone()),
                recomputed: expected[at].parse().ok(),
                ..Fault::plain("differs from the edition")
            }
        }));
    }
    faults
}

fn read_csv(bytes: &[u8]) -> Option<Vec<Vec<String>>> {
    let mut reader = ::csv::Reader::from_reader(bytes);
    let headers = reader.headers().ok()?.clone();
    let columns: Vec<usize> = COLUMNS
        .iter()
        .map(|name| headers.iter().position(|header| header == *name))
        .collect::<Option<_>>()?;
    reader
        .records()
        .map(|record| {
            record.ok().map(|record| columns.iter().map(|at| record[*at].to_owned()).collect())
        })
        .collect()
}

fn read_json(bytes: &[u8]) -> Option<Vec<Vec<String>>> {
    let file: Value = serde_json::from_slice(bytes).ok()?;
    let cell = |value: &Value| match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    file["prices"]
        .as_array()?
        .iter()
        .map(|line| COLUMNS.iter().map(|name| line.get(name).map(cell)).collect())
        .collect()
}
