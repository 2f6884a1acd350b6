//! Reads a file of the exchange's half-hourly spot results.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use chrono::NaiveDate;
use csv::StringRecord;
use rust_decimal::Decimal;

use crate::message::{Message, msg};
use crate::pricing::{Area, SpotKey, spelling};
use crate::problem::{Error, Problem, Result};
use crate::table::grid::{Grid, HEADER_ROWS, Line};

/// A day and a half hour of it, from 0.
pub type Slot = (NaiveDate, usize);

/// The prices of one file or sheet.
pub struct SpotFile {
    pub(super) name: Arc<str>,
    pub(super) sha256: String,
    /// Each area's column, if the file has it.
    pub(super) columns: BTreeMap<Area, usize>,
    /// In time order, and never empty. Prices stay text until a window needs them.
    lines: Vec<(Slot, StringRecord)>,
}

impl SpotFile {
    pub fn account(&self) -> Message {
        msg!("spot-read", name = self.name, first = self.first_day(), last = self.last_day())
    }

    pub(super) fn span(&self) -> RangeInclusive<Slot> {
        self.lines[0].0..=self.lines[self.lines.len() - 1].0
    }

    pub(super) fn first_day(&self) -> NaiveDate {
        self.span().start().0
    }

    pub(super) fn last_day(&self) -> NaiveDate {
        self.span().end().0
    }

    pub(super) fn touches(&self, key: &SpotKey) -> bool {
        self.first_day() <= key.last && key.first <= self.last_day()
    }

    /// The area's cell in each line that is for `slot`.
    pub(super) fn cells(&self, slot: Slot, area: Area) -> impl Iterator<Item = &str> {
        let from = self.lines.partition_point(|(other, _)| *other < slot);
        let lines = self.lines[from..].iter().take_while(move |(other, _)| *other == slot);
        lines.map(move |(_, cells)| {
            self.columns.get(&area).and_then(|at| cells.get(*at)).unwrap_or_default()
        })
    }
}

/// Set for a file of the exchange's that has no spot prices, such as the intraday market's.
pub fn other_market(grid: &Grid) -> Option<Problem> {
    let line = grid.rows.iter().take(HEADER_ROWS).find(|line| has_day_heading(line))?;
    let headings = line.headings();
    let has = |word: &str| headings.iter().any(|heading| heading.contains(word));
    let kind = if has("プライス") && has("時刻コード") {
        return None;
    } else if ["始値", "高値", "終値"].into_iter().any(has) {
        msg!("intraday-results")
    } else if ["時刻コード", "商品コード", "da-24", "ttv"].into_iter().any(has) {
        msg!("other-exchange-file")
    } else {
        return None;
    };
    Some(grid.place(line).refuse(msg!("not-a-spot-file", kind)))
}

fn has_day_heading(line: &Line) -> bool {
    let words = ["受渡日", "年月日", "電力受渡日"];
    line.headings().iter().any(|heading| words.contains(&heading.as_str()))
}

/// `None` if the grid has no header of a spot file.
pub fn read(grid: &Grid, sha256: impl FnOnce() -> String) -> Result<Option<SpotFile>> {
    let Some(header) = grid.rows.iter().take(HEADER_ROWS).find_map(Header::of) else {
        return Ok(None);
    };
    let mut days = Days::default();
    let rows = grid.rows.iter().filter(|line| header.has_prices_in(line));
    let mut lines = Error::gather(rows.map(|line| {
        let refuse = |cause| grid.place(line).problem(cause, msg!("correct-row-or-download"));
        let day = days.read(line.cell(header.day)).map_err(refuse)?;
        if grid.sheet.is_none() && header.is_cut_short(line) {
            return Err(refuse(msg!("row-is-cut-short")).into());
        }
        let half_hour = half_hour(line.cell(header.time_code)).map_err(refuse)?;
        Ok(((day, half_hour), line.cells.clone()))
    }))?;
    if lines.is_empty() {
        let place = grid.place(header.line);
        return Err(place.problem(msg!("spot-without-prices"), msg!("download-file-again")).into());
    }
    lines.sort_by_key(|(slot, _)| *slot);
    Ok(Some(SpotFile { name: grid.name.clone(), sha256: sha256(), columns: header.areas, lines }))
}

/// A spot file's line of headings, and the columns that it names.
struct Header<'a> {
    line: &'a Line,
    day: usize,
    time_code: usize,
    areas: BTreeMap<Area, usize>,
}

impl<'a> Header<'a> {
    fn of(line: &'a Line) -> Option<Self> {
        let headings = line.headings();
        let day = headings.iter().position(|text| text == "受渡日" || text == "年月日")?;
        let time_code = headings.iter().position(|text| text == "時刻コード")?;
        let mut areas = BTreeMap::new();
        for area in Area::all() {
            // The old layout names each area again under 回避可能原価.
            let is_price =
                |text: &String| text.contains("プライス") && text.contains(area.japanese());
            if let Some(column) = headings.iter().position(is_price) {
                areas.insert(area, column);
            }
        }
        Some(Self { line, day, time_code, areas })
    }

    /// Whether `line` is below the header, and neither a note nor the header over again.
    fn has_prices_in(&self, line: &Line) -> bool {
        let code = line.cell(self.time_code);
        let filled = line.cells.iter().filter(|cell| !cell.is_empty());
        let is_note = code.is_empty() && filled.count() == 1;
        line.number > self.line.number && !is_note && code != self.line.cell(self.time_code)
    }

    /// Whether the line ends early, at or before a price.
    fn is_cut_short(&self, line: &Line) -> bool {
        let width = line.cells.len();
        width < self.line.cells.len() && self.areas.values().any(|column| column + 1 >= width)
    }
}

/// Reads a day once for its 48 lines.
#[derive(Default)]
struct Days<'a> {
    last: Option<(&'a str, NaiveDate)>,
}

impl<'a> Days<'a> {
    fn read(&mut self, text: &'a str) -> Result<NaiveDate, Message> {
        let day = match self.last {
            Some((last_text, day)) if last_text == text => day,
            _ => spelling::date(text)?,
        };
        self.last = Some((text, day));
        Ok(day)
    }
}

/// Time code 1 is half hour 0.
fn half_hour(time_code: &str) -> Result<usize, Message> {
    let code = spelling::amount(time_code).ok().filter(Decimal::is_integer);
    match code.map(usize::try_from) {
        Some(Ok(code @ 1..=48)) => Ok(code - 1),
        _ => Err(msg!("bad-time-code")),
    }
}
