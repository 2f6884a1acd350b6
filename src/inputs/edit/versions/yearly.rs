//! A series' values by fiscal year.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rust_decimal::Decimal;
use toml_edit::{DocumentMut, Item, table, value};

use super::outline::{Column, Grid, Line, Role};
use crate::inputs::changes::{Changes, number};
use crate::inputs::edit::keyed::Edit;
use crate::inputs::edit::setting::{Entry, Setting};
use crate::inputs::holders::Holders;
use crate::inputs::ids;
use crate::inputs::keys::definition;
use crate::inputs::load::Inputs;
use crate::message::{Message, msg};
use crate::pricing::{Area, Month, Param, Period, Term, Version, series_file};
use crate::problem::{Place, Problem};

/// The twelve months from an April.
#[derive(Clone, Copy, Debug)]
pub struct FiscalYear(Month);

impl FiscalYear {
    /// `None` if it has a month that no file can hold.
    pub fn new(year: i32) -> Option<Self> {
        Month::new(year.checked_add(1)?, 3).and(Month::new(year, 4)).map(Self)
    }

    pub fn of(month: Month) -> Self {
        let since_april = (month - 3).number() as i32 - 1;
        Self(month - since_april)
    }

    /// The year of its April.
    pub fn number(self) -> i32 {
        self.0.year()
    }

    pub fn months(self) -> Period {
        Period { first: self.0, last: self.0 + 11 }
    }

    /// `count` years from the one that is numbered `first`.
    pub fn run(first: i32, count: i32) -> Vec<Self> {
        (0..count).filter_map(|later| Self::new(first.checked_add(later)?)).collect()
    }
}

fn recorded<'a>(inputs: &'a Inputs, series: &str) -> &'a [Version<Param>] {
    inputs.facts.series.get(series).map_or(&[], |series| series.values.versions())
}

/// The series that one value of a formula reads.
pub struct YearlyValues<'a> {
    pub label: &'a str,
    pub unit: Option<&'a str>,
    /// The id of each, by its area; or by `None` if all areas read it.
    pub series: BTreeMap<Option<Area>, &'a str>,
}

impl<'a> YearlyValues<'a> {
    /// What any version of a term reads, in any tariff that has that version.
    pub fn of(inputs: &'a Inputs, term: &Term) -> Vec<Self> {
        let mut all: IndexMap<&str, Self> = IndexMap::new();
        for version in term.versions.versions() {
            for tariff in Holders::of(inputs, &version.place).0 {
                let own =
                    tariff.term(&term.id).and_then(|it| it.versions.terms(version.period.first));
                let read = own.into_iter().flat_map(|terms| terms.method.series());
                for (series, label) in read.filter(|(series, _)| !series.lacks_its_area()) {
                    let unit = inputs.series_units(&series.id).next();
                    let blank = Self { label, unit, series: BTreeMap::new() };
                    let area = tariff.area.filter(|_| series.is_by_area());
                    all.entry(&series.written).or_insert(blank).series.insert(area, &series.id);
                }
            }
        }
        all.into_values().collect()
    }

    /// Whether a series that `term` reads is set by the year: it has a whole year's value, or it
    /// has none yet and the term is per kW.
    pub fn suits(inputs: &Inputs, term: &Term, series: &str) -> bool {
        let values = recorded(inputs, series);
        let is_a_year = |it: &Version<Param>| it.period == FiscalYear::of(it.period.first).months();
        if values.is_empty() { term.per_kw() } else { values.iter().any(is_a_year) }
    }

    /// Each cell reads as a [`YearlyRate`].
    pub fn grid(&self, inputs: Option<&Inputs>, years: &[FiscalYear]) -> Grid {
        let cell = |area: &Option<Area>, id: &str, year: FiscalYear| {
            let place = Place::file("rates").under(id).under(year.number());
            let label = msg!("yearly-rate", year = year.number());
            let mut cell = Setting::new(place, label, definition::VALUE.holds).optional();
            cell.unit = self.unit.map(|unit| Message::Plain(unit.into()));
            cell.of_owner(line_name(*area)).holding(inputs.and_then(|it| value_of(it, id, year)))
        };
        let column = |year: &FiscalYear| {
            let cells = self.series.iter().map(|(area, id)| cell(area, id, *year));
            Column::new(msg!("yearly-year", year = year.number()), Line::new(Role::Fixed, cells))
        };
        Grid {
            rows: self.series.keys().copied().map(line_name).collect(),
            columns: years.iter().map(column).collect(),
            note: Some(msg!("yearly-note")),
        }
    }

