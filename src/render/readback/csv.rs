//! `figures.csv`.

use super::reading::{Format, Reading, Seen};
use crate::message::{Said, msg};
use crate::render::csv::FIGURE_COLUMNS;

pub fn read(bytes: &[u8]) -> Reading {
    let mut reading = Reading { format: Format::Csv, ..Reading::default() };
    let mut reader = csv::Reader::from_reader(bytes);
    if !reader.headers().is_ok_and(|headers| *headers == FIGURE_COLUMNS[..]) {
        reading.damage =
            Some(msg!("csv-columns-differ", figure_columns = FIGURE_COLUMNS.join(",")));
        return reading;
    }
    for (at, record) in (2..).zip(reader.deserialize::<(String, String, String, String)>()) {
        match record {
            Ok((id, label, text, unit)) => {
                reading.figures.push(Seen { id: Some(id), text, beside: Some([label, unit]), at })
            }
            Err(error) => return Reading { damage: Some(error.to_string().said()), ..reading },
        }
    }
    reading
}
