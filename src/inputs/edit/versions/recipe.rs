//! The usual ways to price a term. Every number that a recipe needs starts blank, and is asked for.

use toml_edit::{InlineTable, Item, Table, value};

use super::outline::{Group, Line, Outline, Role, owned};
use super::tables::{ValueTable, number_setting};
use super::target::Target;
use super::vocabulary::Vocabulary;
use super::yearly::{FiscalYear, YearlyValues};
use super::{spot, term};
use crate::inputs::edit::setting::{Entry, Setting};
use crate::inputs::keys::{dated, definition, formula_term, named_term, named_value};
use crate::message::{Message, Said, msg};
use crate::pricing::{Area, DEEMED_KWH, FUEL, Month, SpotWindow, WindowRule};
use crate::problem::Place;

/// The month before last, which the form shows and lets be changed.
const USUAL_SPOT_WINDOW: SpotWindow =
    SpotWindow { rule: WindowRule { months: 1, lag: 2 }, ends_on: 31 };
/// The last fiscal year, this one and the next.
const FISCAL_YEARS: i32 = 3;

/// A value of a recipe's formula.
struct Ingredient {
    id: &'static str,
    label: &'static str,
    /// `None` for a percentage, and for a mean.
    unit: Option<&'static str>,
}

const MEAN: Ingredient = Ingredient { id: "mean", label: "平均市場価格", unit: None };
const UPPER: Ingredient = Ingredient { id: "upper", label: "追加基準", unit: Some("円/kWh") };
const LOWER: Ingredient = Ingredient { id: "lower", label: "還元基準", unit: Some("円/kWh") };
const LOSS: Ingredient = Ingredient { id: "loss", label: "損失率", unit: None };
const TAX_RATE: Ingredient = Ingredient { id: "tax_rate", label: "消費税率", unit: None };
const PRICE: Ingredient =
    Ingredient { id: "price", label: "毎月の単価", unit: Some("円/kWh") };
const RATE: Ingredient = Ingredient { id: "rate", label: "年度の単価", unit: Some("円/kW") };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    Threshold,
    Band,
    MonthlyPrice,
    Capacity,
    Addition,
    Fuel,
}

impl Recipe {
    pub const ALL: [Self; 6] = [
        Self::Threshold,
        Self::Band,
        Self::MonthlyPrice,
        Self::Capacity,
        Self::Addition,
        Self::Fuel,
    ];

