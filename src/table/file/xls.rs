//! An Excel 97 workbook. Not by calamine, which holds every sheet as a dense range, so that two far
//! cells take half a gigabyte, and does not tell what is hidden.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::{Cursor, Read};

use super::biff::{self, Record};
use super::foreign::Foreign;
use super::grid::{Grid, Layout, Position};
use super::limit::Limit;
use super::number_format::Styles;
use super::workbook::{Workbook, damaged};
use crate::message::msg;
use crate::problem::{Place, Problem};

// The kinds of record, by their names in [MS-XLS].
const BOF: u16 = 0x809;
const EOF: u16 = 0x0a;
const FILE_PASS: u16 = 0x2f;
const DATE_1904: u16 = 0x22;
const FORMAT: u16 = 0x41e;
const XF: u16 = 0xe0;
const BOUND_SHEET: u16 = 0x85;
const SST: u16 = 0xfc;
const ROW: u16 = 0x208;
const COL_INFO: u16 = 0x7d;
const MERGE_CELLS: u16 = 0xe5;
const LABEL_SST: u16 = 0xfd;
const LABEL: u16 = 0x204;
const NUMBER: u16 = 0x203;
const RK: u16 = 0x27e;
const MUL_RK: u16 = 0xbd;
const BOOL_ERR: u16 = 0x205;
const FORMULA: u16 = 0x06;
const STRING: u16 = 0x207;

/// The version of the format that Excel 97 brought.
const BIFF8: usize = 0x600;
/// Stands for any of Excel's errors.
const ERROR: &str = "#N/A";

pub fn read(bytes: &[u8], name: &str) -> Result<Vec<Grid>, Problem> {
    let stream = workbook_stream(bytes, name)?;
    check_readable(&stream, name)?;
    let globals = Globals::read(&stream).ok_or_else(|| unreadable(name, &"Workbook"))?;
    let mut book = Workbook::new(name);
    book.from_1904 = globals.from_1904;
    // Sheets lie one after another, so none is read twice.
    let mut read_up_to = 0;
    for (&start, sheet) in &globals.sheets {
        book.begin_sheet(&sheet.name, sheet.hidden);
        if !sheet.hidden && start >= read_up_to {
            let records = stream.get(start..).unwrap_or_default();
            let damaged = || unreadable(name, &sheet.name);
            read_up_to = start + read_sheet(records, &globals, &mut book, damaged)?;
        }
        book.end_sheet()?;
    }
    Ok(book.grids)
}

/// Refuses a workbook whose first records say that it is older than Excel 97, or encrypted.
fn check_readable(stream: &[u8], name: &str) -> Result<(), Problem> {
    let version = biff::record(stream).and_then(|mut first| first.short());
    if version.is_some_and(|version| version < BIFF8) {
        return Err(Place::file(name).refuse(msg!("workbook-too-old")));
    }
    let records = std::iter::successors(biff::record(stream), Record::following);
    if records.take_while(|record| record.kind != EOF).any(|record| record.kind == FILE_PASS) {
        return Err(Place::file(name).refuse(msg!("workbook-has-password")));
    }
    Ok(())
}

fn unreadable(name: &str, error: &dyn Display) -> Problem {
    damaged(name, "old .xls", error)
}

/// The records, out of the container that holds them.
fn workbook_stream(bytes: &[u8], name: &str) -> Result<Vec<u8>, Problem> {
    let unreadable = |error| unreadable(name, &error);
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(unreadable)?;
    if let Some(kind) = Foreign::by_parts(|stream| container.exists(stream)) {
        return Err(kind.refusal(name));
    }
    // An .xlsx with a password comes in this container too.
    if container.exists("EncryptedPackage") {
        return Err(Place::file(name).refuse(msg!("workbook-has-password")));
    }
    // Excel 5 and 95 call it Book.
    let is_old = container.exists("Book") && !container.exists("Workbook");
    let stream =
        container.open_stream(if is_old { "Book" } else { "Workbook" }).map_err(unreadable)?;
    let mut records = Vec::new();
    stream.take(bytes.len() as u64).read_to_end(&mut records).map_err(unreadable)?;
    Ok(records)
}

/// What all sheets share.
#[derive(Default)]
struct Globals {
    strings: Vec<String>,
    styles: Styles,
    /// Each worksheet by its start in the stream.
    sheets: BTreeMap<usize, Sheet>,
    from_1904: bool,
}

struct Sheet {
    name: String,
    hidden: bool,
}

impl Globals {
    /// `None` if the workbook is damaged.
    fn read(stream: &[u8]) -> Option<Self> {
        let mut globals = Self::default();
        let mut record = biff::record(stream)?;
        if record.kind != BOF || record.short()? != BIFF8 {
            return None;
        }
        while record.kind != EOF {
            globals.take(&mut record)?;
            record = record.following()?;
        }
        Some(globals)
    }

