//! An Excel workbook. calamine reads the values; what it does not tell is read from the XML.

use std::collections::{HashMap, HashSet};
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::grid::{Grid, MAX_ROWS, Position, Workbook};
use super::number_format::{Format, text_of};
use super::zipped::{self, Xml, Zipped};
use crate::problem::Problem;

pub fn read(bytes: &[u8], zipped: &mut Zipped) -> Result<Vec<Grid>, Problem> {
    let file = zipped.name;
    let damaged = |error: calamine::XlsxError| zipped::damaged(file, ".xlsx", &error);
    let mut source = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (parts, formats, mut book) = (sheet_parts(zipped)?, formats(zipped)?, Workbook::default());
    let sheets: Vec<calamine::Sheet> = source
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        .cloned()
        .collect();
    // A part is read once, however many sheets claim it.
    let mut seen = HashSet::new();
    for (sheet, part) in sheets
        .iter()
        .filter_map(|sheet| Some((sheet, parts.get(&sheet.name)?)))
        .filter(|(_, part)| seen.insert(*part))
    {
        book.layout.hidden = sheet.visible != SheetVisible::Visible;
        if !book.layout.hidden {
            // Cell by cell: a dense range would be as large as the sheet claims to be.
            let mut reader = source.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
            while let Some(cell) = reader.next_cell().map_err(damaged)? {
                let (row, column) = cell.get_position();
                book.put(
                    &format!("{file}[{}]", sheet.name),
                    (row as usize + 1, column as usize),
                    &cell_text(cell.get_value()),
                )?;
            }
            layout(zipped, part, &formats, &mut book)?;
        }
        book.end_sheet(file, &sheet.name);
    }
    Ok(book.grids)
}

/// Each sheet's part by its name.
fn sheet_parts(zipped: &mut Zipped) -> Result<HashMap<String, String>, Problem> {
    let (mut targets, mut parts) = (HashMap::new(), HashMap::new());
    zipped.read("xl/_rels/workbook.xml.rels", |event| {
        if let Xml::Start("Relationship", tag) = event {
            targets.extend(tag.get("Id").zip(tag.get("Target")));
        }
        Ok(())
    })?;
    zipped.read("xl/workbook.xml", |event| {
        if let Xml::Start("sheet", tag) = event
            && let Some(target) = tag.get("id").and_then(|id| targets.get(&id))
        {
            let part = target.strip_prefix('/').map_or(format!("xl/{target}"), Into::into);
            parts.extend(tag.get("name").map(|name| (name, part)));
        }
        Ok(())
    })?;
    Ok(parts)
}

/// Each cell style's number format.
fn formats(zipped: &mut Zipped) -> Result<Vec<Format>, Problem> {
    let (mut codes, mut formats, mut of_cells) = (HashMap::new(), Vec::new(), false);
    zipped.read("xl/styles.xml", |event| {
        match event {
            Xml::Start("numFmt", tag) => codes.extend(
                tag.number("numFmtId")
                    .zip(tag.get("formatCode").map(|code| Format::of(0, Some(&code)))),
            ),
            Xml::Start("cellXfs", _) | Xml::End("cellXfs") => of_cells = !of_cells,
            Xml::Start("xf", tag) if of_cells => {
                let id = tag.number("numFmtId").unwrap_or(0);
                formats.push(codes.get(&id).copied().unwrap_or(Format::of(id as u32, None)));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(formats)
}

fn layout(
    zipped: &mut Zipped,
    part: &str,
    formats: &[Format],
    book: &mut Workbook,
) -> Result<(), Problem> {
    let (mut at, mut next_column, mut places) = ((0, 0), 0, None);
    let (mut is_formula, mut is_text, mut has_value, mut in_value) = (false, false, false, false);
    let is_hidden = |tag: &zipped::Attributes, size| {
        tag.get("hidden").is_some_and(|flag| flag == "1" || flag == "true")
            || tag.get(size).is_some_and(|size| size == "0")
    };
    zipped.read(part, |event| {
        match event {
            Xml::Start("col", tag) if is_hidden(&tag, "width") => {
                book.layout.hidden_columns.extend(
                    tag.number("min")
                        .zip(tag.number("max"))
                        .map(|(min, max)| min.saturating_sub(1)..=max.saturating_sub(1)),
                );
            }
            Xml::Start("row", tag) => {
                (at.0, next_column) = (tag.number("r").unwrap_or(at.0 + 1), 0);
                book.layout
                    .hidden_rows
                    .extend((is_hidden(&tag, "ht") && at.0 <= MAX_ROWS).then_some(at.0..=at.0));
            }
            Xml::Start("c", tag) => {
                at = tag.get("r").and_then(|name| position(&name)).unwrap_or((at.0, next_column));
                (next_column, is_formula, has_value) = (at.1 + 1, false, false);
                is_text = tag.get("t").is_some_and(|kind| kind != "n");
                let format = tag.number("s").and_then(|style| formats.get(style).copied());
                places = format.and_then(Format::places);
                if format == Some(Format::YearlessDate) && !is_text {
                    book.layout.yearless.insert(at);
                }
            }
            Xml::Start("f", _) => is_formula = true,
            // A formula whose result is the empty text has an empty value, and is calculated.
            Xml::Start("v", _) => (in_value, has_value) = (true, is_text),
            Xml::End("v") => in_value = false,
            Xml::Text(text) if in_value && !is_text => {
                has_value = true;
                if let Some(number) = places.and(text.parse().ok()) {
                    book.show(at, &text_of(number), places);
                }
            }
            Xml::End("c") if is_formula && !has_value => drop(book.layout.uncalculated.insert(at)),
            Xml::Start("mergeCell", tag) => {
                let range = tag.get("ref").unwrap_or_default();
                book.layout.merged.extend(
                    range
                        .split_once(':')
                        .and_then(|(first, last)| position(first).zip(position(last))),
                );
            }
            _ => {}
        }
        Ok(())
    })
}

/// `B7`.
fn position(name: &str) -> Option<Position> {
    let (letters, digits) = name.split_at(
        name.find(|c: char| !c.is_ascii_uppercase()).filter(|count| (1..=3).contains(count))?,
    );
    let column =
        letters.bytes().fold(0, |column, letter| column * 26 + usize::from(letter - b'A') + 1);
    Some((digits.parse::<u32>().ok()? as usize, column - 1))
}

fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => text_of(*number),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(date) if (1.0..100_000.0).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::DateTime(date) => date.as_f64().to_string(),
    }
}
