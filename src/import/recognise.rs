//! Files that `import` takes, told apart by their content.

use std::path::Path;

use super::grid::Grid;
use super::{averages, customs, spot, xlsx};
use crate::disk;
use crate::inputs::edit::WindowPrices;
use crate::inputs::text::read_limited;
use crate::pricing::{Month, Period};
use crate::problem::{Place, Problem, Result};

/// The largest file, in MiB. A year of spot prices takes 2.2.
const FILE_LIMIT: u64 = 32;

pub enum Imported {
    Averages(Vec<WindowPrices>),
    Customs(customs::Statistics),
    Spot(spot::SpotFile),
}

/// A file's content, and what to call it in messages.
pub struct Source {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, Problem> {
        let name = path.display().to_string();
        Ok(Self { bytes: read_limited(path, &name, FILE_LIMIT)?, name })
    }
}

/// `window_of` gives the window of a billing month.
pub fn recognise(
    bytes: &[u8],
    name: &str,
    window_of: &impl Fn(Month) -> Result<Period, Problem>,
) -> Result<Imported> {
    let grids = match bytes {
        [b'P', b'K', 3, 4, ..] => xlsx::read(bytes, name)?,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            let message = "this is an old .xls workbook, or one with a password";
            return Err(Place::file(name)
                .problem(message, "save it as .xlsx without a password, or as CSV")
                .into());
        }
        _ => vec![Grid::from_text(bytes, name)?],
    };
    let mut tables = Vec::new();
    for grid in &grids {
        if let Some(file) = spot::read(grid, || disk::sha256(bytes)) {
            return Ok(Imported::Spot(file?));
        } else if let Some(statistics) = customs::read(grid) {
            return Ok(Imported::Customs(statistics?));
        }
        tables.extend(averages::read(grid, window_of));
    }
    if tables.is_empty() {
        return Err(Place::file(name)
            .problem(
                "found no header of a table of averages, a spot file or the customs statistics",
                "a table of averages needs a header row with 適用月 or 算定期間, and 原油, LNG and 石炭",
            )
            .into());
    }
    Ok(Imported::Averages(crate::Error::gather(tables)?.concat()))
}
