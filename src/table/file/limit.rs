//! The limits that keep a file's reading within half a gigabyte of memory.

use crate::message::msg;
use crate::problem::{Place, Problem};

const MEBIBYTE: usize = 1 << 20;

#[derive(Clone, Copy)]
pub enum Limit {
    /// Of a text or one sheet.
    Rows,
    Columns,
    /// Of a whole file.
    Cells,
    /// The bytes of one line of text.
    Line,
    Sheets,
    /// The filled rows of all sheets.
    WorkbookRows,
    /// The bytes in all cells.
    WorkbookText,
    /// What is noted of cells that show otherwise than they are stored.
    Formats,
    /// The bytes of all parts of an archive.
    Unpacked,
    Parts,
}

impl Limit {
    pub const fn most(self) -> usize {
        match self {
            Self::Rows => 200_000,
            Self::Columns => 512,
            Self::Cells => 5_000_000,
            Self::Line => 64 << 10,
            Self::Sheets => 10_000,
            Self::WorkbookRows | Self::Formats => 1_000_000,
            Self::WorkbookText | Self::Unpacked => 64 * MEBIBYTE,
            Self::Parts => 1_000,
        }
    }

    /// Refuses a `count` that is past the limit.
    pub fn admit(self, count: usize, place: impl FnOnce() -> Place) -> Result<(), Problem> {
        if count <= self.most() {
            return Ok(());
        }
        let limit = self.most();
        let mebibytes = limit / MEBIBYTE;
        let cause = match self {
            Self::Rows => msg!("past-row-limit", limit),
            Self::Columns => msg!("past-column-limit", limit),
            Self::Cells => msg!("past-cell-limit", limit),
            Self::Line => msg!("past-line-limit", kibibytes = limit >> 10),
            Self::Sheets => msg!("past-sheet-limit", limit),
            Self::WorkbookRows => msg!("past-workbook-row-limit", limit),
            Self::WorkbookText => msg!("past-text-limit", mebibytes),
            Self::Formats => msg!("past-format-limit", limit),
            Self::Unpacked => msg!("past-unpacked-limit", mebibytes),
            Self::Parts => msg!("past-part-limit", limit),
        };
        Err(place().problem(cause, msg!("copy-table-alone")))
    }
}