    fn take(&mut self, record: &mut Record) -> Option<()> {
        match record.kind {
            DATE_1904 => self.from_1904 = record.short()? == 1,
            FORMAT => self.styles.add_format(record.short()?, &record.counted_text()?),
            XF => {
                record.skip(2)?;
                self.styles.add_style(record.short()?);
            }
            BOUND_SHEET => {
                let start = record.long()? as usize;
                let [state, kind, length] = record.array()?;
                let name = record.text(length.into())?;
                let is_worksheet = kind == 0;
                if is_worksheet {
                    self.sheets.insert(start, Sheet { name, hidden: state & 3 != 0 });
                }
            }
            SST => {
                record.skip(4)?;
                let count = Limit::Cells.most().min(record.long()? as usize);
                self.strings = std::iter::from_fn(|| record.counted_text()).take(count).collect();
            }
            _ => {}
        }
        Some(())
    }
}

/// Reads the sheet that `stream` starts with, and gives its length in bytes.
fn read_sheet(
    stream: &[u8],
    globals: &Globals,
    book: &mut Workbook,
    damaged: impl Fn() -> Problem,
) -> Result<usize, Problem> {
    let mut length = 0;
    // A chart on the sheet is a stream within the stream.
    let mut depth = 0;
    let mut cells = CellReader { strings: &globals.strings, awaiting_text: None };
    for mut record in std::iter::successors(biff::record(stream), Record::following) {
        length += 4 + record.remaining();
        match record.kind {
            BOF => depth += 1,
            EOF => depth -= 1,
            _ => {}
        }
        if depth <= 0 {
            break;
        } else if depth > 1 {
            continue;
        }
        note_layout(&mut record, book.layout()).ok_or_else(&damaged)?;
        for (at, value) in cells.read(&mut record).ok_or_else(&damaged)? {
            match value {
                Value::Text(text) => book.put(at, &text)?,
                Value::Number { style, number } => {
                    book.put_number(at, number, &globals.styles, style)?;
                }
            }
        }
    }
    Ok(length)
}

/// Notes what a record hides or merges. `None` if it is cut short.
fn note_layout(record: &mut Record, layout: &mut Layout) -> Option<()> {
    match record.kind {
        ROW => {
            let row = record.short()? + 1;
            record.skip(10)?;
            if record.byte()? & 0x20 != 0 {
                layout.hidden_rows.push(row..=row);
            }
        }
        COL_INFO => {
            let columns = record.short()?..=record.short()?;
            record.skip(4)?;
            if record.byte()? & 1 != 0 {
                layout.hidden_columns.push(columns);
            }
        }
        MERGE_CELLS => {
            for _ in 0..record.short()? {
                let top = record.short()? + 1;
                let bottom = record.short()? + 1;
                let left = record.short()?;
                let right = record.short()?;
                layout.merged.push(((top, left), (bottom, right)));
            }
        }
        _ => {}
    }
    Some(())
}

/// What a cell holds.
enum Value {
    Text(String),
    Number { style: usize, number: f64 },
}

struct CellReader<'a> {
    strings: &'a [String],
    /// A formula whose text comes in a record of its own.
    awaiting_text: Option<Position>,
}

impl CellReader<'_> {
    /// The cells that a record gives. `None` if it is cut short.
    fn read(&mut self, record: &mut Record) -> Option<Vec<(Position, Value)>> {
        let mut cells = Vec::new();
        match record.kind {
            STRING => {
                cells.extend(self.awaiting_text.take().zip(record.counted_text().map(Value::Text)));
            }
            MUL_RK => {
                let (row, first) = position(record)?;
                for column in first..first + record.remaining() / 6 {
                    cells.push(((row, column), self.value(record, (row, column))?));
                }
            }
            LABEL_SST | LABEL | NUMBER | RK | BOOL_ERR | FORMULA => {
                let at = position(record)?;
                cells.push((at, self.value(record, at)?));
            }
            _ => {}
        }
        Some(cells)
    }

    fn value(&mut self, record: &mut Record, at: Position) -> Option<Value> {
        let style = record.short()?;
        let text = |text: &str| Value::Text(text.into());
        Some(match record.kind {
            LABEL_SST => text(self.strings.get(record.long()? as usize)?),
            LABEL => text(&record.counted_text()?),
            RK | MUL_RK => Value::Number { style, number: record.packed_number()? },
            BOOL_ERR => match record.array::<2>()? {
                [_, 1] => text(ERROR),
                _ => text(""),
            },
            // A formula's result is a double, unless its last bytes mark another kind.
            _ => match record.array::<8>()? {
                [0, .., 0xff, 0xff] => {
                    self.awaiting_text = Some(at);
                    text("")
                }
                [2, .., 0xff, 0xff] => text(ERROR),
                [.., 0xff, 0xff] => text(""),
                double => Value::Number { style, number: f64::from_le_bytes(double) },
            },
        })
    }
}

fn position(record: &mut Record) -> Option<Position> {
    Some((record.short()? + 1, record.short()?))
}
