//! What a form needs to know of the tariffs that a term prices.

use crate::inputs::holders::Holders;
use crate::inputs::load::Inputs;
use crate::inputs::tariff_file::TariffFile;
use crate::pricing::{Area, Row};

/// The file that gets a term, with the areas, rows and terms of every tariff that is made from it.
/// An earlier edit of the same change may make the file.
#[derive(Clone, Debug)]
pub struct Target {
    /// The id of its file.
    pub id: String,
    pub areas: Vec<Area>,
    pub rows: Vec<TargetRow>,
    /// By their ids.
    pub terms: Vec<String>,
}

/// A row that may be yet to be written.
#[derive(Clone, Debug)]
pub struct TargetRow {
    pub id: String,
    pub title: String,
    pub is_per_kwh: bool,
}

impl From<&Row> for TargetRow {
    fn from(row: &Row) -> Self {
        Self { id: row.id.clone(), title: row.title(), is_per_kwh: row.per_kwh() }
    }
}

impl Target {
    pub fn of(inputs: &Inputs, id: &str) -> Self {
        let holders = Holders::of(inputs, &TariffFile::place_of(id));
        let terms = holders.0.iter().flat_map(|tariff| &tariff.terms);
        Self {
            id: id.into(),
            areas: holders.areas(),
            rows: holders.rows().into_iter().map(TargetRow::from).collect(),
            terms: terms.map(|term| term.id.clone()).collect(),
        }
    }

    pub fn uses(&self, id: &str) -> bool {
        self.terms.iter().any(|term| term == id) || self.rows.iter().any(|row| row.id == id)
    }
}
