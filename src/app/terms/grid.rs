//! Values by area, as a table that takes a paste from Excel.

use serde::Serialize;

use crate::app::field::Field;
use crate::app::names::area_name;
use crate::app::setting::Setting;
use crate::app::visit::Visit;
use crate::message::Message;
use crate::pricing::Area;

/// One value in each area.
pub struct Column {
    pub heading: String,
    /// In the order of the grid's areas.
    pub cells: Vec<Setting>,
}

impl Column {
    pub fn heading(label: &str, unit: Option<&str>) -> String {
        unit.map_or(label.into(), |unit| format!("{label}（{unit}）"))
    }
}

/// What `parts/area-grid.html` prints.
#[derive(Serialize)]
pub struct Grid {
    headings: Vec<String>,
    rows: Vec<GridRow>,
}

#[derive(Serialize)]
struct GridRow {
    area: String,
    cells: Vec<Field>,
}

impl Grid {
    /// `None` if there is no column.
    pub fn new(visit: &Visit, areas: &[Area], columns: &[&Column]) -> Option<Self> {
        Self::with_rows(visit, areas.iter().copied().map(area_name), columns)
    }

    /// The same, for rows that need not each be one area.
    pub fn with_rows(
        visit: &Visit,
        names: impl Iterator<Item = Message>,
        columns: &[&Column],
    ) -> Option<Self> {
        let rows = names.enumerate().map(|(at, name)| GridRow {
            area: visit.say(name),
            cells: columns.iter().map(|column| cell(visit, &column.cells[at])).collect(),
        });
        let headings: Vec<String> = columns.iter().map(|column| column.heading.clone()).collect();
        (!headings.is_empty()).then(|| Self { headings, rows: rows.collect() })
    }
}

/// Its unit stands in the heading.
fn cell(visit: &Visit, setting: &Setting) -> Field {
    Field { unit: None, ..setting.field(visit) }
}
