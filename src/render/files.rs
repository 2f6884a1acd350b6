//! The files of one notice.

use super::names::{CSV_FILE, HTML_FILE, PDF_FILE};
use super::{csv, html, pdf};
use crate::inputs::Brand;
use crate::notice::{Composed, Templates};
use crate::problem::Result;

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
    let page = html::page(&composed.document, brand, templates, html::Kind::Notice)?;
    let pdf = engine.render(&composed.document, brand, templates, dated)?;
    let figures = csv::figures(composed.figures.values());
    Ok(vec![(HTML_FILE, page.into_bytes()), (PDF_FILE, pdf), (CSV_FILE, figures)])
}
