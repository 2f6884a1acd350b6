//! What a recipe needs to know of the tariff that gets its term.

use std::collections::BTreeSet;

use crate::inputs::Inputs;
use crate::pricing::Area;

/// The file that gets the term, with the areas, rows and terms of every tariff that is made from it.
/// An earlier edit of the same save may make the file.
pub struct Target {
    /// The id of its file.
    pub id: String,
    pub areas: Vec<Area>,
    pub rows: Vec<TargetRow>,
    /// By their ids.
    pub terms: Vec<String>,
}

pub struct TargetRow {
    pub id: String,
    pub title: String,
    pub is_per_kwh: bool,
}

impl Target {
    pub fn of(inputs: &Inputs, id: &str) -> Self {
        let tariffs = Vec::from_iter(inputs.tariffs.iter().filter(|it| it.is_made_from(id)));
        let areas = BTreeSet::from_iter(tariffs.iter().filter_map(|tariff| tariff.area));
        let mut rows: Vec<TargetRow> = Vec::new();
        for row in tariffs.iter().flat_map(|tariff| &tariff.rows) {
            if rows.iter().all(|known| known.id != row.id) {
                rows.push(TargetRow {
                    id: row.id.clone(),
                    title: row.title(),
                    is_per_kwh: row.per_kwh(),
                });
            }
        }
        let terms = tariffs.iter().flat_map(|tariff| &tariff.terms);
        Self {
            id: id.into(),
            areas: areas.into_iter().collect(),
            rows,
            terms: terms.map(|term| term.id.clone()).collect(),
        }
    }

    pub(super) fn uses(&self, id: &str) -> bool {
        self.terms.iter().any(|term| term == id) || self.rows.iter().any(|row| row.id == id)
    }
}
