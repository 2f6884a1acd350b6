//! The series that a recipe starts. 今月 asks for the values that they lack.

use toml_edit::Value;

use super::Target;
use crate::app::terms::yearly::{FiscalYear, Line, YearlyValues};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::pricing::{Area, Month, SeriesRef, series_file};
use crate::problem::Place;

/// The last fiscal year, this one and the next.
const FISCAL_YEARS: i32 = 3;

pub fn monthly_prices(id: &str, name: &str) -> Edit {
    let text = format!("name = {}\nunit = \"円/kWh\"\n\n[values]\n", Value::from(name));
    Edit::Create { file: series_file(id), text }
}

/// What a formula calls the series of each area.
pub fn of_each_area(id: &str, target: &Target) -> String {
    if target.areas.is_empty() { id.into() } else { format!("{id}-{}", SeriesRef::AREA) }
}

/// `written` is the id that the formula has.
pub fn capacity_rates<'a>(
    visit: &Visit,
    target: &Target,
    written: &str,
    name: &'a str,
) -> YearlyValues<'a> {
    let mut areas = Vec::from_iter(target.areas.iter().copied().map(Some));
    if areas.is_empty() {
        areas.push(None);
    }
    let lines = areas.into_iter().map(|area| Line {
        area,
        id: written.replace(SeriesRef::AREA, area.map_or("", Area::key)),
        recorded: None,
    });
    YearlyValues {
        place: Place::file("new").under("rates"),
        name,
        unit: Some("円/kW"),
        years: FiscalYear::of(Month::of(visit.today)).later(-1).run(FISCAL_YEARS),
        lines: lines.collect(),
    }
}
