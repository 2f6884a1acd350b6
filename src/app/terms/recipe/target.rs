//! What a recipe needs to know of the tariff that gets its term.

use crate::pricing::{Area, Tariff};

/// The tariff that gets the term. Its file may be made by an earlier edit of the same save.
pub struct Target {
    /// The id of its file.
    pub id: String,
    pub areas: Vec<Area>,
    pub rows: Vec<TargetRow>,
    /// The ids of the terms that it has.
    pub terms: Vec<String>,
}

pub struct TargetRow {
    pub id: String,
    pub title: String,
    pub is_per_kwh: bool,
}

impl Target {
    /// `tariffs` are all those that the file `id` makes.
    pub fn of(id: &str, tariffs: &[&Tariff]) -> Self {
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
            areas: tariffs.iter().filter_map(|tariff| tariff.area).collect(),
            rows,
            terms: terms.map(|term| term.id.clone()).collect(),
        }
    }

    pub(super) fn uses(&self, id: &str) -> bool {
        self.terms.iter().any(|term| term == id) || self.rows.iter().any(|row| row.id == id)
    }
}
