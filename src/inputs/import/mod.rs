//! Files that `import` takes, told apart by their content.

mod averages;
pub mod customs;
mod grid;
pub mod spot;
mod xlsx;

use std::collections::BTreeSet;
use std::path::Path;

use chrono::NaiveDate;

use super::edit::Entry;
use super::text::read_limited;
use crate::disk;
use crate::pricing::{FuelFormula, Month, Period, WindowRule};
use crate::problem::{Place, Problem, Result};
use grid::Grid;

/// The largest file, in MiB. A year of spot prices takes 2.2.
const FILE_LIMIT: u64 = 32;

pub enum Imported {
    Averages(Vec<Entry>),
    Customs(customs::Statistics),
    Spot(spot::SpotFile),
}

/// Reads a file. `window_of` gives the window of a billing month.
pub fn read(
    path: &Path,
    window_of: &impl Fn(Month) -> Result<Period, Problem>,
) -> Result<Imported> {
    let name = path.display().to_string();
    recognise(&read_limited(path, &name, FILE_LIMIT)?, &name, window_of)
}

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

impl super::Inputs {
    /// The formulas of a billing month's notices, each with its window.
    pub fn formulas_of(&self, month: Month) -> Vec<(Period, &FuelFormula)> {
        let issued = self.notices.iter().filter(|notice| notice.period.contains(month));
        issued
            .flat_map(|notice| notice.tariffs())
            .flat_map(|tariff| tariff.windows(month))
            .collect()
    }

    /// The window that a billing month's prices are for. Where tariffs differ, the usual one.
    pub fn window_of(&self, month: Month) -> Result<Period, Problem> {
        let windows: BTreeSet<Period> =
            self.formulas_of(month).into_iter().map(|(window, _)| window).collect();
        let (windows, standard) = (Vec::from_iter(windows), WindowRule::STANDARD.window(month));
        match windows[..] {
            [only] => Ok(only),
            _ if windows.is_empty() || windows.contains(&standard) => Ok(standard),
            _ => Err(Problem::new(
                format!(
                    "the tariffs use several windows for {month}, such as {} and {}",
                    windows[0], windows[1]
                ),
                "name the window: `add --window`, or a 算定期間 column",
            )),
        }
    }
}

/// Days as ranges: `2018-09-07..2018-09-26, 2018-10-01`.
fn day_ranges(days: &[NaiveDate]) -> String {
    let runs = days.chunk_by(|day, next| day.succ_opt() == Some(*next));
    let run = |run: &[NaiveDate]| match run {
        [first, .., last] => format!("{first}..{last}"),
        _ => run[0].to_string(),
    };
    runs.map(run).collect::<Vec<_>>().join(", ")
}
