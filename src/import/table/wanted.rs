//! The fuels and series that are looked for, and the headings that name them.

use std::collections::{BTreeMap, BTreeSet};

use super::fuel_words;
use super::unit::SeriesUnit;
use crate::inputs::Inputs;
use crate::message::{Message, Said};
use crate::pricing::Fuel;
use crate::table::grid::folded;
use crate::table::{Answers, Column, Meaning, Meanings, View, words};

/// What a column of prices holds.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    Fuel(Fuel),
    Series(String),
}

impl Quantity {
    pub fn is_fuel(&self) -> bool {
        matches!(self, Self::Fuel(_))
    }

    pub fn key(&self) -> &str {
        match self {
            Self::Fuel(fuel) => fuel.key(),
            Self::Series(id) => id,
        }
    }

    pub fn name(&self) -> Message {
        match self {
            Self::Fuel(fuel) => fuel.name(),
            Self::Series(id) => id.said(),
        }
    }
}

/// What is looked for.
pub struct Wanted<'a> {
    pub inputs: &'a Inputs,
    pub answers: &'a Answers,
    /// Each series' id by its folded id and names.
    series: BTreeMap<String, &'a str>,
    /// The folded names that several series have, and that so name none.
    shared: BTreeMap<String, BTreeSet<&'a str>>,
}

impl<'a> Wanted<'a> {
    pub fn new(inputs: &'a Inputs, answers: &'a Answers) -> Self {
        let mut shared: BTreeMap<String, BTreeSet<&str>> = BTreeMap::new();
        for (id, name) in inputs.series_names() {
            shared.entry(folded(&name)).or_default().insert(id);
        }
        let mut series = BTreeMap::new();
        for (name, ids) in shared.iter().filter(|(_, ids)| ids.len() == 1) {
            series.extend(ids.first().map(|id| (name.clone(), *id)));
        }
        for (id, label) in inputs.series_labels() {
            series.extend([(folded(&label), id), (folded(id), id)]);
        }
        shared.retain(|name, _| !series.contains_key(name));
        Self { inputs, answers, series, shared }
    }

    /// The names that tell apart the series that a heading could mean. It is empty for most headings.
    pub fn namesakes(&self, word: &str) -> Vec<String> {
        let mut shared = self.shared.iter().rev();
        let Some((_, ids)) = shared.find(|(name, _)| after_name(word, name).is_some()) else {
            return Vec::new();
        };
        let labels = self.inputs.series_labels().into_iter();
        labels.filter(|(id, _)| ids.contains(id)).map(|(_, label)| label).collect()
    }

    pub fn has_namesakes(&self) -> bool {
        !self.shared.is_empty()
    }

    pub fn quantity(&self, key: &str) -> Option<Quantity> {
        let fuel = Fuel::ALL.into_iter().find(|fuel| fuel.key() == key).map(Quantity::Fuel);
        fuel.or_else(|| {
            self.series
                .values()
                .find(|id| id.eq_ignore_ascii_case(key))
                .map(|id| Quantity::Series(id.to_string()))
        })
    }

    pub fn named_by(&self, word: &str) -> Option<Quantity> {
        let series = self.series_in(word).map(|(id, _)| Quantity::Series(id.into()));
        series.or_else(|| fuel_words::fuel(word).map(Quantity::Fuel))
    }

    /// The series whose name a heading starts with, and the brackets or the footnote after that.
    pub fn series_in<'w>(&self, word: &'w str) -> Option<(&str, &'w str)> {
        // Of two names that both fit, the longer sorts later.
        self.series.iter().rev().find_map(|(name, id)| Some((*id, after_name(word, name)?)))
    }

    pub fn unit_of(&self, id: &str) -> SeriesUnit {
        let units: BTreeSet<String> = self.inputs.series_units(id).map(folded).collect();
        let is_agreed = units.len() == 1;
        SeriesUnit(units.into_iter().find(|_| is_agreed).unwrap_or_default())
    }

    /// What `--column` says that a column holds: by its letters, by a heading or by them all.
    pub fn chosen(&self, view: &View, column: &Column) -> Option<Quantity> {
        let others = [column.heading.concat(), view.column_id(column.at).to_lowercase()];
        let is_its = |line| column.heading.contains(line) || others.contains(line);
        let choice = self.answers.columns.iter().find(|choice| is_its(&choice.line))?;
        self.quantity(&choice.what)
    }

    /// What `--means` says that a column holds.
    pub fn meant(&self, meanings: &Meanings, column: &Column) -> Option<Quantity> {
        let texts = column.heading.iter().rev();
        let answers =
            texts.filter_map(|text| meanings.of(text).or(meanings.of(words::unmarked(text).0)));
        answers.flatten().find_map(|meaning| match meaning {
            Meaning::Id(id) => self.quantity(id),
            _ => None,
        })
    }
}

/// The brackets or the footnote that follow `name` in a heading; `None` if it is another name.
fn after_name<'w>(word: &'w str, name: &str) -> Option<&'w str> {
    let rest = word.trim_start_matches(['※', '*', '†']).strip_prefix(name)?;
    let ends_there =
        rest.is_empty() || rest.starts_with(['(', '[', '【', '〔', '※', '*', '注', '†']);
    ends_there.then_some(rest)
}
