//! A series' values by area and fiscal year, as a grid.

use rust_decimal::Decimal;
use toml_edit::{DocumentMut, table, value};

use super::grid::{Column, Grid};
use crate::app::names::{area_name, qualified};
use crate::app::setting::{Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::ranges;
use crate::message::{Message, msg};
use crate::pricing::{Area, Month, Param, Period, Series, series_file};
use crate::problem::Place;

/// The twelve months from an April.
#[derive(Clone, Copy)]
pub struct FiscalYear(Month);

impl FiscalYear {
    pub fn of(month: Month) -> Self {
        let since_april = (month - 3).number() as i32 - 1;
        Self(month - since_april)
    }

    /// The year of its April.
    pub fn number(self) -> i32 {
        self.0.year()
    }

    pub fn later(self, years: i32) -> Self {
        Self(self.0 + 12 * years)
    }

    /// This year and those after it.
    pub fn run(self, count: i32) -> Vec<Self> {
        (0..count).map(|years| self.later(years)).collect()
    }

    pub fn months(self) -> Period {
        Period { first: self.0, last: self.0 + 11 }
    }
}

/// One value of a formula, in some fiscal years.
pub struct YearlyValues<'a> {
    /// What its fields are named after.
    pub place: Place,
    /// The name and the unit that a new file gets.
    pub name: &'a str,
    pub unit: Option<&'a str>,
    pub years: Vec<FiscalYear>,
    pub lines: Vec<Line<'a>>,
}

/// One series.
pub struct Line<'a> {
    /// `None` if all areas read it.
    pub area: Option<Area>,
    pub id: String,
    /// `None` if it has no file yet.
    pub recorded: Option<&'a Series>,
}

impl Line<'_> {
    pub fn name(&self) -> Message {
        self.area.map_or(msg!("yearly-all-areas"), area_name)
    }

    /// What is recorded in a year, each with its months.
    pub fn values_in(&self, year: FiscalYear) -> Vec<(Period, &Param)> {
        let versions = self.recorded.iter().flat_map(|series| series.values.versions());
        let in_year =
            versions.filter_map(|it| it.period.overlap(year.months()).zip(it.terms.as_ref()));
        in_year.collect()
    }

    /// `None` unless all the year's months have the same value.
    pub fn value_of(&self, year: FiscalYear) -> Option<Decimal> {
        let values = self.values_in(year);
        let first = values.first()?.1.value;
        let months: i32 = values.iter().map(|(months, _)| months.length()).sum();
        (months == 12 && values.iter().all(|(_, param)| param.value == first)).then_some(first)
    }
}

impl YearlyValues<'_> {
    pub fn grid(&self, visit: &Visit) -> Option<Grid> {
        let columns = Vec::from_iter(self.years.iter().map(|year| self.column(visit, *year)));
        let names = self.lines.iter().map(Line::name);
        Grid::with_rows(visit, names, &Vec::from_iter(&columns))
    }

    /// Records the cells that were edited, and makes the files that are lacking.
    pub fn edits(&self, visit: &Visit) -> Vec<Edit> {
        let mut edits = Vec::new();
        for line in &self.lines {
            if line.recorded.is_none() {
                edits.push(self.new_file(line));
            }
            for year in &self.years {
                let value = match self.cell(line, *year).edit(visit) {
                    Some(Edit::Set(_, value)) => Some(value),
                    Some(_) => None,
                    None => continue,
                };
                let file = series_file(&line.id);
                edits.push(Edit::SetMonths { file, months: year.months(), value });
            }
        }
        edits
    }

    fn column(&self, visit: &Visit, year: FiscalYear) -> Column {
        let name = visit.say(msg!("yearly-year", year = year.number()));
        Column {
            heading: Column::heading(&name, self.unit),
            cells: self.lines.iter().map(|line| self.cell(line, year)).collect(),
        }
    }

    fn cell(&self, line: &Line, year: FiscalYear) -> Setting {
        let place = self.place.under(line.area.map_or("all", Area::key)).under(year.number());
        let label = qualified(msg!("yearly-rate", year = year.number()), line.name());
        let recorded = line.value_of(year).map(|value| value.to_string()).unwrap_or_default();
        Setting::new(place, label, Kind::Number(ranges::VALUE), recorded).optional()
    }

    fn new_file(&self, line: &Line) -> Edit {
        let mut document = DocumentMut::new();
        document["name"] = value(match line.area {
            Some(area) => format!("{}（{}）", self.name, area.japanese()),
            None => self.name.into(),
        });
        if let Some(unit) = self.unit {
            document["unit"] = value(unit);
        }
        document["values"] = table();
        Edit::Create { file: series_file(&line.id), text: document.to_string() }
    }
}
