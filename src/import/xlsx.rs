//! The visible sheets of a workbook, read within fixed limits.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::grid::{Grid, Line, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, too_large};
use crate::problem::{Place, Problem};

/// The most that a workbook may unpack to, and the most text that its cells may hold, in bytes.
const UNPACKED_LIMIT: u64 = 64 << 20;
const MAX_PARTS: usize = 1_000;

pub fn read(bytes: &[u8], name: &str) -> Result<Vec<Grid>, Problem> {
    let damaged = |error: &dyn std::fmt::Display| {
        Place::file(name).problem(
            format!("not a readable .xlsx workbook: {error}"),
            "open it in Excel and save it as .xlsx or CSV",
        )
    };
    if !fits_unpacked(bytes).map_err(|error| damaged(&error))? {
        let message = format!(
            "the workbook exceeds the limit of {} MiB or {MAX_PARTS} parts when unpacked",
            UNPACKED_LIMIT >> 20
        );
        return Err(Place::file(name).problem(message, "copy the table alone into a new workbook"));
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let shown = |sheet: &&calamine::Sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    };
    let sheets: Vec<String> =
        workbook.sheets_metadata().iter().filter(shown).map(|sheet| sheet.name.clone()).collect();
    let (mut grids, mut cell_count, mut text_size) = (Vec::new(), 0, 0);
    for sheet in sheets {
        let name = format!("{name}[{sheet}]");
        // Cell by cell: a dense range would be as large as the sheet claims to be.
        let mut reader =
            workbook.worksheet_cells_reader(&sheet).map_err(|error| damaged(&error))?;
        let mut rows: BTreeMap<usize, Vec<String>> = BTreeMap::new();
        while let Some(cell) = reader.next_cell().map_err(|error| damaged(&error))? {
            let text = cell_text(cell.get_value());
            if text.trim().is_empty() {
                continue;
            }
            let (row, column) =
                (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let cells = rows.entry(row).or_default();
            cell_count += (column + 1).saturating_sub(cells.len());
            text_size += text.len() as u64;
            if row > MAX_ROWS
                || column >= MAX_COLUMNS
                || cell_count > MAX_CELLS
                || text_size > UNPACKED_LIMIT
            {
                return Err(too_large(Place::new(name, row)));
            }
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        let rows =
            rows.into_iter().map(|(number, cells)| Line { number, cells: cells.into() }).collect();
        grids.push(Grid { name: name.into(), rows, ragged: true });
    }
    Ok(grids)
}

/// Really unpacks each part, since the sizes that an archive declares can be false.
fn fits_unpacked(bytes: &[u8]) -> zip::result::ZipResult<bool> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut total = 0;
    for at in 0..archive.len() {
        total += std::io::copy(
            &mut archive.by_index(at)?.take(UNPACKED_LIMIT + 1),
            &mut std::io::sink(),
        )?;
        if total > UNPACKED_LIMIT || at >= MAX_PARTS {
            return Ok(false);
        }
    }
    Ok(true)
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        // Excel stores numbers as doubles. The shortest text that gives the same one is what was typed.
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(date) if (1.0..100_000.0).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::DateTime(date) => date.as_f64().to_string(),
    }
}
