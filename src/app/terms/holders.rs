//! Which tariffs a file makes, and which tariffs hold a version.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use crate::inputs::Inputs;
use crate::pricing::{Area, Row, Tariff, Term, TermVersion, Version};
use crate::problem::Place;

/// The tariffs that a file makes, from north to south.
pub fn tariffs_of<'a>(inputs: &'a Inputs, file: &str) -> Vec<&'a Tariff> {
    let all = inputs.tariffs.iter().map(|tariff| &**tariff);
    let mut tariffs: Vec<&Tariff> = all.filter(|tariff| tariff.file_id() == file).collect();
    tariffs.sort_by_key(|tariff| tariff.area);
    tariffs
}

/// Places are equal by their line, and several blocks can stand on one.
fn is_same_block(one: &Place, other: &Place) -> bool {
    one.file == other.file && one.key.as_str() == other.key.as_str()
}

/// One tariff's reading of a version, which has that tariff's area filled in.
pub struct Holder<'a> {
    pub tariff: &'a Tariff,
    pub term: &'a Term,
    pub version: &'a Version<TermVersion>,
}

/// Every tariff that has a version, in its own file or through an include.
pub struct Holders<'a>(pub Vec<Holder<'a>>);

impl<'a> Holders<'a> {
    pub fn of(inputs: &'a Inputs, block: &Place) -> Self {
        let mut holders = Vec::new();
        for tariff in &inputs.tariffs {
            for term in &tariff.terms {
                let mut versions = term.versions.versions().iter();
                let held = versions.find(|version| is_same_block(&version.place, block));
                holders.extend(held.map(|version| Holder { tariff, term, version }));
            }
        }
        holders.sort_by_key(|holder| holder.tariff.area);
        Self(holders)
    }

    /// A file that others include may lack terms that its formula reads.
    pub fn fullest(&self) -> Option<&Holder<'a>> {
        self.0.iter().max_by_key(|holder| holder.tariff.terms.len())
    }

    pub fn tariffs(&self) -> impl Iterator<Item = &'a Tariff> {
        self.0.iter().map(|holder| holder.tariff)
    }

    pub fn areas(&self) -> Vec<Area> {
        let areas: BTreeSet<Area> = self.tariffs().filter_map(|tariff| tariff.area).collect();
        areas.into_iter().collect()
    }

    /// The rows of all the tariffs, each once.
    pub fn rows(&self) -> Vec<&'a Row> {
        let rows = self.tariffs().flat_map(|tariff| &tariff.rows);
        let by_id: IndexMap<&str, &Row> = rows.map(|row| (row.id.as_str(), row)).collect();
        by_id.into_values().collect()
    }

    /// Whether a value of the formula is in per cent. Each area holds only its own entry.
    pub fn is_percent(&self, value: &str) -> bool {
        let methods = self.0.iter().flat_map(|holder| &holder.version.terms);
        let formulas = methods.filter_map(|terms| terms.method.own_formula());
        let mut values = formulas.flat_map(|formula| formula.values.values());
        values.any(|own| own.id == value && own.definition.is_percent())
    }

    /// The names of the tariff files other than `file`.
    pub fn names_besides(&self, file: &str) -> Vec<&'a str> {
        names_besides(self.tariffs(), file)
    }
}

/// The names of the tariff files that include `file`.
pub fn includers<'a>(inputs: &'a Inputs, file: &str) -> Vec<&'a str> {
    let all = inputs.tariffs.iter().map(|tariff| &**tariff);
    names_besides(all.filter(|tariff| tariff.is_made_from(file)), file)
}

/// The names of the files that make `tariffs`, other than `file`.
pub fn names_besides<'a>(tariffs: impl Iterator<Item = &'a Tariff>, file: &str) -> Vec<&'a str> {
    let others = tariffs.filter(|tariff| tariff.file_id() != file);
    let names: IndexSet<&str> = others.map(Tariff::family_name).collect();
    names.into_iter().collect()
}
