//! An Excel 97 workbook. Not by calamine, which holds every sheet as a dense range, so that two far
//! cells take half a gigabyte, and does not tell what is hidden.

use std::collections::{BTreeMap, HashMap};
use std::io::{Cursor, Read};

use chrono::{Days, NaiveDate};

use super::biff::{self, Record};
use super::grid::{Grid, Position, Workbook};
use super::number_format::{Format, text_of};
use super::zipped::damaged;
use crate::message::msg;
use crate::problem::{Place, Problem};

const BEGIN: u16 = 0x809;
const END: u16 = 0x0a;
const BIFF8: usize = 0x600;

/// What all sheets share.
#[derive(Default)]
struct Globals {
    strings: Vec<String>,
    formats: Vec<Format>,
    /// Each worksheet's start in the stream, whether it is hidden, and its name.
    sheets: BTreeMap<usize, (bool, String)>,
    from_1904: bool,
}

pub fn read(bytes: &[u8], name: &str) -> Result<Vec<Grid>, Problem> {
    let unsupported = || Place::file(name).refuse(msg!("unsupported-xls"));
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes))
        .map_err(|error| damaged(name, "old .xls", &error))?;
    let mut stream = Vec::new();
    let reading = file
        .open_stream("Workbook")
        .map_err(|_| unsupported())?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream);
    reading.map_err(|error| damaged(name, "old .xls", &error))?;
    let (globals, mut book, mut read_up_to) =
        (globals(&stream).ok_or_else(unsupported)?, Workbook::default(), 0);
    for (start, (hidden, sheet)) in &globals.sheets {
        book.layout.hidden = *hidden;
        // Sheets lie one after another, so none is read twice.
        let mut next =
            stream.get(*start..).filter(|_| !hidden && *start >= read_up_to).and_then(biff::record);
        let (mut depth, mut awaiting_text, place) = (0, None, format!("{name}[{sheet}]"));
        read_up_to = read_up_to.max(*start);
        while let Some(mut record) = next {
            next = record.following();
            read_up_to += 4 + record.remaining();
            // A chart on the sheet is a stream within the stream.
            depth += i32::from(record.kind == BEGIN) - i32::from(record.kind == END);
            match depth {
                ..=0 => break,
                1 => {
                    let cells = globals
                        .cells(&mut record, &mut book, &mut awaiting_text)
                        .ok_or_else(|| damaged(name, "old .xls", &sheet))?;
                    cells.iter().try_for_each(|(at, text)| book.put(&place, *at, text))?;
                }
                _ => {}
            }
        }
        book.end_sheet(name, sheet);
    }
    Ok(book.grids)
}

/// `None` if the workbook is encrypted, older or cut short.
fn globals(stream: &[u8]) -> Option<Globals> {
    let (mut globals, mut codes, mut record) =
        (Globals::default(), HashMap::new(), biff::record(stream)?);
    (record.kind == BEGIN && record.short()? == BIFF8).then_some(())?;
    while record.kind != END {
        match record.kind {
            0x2f => return None,
            0x22 => globals.from_1904 = record.short()? == 1,
            0x41e => {
                codes.insert(record.short()?, Format::of(0, Some(&record.counted_text()?)));
            }
            0xe0 => {
                let id = record.short().and(record.short())?;
                globals
                    .formats
                    .push(codes.get(&id).copied().unwrap_or(Format::of(id as u32, None)));
            }
            0x85 => {
                let (start, [state, kind, length]) = (record.long()? as usize, record.array()?);
                let name = record.text(length.into())?;
                globals.sheets.extend((kind == 0).then_some((start, (state & 3 != 0, name))));
            }
            0xfc => {
                let count = record.long().and(record.long())? as usize;
                globals.strings = std::iter::from_fn(|| record.counted_text())
                    .take(count.min(super::grid::MAX_CELLS))
                    .collect();
            }
            _ => {}
        }
        record = record.following()?;
    }
    Some(globals)
}

impl Globals {
    /// The cells that a record of a sheet gives. What it says of the layout goes into `book`.
    fn cells(
        &self,
        record: &mut Record,
        book: &mut Workbook,
        awaiting_text: &mut Option<Position>,
    ) -> Option<Vec<(Position, String)>> {
        match record.kind {
            0x208 => {
                let (row, [.., flags]) = (record.short()? + 1, record.array::<11>()?);
                book.layout.hidden_rows.extend((flags & 0x20 != 0).then_some(row..=row));
            }
            0x7d => {
                let (first, last, [.., flags]) =
                    (record.short()?, record.short()?, record.array::<5>()?);
                book.layout.hidden_columns.extend((flags & 1 != 0).then_some(first..=last));
            }
            0xe5 => {
                for _ in 0..record.short()? {
                    let [top, bottom, left, right] =
                        [record.short()?, record.short()?, record.short()?, record.short()?];
                    book.layout.merged.push(((top + 1, left), (bottom + 1, right)));
                }
            }
            0x207 => return Some(Vec::from_iter(awaiting_text.take().zip(record.counted_text()))),
            0xbd => {
                let (row, first) = (record.short()? + 1, record.short()?);
                let columns = first..first + record.remaining() / 6;
                return columns
                    .map(|column| {
                        Some((
                            (row, column),
                            self.number(
                                book,
                                (row, column),
                                record.short()?,
                                record.packed_number()?,
                            ),
                        ))
                    })
                    .collect();
            }
            kind @ (0xfd | 0x204 | 0x203 | 0x27e | 0x205 | 0x06) => {
                let (at, style) = ((record.short()? + 1, record.short()?), record.short()?);
                let text = match kind {
                    0xfd => self.strings.get(record.long()? as usize)?.clone(),
                    0x204 => record.counted_text()?,
                    0x27e => self.number(book, at, style, record.packed_number()?),
                    0x205 => if record.array::<2>()?[1] == 1 { "#N/A" } else { "" }.into(),
                    // A formula's result is a double, unless its last bytes mark another kind.
                    _ => match record.array::<8>()? {
                        [0, .., 0xff, 0xff] => {
                            *awaiting_text = Some(at);
                            String::new()
                        }
                        [kind, .., 0xff, 0xff] => if kind == 2 { "#N/A" } else { "" }.into(),
                        double => self.number(book, at, style, f64::from_le_bytes(double)),
                    },
                };
                return Some(vec![(at, text)]);
            }
            _ => {}
        }
        Some(Vec::new())
    }

    fn number(&self, book: &mut Workbook, at: Position, style: usize, number: f64) -> String {
        let format = self.formats.get(style).copied().unwrap_or(Format::General);
        let epoch = if self.from_1904 {
            NaiveDate::from_ymd_opt(1904, 1, 1)
        } else {
            NaiveDate::from_ymd_opt(1899, 12, 30)
        };
        if format == Format::YearlessDate {
            book.layout.yearless.insert(at);
        }
        let is_date = matches!(format, Format::Date | Format::YearlessDate);
        match epoch.filter(|_| is_date && (1.0..100_000.0).contains(&number)) {
            Some(epoch) => (epoch + Days::new(number as u64)).to_string(),
            None => {
                let text = text_of(number);
                book.show(at, &text, format.places());
                text
            }
        }
    }
}
