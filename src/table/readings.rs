//! A text may be parted into cells in several ways. The one that gives a table is the right one.

use super::file::grid::Grid;
use super::file::source::{Source, other_readings, sheets};
use super::question::Stop;

/// What `read` makes of the first parting that leads anywhere; or else the likeliest one's error.
pub fn best_reading<T>(
    file: &Source,
    read: impl Fn(&[Grid]) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let leads_on = |found: &Result<T, Stop>| !matches!(found, Err(Stop::Refuse(_)));
    let first = sheets(file).map_err(Stop::from).and_then(|grids| read(&grids));
    if leads_on(&first) {
        return first;
    }
    let mut others = other_readings(file).map(|grid| read(&[grid]));
    others.find(leads_on).unwrap_or(first)
}
