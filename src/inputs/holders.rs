//! Which tariffs hold a version of a term.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use super::load::Inputs;
use super::tariff_file::TariffFile;
use crate::pricing::{Area, Row, Tariff};
use crate::problem::Place;

/// Every tariff that has a block, in its own file or through an include, from north to south.
pub struct Holders<'a>(pub Vec<&'a Tariff>);

impl<'a> Holders<'a> {
    /// `block` may be one that is yet to be written, or the top of its file.
    pub fn of(inputs: &'a Inputs, block: &Place) -> Self {
        let file = TariffFile::id_of(block);
        let all = inputs.tariffs.iter().map(|tariff| &**tariff);
        let mut tariffs = Vec::from_iter(all.filter(|tariff| tariff.is_made_from(file)));
        tariffs.sort_by_key(|tariff| Area::north_to_south(tariff.area));
        Self(tariffs)
    }

    pub fn areas(&self) -> Vec<Area> {
        Vec::from_iter(BTreeSet::from_iter(self.0.iter().filter_map(|tariff| tariff.area)))
    }

    /// The rows of all the tariffs, each once.
    pub fn rows(&self) -> Vec<&'a Row> {
        let rows = self.0.iter().flat_map(|tariff| &tariff.rows);
        let by_id: IndexMap<&str, &Row> = rows.map(|row| (row.id.as_str(), row)).collect();
        by_id.into_values().collect()
    }

    /// The names of their files, other than that of the id `file`.
    pub fn names_besides(&self, file: &str) -> Vec<&'a str> {
        let others = self.0.iter().filter(|tariff| tariff.file_id() != file);
        Vec::from_iter(IndexSet::<&str>::from_iter(others.map(|tariff| tariff.family_name())))
    }
}
