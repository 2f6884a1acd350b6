//! A version's tables of values by row and by area.

use std::collections::BTreeMap;

use super::outline::{Column, Line, Role};
use super::target::TargetRow;
use super::vocabulary::Vocabulary;
use crate::inputs::edit::setting::Setting;
use crate::inputs::keys::{Unit, definition};
use crate::inputs::notation;
use crate::message::Said;
use crate::pricing::{Area, ByRow, Definition, NamedValue};
use crate::problem::Place;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum By {
    Row,
    Area,
}

pub struct ValueTable {
    pub by: By,
    /// What every area has, where the file gives one `value` and no table yet.
    pub shared: Option<String>,
    /// The setting of an entry that it lacks, at the place of the whole table.
    blank: Setting,
    /// The same for each entry that it has, by the id of its row or area.
    entries: BTreeMap<String, Setting>,
    /// Whether its unit is yen per kWh only for a row that is priced so.
    is_a_price: bool,
}

impl ValueTable {
    /// That of a built-in key, such as `base_units`.
    pub(super) fn of_rows(blank: Setting, stored: Option<&ByRow>) -> Self {
        let values = stored.iter().flat_map(|table| &table.values);
        let entries =
            values.map(|(id, param)| (id.clone(), blank.clone().holding_number(Some(param))));
        let is_a_price = blank.unit == Unit::YenPerKwh.name();
        Self { by: By::Row, shared: None, entries: entries.collect(), blank, is_a_price }
    }

    /// `None` unless the value, which stands at `place`, is a table or a number that could become one.
    pub(super) fn of_value(value: &NamedValue, place: &Place, words: &Vocabulary) -> Option<Self> {
        let (by, key) = match value.definition {
            Definition::ByRow(..) => (By::Row, definition::BY_ROW),
            _ => (By::Area, definition::BY_AREA),
        };
        let table = place.under(key);
        let setting = |stated| value_setting(value, table.clone(), stated, words);
        let mut entries = BTreeMap::new();
        let mut shared = None;
        match &value.definition {
            Definition::ByRow(_, rows) => {
                entries.extend(rows.iter().map(|(id, stated)| (id.clone(), setting(Some(stated)))));
            }
            Definition::ByArea(_, areas) => {
                entries
                    .extend(areas.iter().map(|(area, it)| (area.key().into(), setting(Some(it)))));
            }
            Definition::Number(number) | Definition::Percent(number) => {
                shared = Some(number.value.to_string());
            }
            _ => return None,
        }
        Some(Self { by, shared, blank: setting(None), entries, is_a_price: false })
    }

    /// One by area that is yet to be written.
    pub(super) fn of_areas(blank: Setting) -> Self {
        Self { by: By::Area, shared: None, blank, entries: BTreeMap::new(), is_a_price: false }
    }

    pub fn place(&self) -> &Place {
        &self.blank.place
    }

    /// Whether it has an entry for the row or the area of this id.
    pub fn has(&self, id: &str) -> bool {
        self.entries.contains_key(id)
    }

    /// The setting that a row has here, or a blank one if it lacks it.
    pub fn for_row(&self, row: &TargetRow) -> Setting {
        let mut setting = self.entry(&row.id, &row.title);
        if self.is_a_price && !row.is_per_kwh {
            setting.unit = Unit::Yen.name();
        }
        setting
    }

    /// The same for an area.
    pub fn for_area(&self, area: Area) -> Setting {
        self.entry(area.key(), area.name())
    }

    fn entry(&self, id: &str, name: impl Said) -> Setting {
        self.entries.get(id).unwrap_or(&self.blank).clone().entry_for(id, name)
    }

    pub(super) fn column(&self, areas: &[Area], role: Role) -> Column {
        let is_needed = matches!(role, Role::Needed);
        let cell = |area: &Area| match self.for_area(*area) {
            setting if is_needed || self.has(area.key()) => setting,
            lacking => lacking.optional(),
        };
        let cells = Line::new(role, areas.iter().map(cell));
        Column { is_shared: self.shared.is_some(), ..Column::new(self.blank.label.clone(), cells) }
    }
}

/// One number or formula of a value. It is blank where the file gives none.
pub(super) fn value_setting(
    value: &NamedValue,
    place: Place,
    stated: Option<&Definition>,
    words: &Vocabulary,
) -> Setting {
    let is_percent = stated.unwrap_or(&value.definition).is_percent();
    let blank = number_setting(place, &value.label, value.unit.as_deref(), is_percent);
    match stated {
        Some(Definition::Formula(formula)) => words.formula(blank, formula.text()),
        Some(Definition::Number(number) | Definition::Percent(number)) => {
            blank.holding_number(Some(number))
        }
        _ => blank,
    }
}

/// A number that a formula reads.
pub(super) fn number_setting(
    place: Place,
    label: &str,
    unit: Option<&str>,
    is_percent: bool,
) -> Setting {
    let setting = Setting::new(place, label, definition::VALUE.holds);
    match unit {
        _ if is_percent => setting.unit("%").read_by(notation::percentage),
        Some(unit @ ("%" | "％")) => setting.unit(unit).read_by(notation::count_of_percent),
        Some(unit) => setting.unit(unit).read_by(notation::number),
        None => setting.read_by(notation::number),
    }
}
