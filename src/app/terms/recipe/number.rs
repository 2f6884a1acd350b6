//! The numbers that the recipes' formulas read.

use toml_edit::InlineTable;

use crate::app::names::{area_name, qualified};
use crate::app::setting::{Kind, Setting};
use crate::app::terms::grid::Column;
use crate::app::terms::notation;
use crate::inputs::ranges;
use crate::message::{Said, msg};
use crate::pricing::Area;
use crate::problem::Place;

/// A number of a recipe's formula.
pub struct Number {
    pub key: &'static str,
    pub label: &'static str,
    /// `None` for a percentage.
    unit: Option<&'static str>,
}

pub const UPPER: Number = Number { key: "upper", label: "追加基準", unit: Some("円/kWh") };
pub const LOWER: Number = Number { key: "lower", label: "還元基準", unit: Some("円/kWh") };
pub const LOSS: Number = Number { key: "loss", label: "損失率", unit: None };
pub const TAX_RATE: Number = Number { key: "tax_rate", label: "消費税率", unit: None };

impl Number {
    pub fn entry(&self) -> InlineTable {
        let unit = self.unit.map(|unit| ("unit", unit));
        [("label", self.label)].into_iter().chain(unit).collect()
    }

    pub fn setting(&self, place: Place, label: impl Said) -> Setting {
        match self.unit {
            Some(unit) => Setting::new(place, label, Kind::Number(ranges::VALUE), "").unit(unit),
            None => Setting::new(place, label, notation::percentage(), "")
                .help(msg!("recipe-percent-help")),
        }
    }

    pub fn column(&self, entry: &Place, areas: &[Area]) -> Column {
        let cell = |area: &Area| {
            self.setting(
                entry.under("by_area").under(area.key()),
                qualified(self.label, area_name(*area)),
            )
        };
        Column {
            heading: Column::heading(self.label, self.unit.or(Some("%"))),
            cells: areas.iter().map(cell).collect(),
        }
    }
}
