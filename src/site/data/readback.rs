//! Reading a data file back, to compare it with the editions.

use serde_json::Value;

use super::{Columns, lines};
use crate::message::msg;
use crate::render::csv::inert;
use crate::render::readback::Fault;
use crate::site::Item;

/// Where a data file's cells are not those of the editions. Columns are found by name.
pub fn faults(path: &str, bytes: &[u8], items: &[Item]) -> Vec<Fault> {
    let is_csv = path.ends_with(".csv");
    let read = if is_csv { read_csv } else { read_json };
    let mut columns = Columns::of(items);
    let mut found = read(bytes, &columns.names);
    // A file of release 0.2 stands until the site is next made. Its hash shows that nothing was cut.
    if found.is_none() {
        columns = columns.without_months();
        found = read(bytes, &columns.names);
    }
    let Some(found) = found else {
        return vec![Fault::plain(msg!("prices-unreadable"))];
    };
    let wanted = lines(items, &columns);
    if found.len() != wanted.len() {
        let message = msg!("price-count-differs", found = found.len(), wanted = wanted.len());
        return vec![Fault::plain(message)];
    }
    let mut faults = Vec::new();
    // Line 1 is the header.
    for (number, (found, line)) in (2..).zip(found.iter().zip(&wanted)) {
        let expected = if is_csv { line.csv_cells() } else { line.cells.clone() };
        let month = &expected[0];
        let row = &expected[3];
        for at in (0..columns.names.len()).filter(|at| found[*at] != expected[*at]) {
            faults.push(Fault {
                line: is_csv.then_some(number),
                figure: Some(format!("{month}/{row}.{}", columns.names[at])),
                published: Some(found[at].clone()),
                recomputed: expected[at].parse().ok(),
                ..Fault::plain(msg!("differs-from-edition"))
            });
        }
    }
    faults
}

/// Each line's cells in `columns`. It is `None` if the file is damaged or lacks one of them.
fn read_csv(bytes: &[u8], columns: &[&str]) -> Option<Vec<Vec<String>>> {
    let mut reader = csv::Reader::from_reader(bytes);
    let headers = reader.headers().ok()?;
    let mut positions = Vec::new();
    for column in columns {
        positions.push(headers.iter().position(|header| header == inert(column))?);
    }
    let mut lines = Vec::new();
    for record in reader.records() {
        let record = record.ok()?;
        lines.push(positions.iter().map(|at| record[*at].to_owned()).collect());
    }
    Some(lines)
}

/// As `read_csv`.
fn read_json(bytes: &[u8], columns: &[&str]) -> Option<Vec<Vec<String>>> {
    let file: Value = serde_json::from_slice(bytes).ok()?;
    let mut lines = Vec::new();
    for line in file["prices"].as_array()? {
        let cells = columns.iter().map(|column| line.get(column).map(cell_text));
        lines.push(cells.collect::<Option<_>>()?);
    }
    Some(lines)
}

fn cell_text(cell: &Value) -> String {
    match cell {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
