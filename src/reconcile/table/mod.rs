//! Finds stated prices in a sheet: a list with a price on each line, or a grid of months against
//! tariffs. Either may lie on its side. Names stay text here.

mod cells;
mod grid;
mod headings;
mod list;

pub use cells::{Found, Naming, WrittenPrice};
pub use headings::{Named, without_unit};

use crate::import::table::View;
use crate::problem::{Place, Result};
use crate::table::grid::{Grid, too_large};

/// `None` if the sheet has no such table.
pub fn find(sheet: &Grid) -> Result<Option<Found>> {
    if sheet.rows.is_empty() {
        return Ok(None);
    }
    let upright = View::of(sheet).ok_or_else(|| too_large(Place::file(sheet.name.clone())))?;
    if let Some(found) = list::read(&upright)? {
        return Ok(Some(found));
    }
    let turned = upright.turned();
    if let Some(found) = list::read(&turned)? {
        return Ok(Some(found));
    }
    let mut views = [&upright, &turned];
    views.sort_by_cached_key(|view| std::cmp::Reverse(grid::months_down(view)));
    views.into_iter().find_map(|view| grid::read(view).transpose()).transpose()
}
