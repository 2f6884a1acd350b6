//! A document as HTML, PDF and CSV, and a calculation as a workbook. No arithmetic.

pub mod csv;
pub mod html;
mod palette;
pub mod pdf;
pub mod workbook;

use crate::inputs::Brand;
use crate::notice::{Composed, Templates};
use crate::problem::Result;

pub const HTML_FILE: &str = "index.html";
pub const PDF_FILE: &str = "notice.pdf";
pub const CSV_FILE: &str = "figures.csv";
pub const WORKBOOK_FILE: &str = "workbook.xlsx";

/// A notice's files by name.
pub type Files = Vec<(&'static str, Vec<u8>)>;

/// The three files of a notice. `dated` becomes the PDF's creation date.
pub fn notice(
    composed: &Composed,
    brand: &Brand,
    templates: &Templates,
    engine: &pdf::Engine,
    dated: chrono::NaiveDate,
) -> Result<Files> {
    Ok(vec![
        (
            HTML_FILE,
            html::page(&composed.document, brand, templates, html::Kind::Notice)?.into_bytes(),
        ),
        (PDF_FILE, engine.render(&composed.document, brand, templates, dated)?),
        (CSV_FILE, csv::figures(composed.figures.values())),
    ])
}
