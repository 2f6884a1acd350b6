//! Which tariffs read which series, and what each series is called.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::Inputs;
use crate::pricing::{Method, SeriesRef, Tariff};

/// One place where a tariff reads a series.
struct Reading<'a> {
    tariff: &'a Tariff,
    series: &'a SeriesRef,
    label: &'a str,
}

impl Reading<'_> {
    fn name(&self) -> String {
        match self.tariff.area.filter(|_| self.series.is_by_area()) {
            Some(area) => format!("{}（{}）", self.label, area.japanese()),
            None => self.label.into(),
        }
    }
}

fn methods(tariff: &Tariff) -> impl Iterator<Item = &Method> {
    let versions = tariff.terms.iter().flat_map(|term| term.versions.versions());
    versions.flat_map(|version| &version.terms).map(|terms| &terms.method)
}

impl Inputs {
    fn readings(&self) -> impl Iterator<Item = Reading<'_>> {
        let all = self.tariffs.iter().flat_map(|tariff| {
            let read = methods(tariff).flat_map(Method::series);
            read.map(move |(series, label)| Reading { tariff, series, label })
        });
        all.filter(|reading| !reading.series.lacks_its_area())
    }

    /// The tariffs that read a series, once for each version that does.
    pub fn tariffs_reading(&self, id: &str) -> impl Iterator<Item = &Tariff> {
        let readings = self.readings().filter(move |reading| reading.series.id == id);
        readings.map(|reading| reading.tariff)
    }

    /// The names of their files.
    pub fn series_readers(&self, id: &str) -> IndexSet<&str> {
        self.tariffs_reading(id).map(Tariff::family_name).collect()
    }

    /// Each series that a tariff reads or that has a file, with what each calls it.
    pub fn series_names(&self) -> impl Iterator<Item = (&str, String)> {
        let read = self.readings().map(|reading| (reading.series.id.as_str(), reading.name()));
        read.chain(self.facts.series.iter().map(|(id, series)| (id.as_str(), series.name.clone())))
    }

    /// Each unit that a tariff or its own file gives a series.
    pub fn series_units(&self, id: &str) -> impl Iterator<Item = &str> {
        let methods = self.tariffs.iter().flat_map(|tariff| methods(tariff));
        let in_file = self.facts.series.get(id).and_then(|series| series.unit.as_deref());
        methods.flat_map(move |method| method.units_of_series(id)).chain(in_file)
    }

    /// One name for each series, which no other has. Namesakes get the names of the tariffs that
    /// read them, and then a number if that is not enough.
    pub fn series_labels(&self) -> BTreeMap<&str, String> {
        let names: BTreeMap<&str, String> = self.series_names().collect();
        let mut taken = BTreeSet::new();
        let mut labels = BTreeMap::new();
        for (id, name) in &names {
            let has_namesake = names.iter().any(|(other, same)| other != id && same == name);
            let usual = if has_namesake { self.with_readers(id, name) } else { name.clone() };
            let mut label = usual.clone();
            let mut number = 1;
            while !taken.insert(label.clone()) {
                number += 1;
                label = format!("{usual}（{number}）");
            }
            labels.insert(*id, label);
        }
        labels
    }

    fn with_readers(&self, id: &str, name: &str) -> String {
        let readers = Vec::from_iter(self.series_readers(id));
        if readers.is_empty() {
            name.into()
        } else {
            format!("{name}（{}）", readers.join("、"))
        }
    }
}
