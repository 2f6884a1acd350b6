//! The remembered answers that bear on some files, so that a wrong one can be seen and forgotten.

use super::file::grid::Grid;
use super::file::source::Source;
use super::readings::best_reading;
use super::sheet::Sheet;
use crate::inputs::TableWords;
use crate::problem::Error;

/// It does not depend on what else is read, since a wrong answer can be why a file is refused.
pub fn remembered_for(files: &[Source], known: &[TableWords]) -> Vec<TableWords> {
    if known.is_empty() {
        return Vec::new();
    }
    let in_sheets = |grids: &[Grid]| {
        let visible = grids.iter().filter(|grid| !grid.layout.hidden);
        let sheets = visible.filter_map(|grid| Sheet::read(grid, &[], known).ok());
        let words = Vec::from_iter(sheets.flat_map(|sheet| sheet.remembered));
        match words.is_empty() {
            // Another parting into cells may give the headings.
            true => Err(Error { problems: Vec::new() }.into()),
            false => Ok(words),
        }
    };
    files.iter().flat_map(|file| best_reading(file, in_sheets).unwrap_or_default()).collect()
}
