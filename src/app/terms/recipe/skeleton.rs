//! What each recipe writes whatever the answers are: its formula, and its block's keys.

use toml_edit::{InlineTable, Item, Table, value};

use super::number::{LOSS, LOWER, Number, TAX_RATE, UPPER};
use super::{Recipe, Target};
use crate::pricing::{DEEMED_KWH, Month};

impl Recipe {
    /// `None` for a kind of term that has no formula of its own.
    pub(super) fn formula(self, target: &Target) -> Option<String> {
        let per_kwh = match self {
            Self::Threshold => {
                "ROUND(MAX(平均市場価格 - 追加基準, 0) / (1 - 損失率) * (1 + 消費税率), 2)"
            }
            Self::Band => {
                "ROUND((MAX(平均市場価格 - 追加基準, 0) + MIN(平均市場価格 - 還元基準, 0)) * (1 + 消費税率), 2)"
            }
            Self::MonthlyPrice => "毎月の単価",
            Self::Capacity => return Some("年度の単価".into()),
            Self::Addition | Self::Discount | Self::Fuel => return None,
        };
        let has_blocks = target.rows.iter().any(|row| !row.is_per_kwh);
        Some(if has_blocks { format!("{per_kwh} * {DEEMED_KWH}") } else { per_kwh.into() })
    }

    /// The numbers that its formula reads, and that may differ by area.
    pub(super) fn numbers(self) -> &'static [Number] {
        match self {
            Self::Threshold => &[UPPER, LOSS],
            Self::Band => &[LOWER, UPPER],
            _ => &[],
        }
    }

    /// The block without its answers. Its keys stand in the order in which a person would write them.
    pub(super) fn skeleton(self, target: &Target, id: &str, series: &str, from: Month) -> Table {
        let mut block = Table::new();
        if self != Self::Fuel {
            block["id"] = value(id);
            block["label"] = value("");
        }
        block["from"] = value(from.to_string());
        if self == Self::Capacity {
            block["per"] = value("kW");
        }
        if self.formula(target).is_some() {
            block["formula"] = value("");
            block["values"] = Item::Table(self.values(series));
        }
        block
    }

    fn values(self, series: &str) -> Table {
        let mut values = Table::new();
        match self {
            Self::MonthlyPrice => values["price"] = series_entry("毎月の単価", "円/kWh", series),
            Self::Capacity => values["rate"] = series_entry("年度の単価", "円/kW", series),
            _ => {
                values["mean"] = value(InlineTable::from_iter([("label", "平均市場価格")]));
                for number in self.numbers().iter().chain([&TAX_RATE]) {
                    values[number.key] = value(number.entry());
                }
            }
        }
        values
    }
}

fn series_entry(label: &str, unit: &str, series: &str) -> Item {
    value(InlineTable::from_iter([("label", label), ("series", series), ("unit", unit)]))
}