    pub fn key(self) -> &'static str {
        ["threshold", "band", "monthly-price", "capacity", "addition", "fuel"][self as usize]
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|recipe| recipe.key() == key)
    }

    /// Its hint says in a sentence how it prices.
    pub fn name(self) -> Message {
        match self {
            Self::Threshold => msg!("recipe-threshold"),
            Self::Band => msg!("recipe-band"),
            Self::MonthlyPrice => msg!("recipe-monthly-price"),
            Self::Capacity => msg!("recipe-capacity"),
            Self::Addition => msg!("recipe-addition"),
            Self::Fuel => msg!("recipe-fuel"),
        }
    }

    /// A tariff has one fuel term at most.
    pub fn suits(self, target: &Target) -> bool {
        self != Self::Fuel || !target.uses(FUEL)
    }

    /// The kind of block that it writes.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Fuel => FUEL,
            Self::Addition => "fixed",
            _ => "term",
        }
    }

    pub fn usual_id(self) -> &'static str {
        match self {
            Self::Threshold | Self::Band | Self::MonthlyPrice => "procurement",
            Self::Capacity | Self::Addition | Self::Fuel => self.key(),
        }
    }

    /// The unit of the series that its formula reads, if it starts one.
    pub fn series_unit(self) -> Option<&'static str> {
        self.series()?.unit
    }

    /// The field of its formula, which decides what else is asked for.
    pub fn formula_field() -> String {
        Setting::of(formula_term::FORMULA, &top()).name()
    }

    /// What it asks for in the month `now`, less the month from which the term applies. A number
    /// that was taken out of the `typed` formula is not asked for.
    pub fn outline(self, target: &Target, now: Month, typed: Option<&str>) -> Outline {
        let block = &top();
        let rows =
            |table: ValueTable| Vec::from_iter(target.rows.iter().map(|it| table.for_row(it)));
        let label = vec![Setting::of(named_term::LABEL, block).holding(self.usual_label())];
        let mut outline = Outline::default();
        let mut lines = match self {
            Self::Fuel => vec![
                term::fuel_weights(block, None),
                term::fuel_bases(block, None),
                rows(term::base_units(block, None)),
            ],
            Self::Addition => vec![label, rows(term::amounts(block, None, false))],
            _ => vec![label],
        };
        if let Some(formula) = self.formula(target) {
            let blank = Setting::of(formula_term::FORMULA, block);
            let setting = Vocabulary::new(None, &[]).formula(blank, &formula);
            lines.push(vec![setting.help(msg!("recipe-formula-help"))]);
        }
        let mut values = Vec::new();
        let is_read = |it: &&Ingredient| typed.is_none_or(|formula| formula.contains(it.label));
        for ingredient in self.asked().iter().filter(is_read) {
            ingredient.ask(target, &mut values, &mut outline);
        }
        lines.push(values);
        if self == Self::Capacity {
            let years = FiscalYear::run(FiscalYear::of(now).number() - 1, FISCAL_YEARS);
            let series = Self::lines_of(target).into_iter().collect();
            let rates = YearlyValues { label: RATE.label, unit: RATE.unit, series };
            outline.grid = rates.grid(None, &years);
        }
        let lines = lines.into_iter().map(|settings| Line::new(Role::Needed, settings));
        outline.groups.push(Group::new(self.name(), lines.collect()).note(self.name().hint()));
        outline
    }

    /// The lines of the grid of a capacity charge, each with what its cells call their series.
    pub fn lines_of(target: &Target) -> Vec<(Option<Area>, &'static str)> {
        if target.areas.is_empty() {
            return vec![(None, "all")];
        }
        target.areas.iter().map(|area| (Some(*area), area.key())).collect()
    }

    /// The block without its answers. Its keys stand in the order in which a person would write them.
    pub fn skeleton(self, target: &Target, id: &str, from: Month, answers: &[Entry]) -> Table {
        let mut block = Table::new();
        if self != Self::Fuel {
            block[named_term::ID.name] = value(id);
            block[named_term::LABEL.name] = value(self.usual_label().unwrap_or_default());
        }
        block[dated::FROM.name] = value(from.to_string());
        if self == Self::Capacity {
            block[named_term::PER.name] = value("kW");
        }
        if let Some(formula) = self.formula(target) {
            let is_answered = |it: &&Ingredient| {
                answers
                    .iter()
                    .any(|answer| answer.place.key.passes_through(it.place().key.as_str()))
            };
            let values = self.asked().iter().filter(is_answered).chain(self.series());
            let values = Table::from_iter(values.map(|it| (it.id, it.entry())));
            block[formula_term::FORMULA.name] = value(formula);
            block[formula_term::VALUES.name] = Item::Table(values);
        }
        block
    }

    /// Has its formula read the series that is written as `id`.
    pub fn reading(self, id: &str) -> Option<Entry> {
        let place = self.series()?.place().under(definition::SERIES);
        Some(Entry { place, value: Some(id.into()) })
    }

    fn usual_label(self) -> Option<&'static str> {
        match self {
            Self::Threshold | Self::Band | Self::MonthlyPrice => Some("電源調達調整単価"),
            Self::Capacity => Some("容量拠出金相当額"),
            Self::Addition | Self::Fuel => None,
        }
    }

    /// `None` for a kind of term that has no formula of its own.
    fn formula(self, target: &Target) -> Option<String> {
        let per_kwh = match self {
            Self::Threshold => {
                "ROUND(MAX(平均市場価格 - 追加基準, 0) / (1 - 損失率) * (1 + 消費税率), 2)"
            }
            Self::Band => {
                "ROUND((MAX(平均市場価格 - 追加基準, 0) + MIN(平均市場価格 - 還元基準, 0)) * (1 + 消費税率), 2)"
            }
            Self::MonthlyPrice => PRICE.label,
            Self::Capacity => return Some(RATE.label.into()),
            Self::Addition | Self::Fuel => return None,
        };
        let has_blocks = target.rows.iter().any(|row| !row.is_per_kwh);
        Some(if has_blocks { format!("{per_kwh} * {DEEMED_KWH}") } else { per_kwh.into() })
    }

    fn asked(self) -> &'static [Ingredient] {
        match self {
            Self::Threshold => &[MEAN, UPPER, LOSS, TAX_RATE],
            Self::Band => &[MEAN, LOWER, UPPER, TAX_RATE],
            _ => &[],
        }
    }

    fn series(self) -> Option<&'static Ingredient> {
        match self {
            Self::MonthlyPrice => Some(&PRICE),
            Self::Capacity => Some(&RATE),
            _ => None,
        }
    }
}

/// What a recipe's fields are named after, whichever file gets its block.
fn top() -> Place {
    Place::file("new")
}

impl Ingredient {
    fn place(&self) -> Place {
        top().under(formula_term::VALUES).under(self.id)
    }

    fn entry(&self) -> InlineTable {
        let unit = self.unit.map(|unit| (named_value::UNIT.name, unit));
        [(named_value::LABEL.name, self.label)].into_iter().chain(unit).collect()
    }

    /// Adds its settings to `line`, or its column to the grid.
    fn ask(&self, target: &Target, line: &mut Vec<Setting>, outline: &mut Outline) {
        let number = |key| {
            number_setting(self.place().under(key), self.label, self.unit, self.unit.is_none())
        };
        if self.id == MEAN.id {
            let window =
                spot::window_and_day(&self.place().under(definition::SPOT), USUAL_SPOT_WINDOW);
            line.extend(window.map(|setting| owned(setting, &self.label.said())));
        } else if self.id == TAX_RATE.id || target.areas.len() < 2 {
            line.push(number(definition::VALUE));
        } else {
            let table = ValueTable::of_areas(number(definition::BY_AREA));
            outline.grid.columns.push(table.column(&target.areas, Role::Needed));
            outline.grid.rows = target.areas.iter().map(|area| area.name()).collect();
        }
    }
}