    /// The values that hold for a part of a year, and that so no cell can show.
    pub fn partial(
        &self,
        inputs: &Inputs,
        years: &[FiscalYear],
    ) -> Vec<(Message, Period, Decimal)> {
        let mut partial = Vec::new();
        for (area, id) in &self.series {
            for year in years.iter().filter(|year| value_of(inputs, id, **year).is_none()) {
                let values = values_in(inputs, id, *year).into_iter();
                partial.extend(values.map(|(months, value)| (line_name(*area), months, value)));
            }
        }
        partial
    }
}

fn line_name(area: Option<Area>) -> Message {
    area.map_or(msg!("yearly-all-areas"), Area::name)
}

/// What is recorded in a year, each with its months.
fn values_in(inputs: &Inputs, series: &str, year: FiscalYear) -> Vec<(Period, Decimal)> {
    let in_year =
        |it: &Version<Param>| Some((it.period.overlap(year.months())?, it.terms.as_ref()?.value));
    recorded(inputs, series).iter().filter_map(in_year).collect()
}

/// `None` unless all the year's months have the same value.
fn value_of(inputs: &Inputs, series: &str, year: FiscalYear) -> Option<Decimal> {
    let values = values_in(inputs, series, year);
    let (_, first) = *values.first()?;
    let months: i32 = values.iter().map(|(months, _)| months.length()).sum();
    (months == 12 && values.iter().all(|(_, value)| *value == first)).then_some(first)
}

/// A series' value for a whole fiscal year.
#[derive(Clone, Debug)]
pub struct YearlyRate {
    pub series: String,
    pub year: FiscalYear,
    /// `None` takes it away.
    pub value: Option<Decimal>,
}

impl YearlyRate {
    /// `None` unless the entry is that of a cell of [`YearlyValues::grid`].
    pub fn typed(entry: &Entry) -> Option<Self> {
        let [series, year] = entry.place.key.steps()[..] else { return None };
        let value = entry.value.as_ref().and_then(|value| value.to_string().trim().parse().ok());
        Some(Self { series: series.into(), year: FiscalYear::new(year.parse().ok()?)?, value })
    }

    /// A value that is corrected keeps its source and its comments.
    pub fn write(&self, inputs: &Inputs, changes: &mut Changes) -> Result<(), Problem> {
        let months = self.year.months();
        let mut value = self.value.map(number);
        let mut values = recorded(inputs, &self.series).iter();
        let whole = values.find(|it| it.period.overlap(months) == Some(months));
        if let Some(Version { period, place, terms: Some(old) }) = whole
            && let Some(new) = value.clone()
        {
            if *period == months {
                return Edit::Set(old.place.clone(), new).apply(&inputs.root, changes);
            }
            if let Some(Item::Value(mut entry)) = changes.item_at(&inputs.root, place)?
                && let Some(table) = entry.as_inline_table_mut()
            {
                table.insert(definition::VALUE.name, new);
                table.fmt();
                value = Some(entry.decorated(" ", ""));
            }
        }
        Edit::SetMonths { file: series_file(&self.series), months, value }
            .apply(&inputs.root, changes)
    }
}

/// Makes the file of a series that has no value yet.
pub fn new_series(id: &str, name: &str, unit: Option<&str>) -> Edit {
    let mut document = DocumentMut::new();
    document["name"] = value(name);
    if let Some(unit) = unit {
        document["unit"] = value(unit);
    }
    document["values"] = table();
    Edit::Create { file: series_file(id), text: document.to_string() }
}

/// An id that no series has and no formula reads, either as it is or with an area after it.
pub fn unused_series(inputs: &Inputs, usual: &str) -> String {
    let known = inputs.series_labels();
    ids::unused(usual, |id| {
        let mut by_area = Area::supplied().map(|area| format!("{id}-{}", area.key()));
        known.contains_key(id) || by_area.any(|id| known.contains_key(id.as_str()))
    })
}
