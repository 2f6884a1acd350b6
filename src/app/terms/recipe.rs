//! The usual ways to price a term. Every number that a recipe needs starts blank, and is asked for.

use serde::Serialize;
use toml_edit::{DocumentMut, InlineTable, Item, Table, value};

use super::block::{NewBlock, ending};
use super::change::as_typed;
use super::grid::{Column, Grid};
use super::names::{area_name, qualified};
use super::values::unused_series;
use super::vocabulary::Vocabulary;
use super::{notation, spot};
use crate::app::field::{Control, Field};
use crate::app::ids::unused;
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::ranges::{self, Range};
use crate::inputs::{Inputs, changes, typed};
use crate::message::{Message, Said, msg};
use crate::pricing::{
    Area, DEEMED_KWH, FUEL, Fuel, Month, SpotWindow, Tariff, WindowRule, series_file,
};
use crate::problem::{Place, Problem};

/// The month before last, which the form shows and lets be changed.
const USUAL_SPOT_WINDOW: SpotWindow =
    SpotWindow { rule: WindowRule { months: 1, lag: 2 }, ends_on: 31 };
/// How many fiscal years of a capacity charge the form takes.
const FISCAL_YEARS: i32 = 3;
const LAST_MONTH: &str = "last-month";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recipe {
    Threshold,
    Band,
    MonthlyPrice,
    Capacity,
    Addition,
    Discount,
    Fuel,
}

/// The tariff that gets the term. Its file may be made by an earlier edit of the same save.
pub struct Target {
    /// The id of its file.
    pub id: String,
    pub areas: Vec<Area>,
    pub rows: Vec<TargetRow>,
    /// The ids of the terms that it has.
    pub terms: Vec<String>,
}

pub struct TargetRow {
    pub id: String,
    pub title: String,
    pub is_per_kwh: bool,
}

/// What `parts/recipe.html` prints.
#[derive(Serialize)]
pub struct RecipeForm {
    fields: Vec<Field>,
    grid: Option<Grid>,
}

/// A term that is ready to be saved.
pub struct NewTerm {
    pub edits: Vec<Edit>,
    pub block: NewBlock,
}

/// What a recipe asks for.
#[derive(Default)]
struct Questions {
    settings: Vec<Setting>,
    by_area: Vec<Column>,
}

impl Target {
    /// `tariffs` are all those that the file `id` makes.
    pub fn of(id: &str, tariffs: &[&Tariff]) -> Self {
        let mut rows: Vec<TargetRow> = Vec::new();
        for row in tariffs.iter().flat_map(|tariff| &tariff.rows) {
            if rows.iter().all(|known| known.id != row.id) {
                rows.push(TargetRow {
                    id: row.id.clone(),
                    title: row.title(),
                    is_per_kwh: row.per_kwh(),
                });
            }
        }
        let terms = tariffs.iter().flat_map(|tariff| &tariff.terms);
        Self {
            id: id.into(),
            areas: tariffs.iter().filter_map(|tariff| tariff.area).collect(),
            rows,
            terms: terms.map(|term| term.id.clone()).collect(),
        }
    }

    fn uses(&self, id: &str) -> bool {
        self.terms.iter().any(|term| term == id) || self.rows.iter().any(|row| row.id == id)
    }
}

impl Recipe {
    pub const ALL: [Self; 7] = [
        Self::Threshold,
        Self::Band,
        Self::MonthlyPrice,
        Self::Capacity,
        Self::Addition,
        Self::Discount,
        Self::Fuel,
    ];

    pub fn key(self) -> &'static str {
        ["threshold", "band", "monthly-price", "capacity", "addition", "discount", "fuel"]
            [self as usize]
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
            Self::Discount => msg!("recipe-discount"),
            Self::Fuel => msg!("recipe-fuel"),
        }
    }

    /// A tariff has one fuel term at most.
    pub fn suits(self, target: &Target) -> bool {
        self != Self::Fuel || !target.uses(FUEL)
    }

    /// Its fields, less the month from which the term applies.
    pub fn form(self, visit: &Visit, target: &Target) -> RecipeForm {
        let questions = self.questions(target);
        let mut fields = setting::fields(&questions.settings, visit);
        match self {
            Self::Discount => fields.push(last_month().field(visit)),
            Self::Capacity => fields.extend(setting::fields(&fiscal_rates(visit), visit)),
            _ => {}
        }
        let columns: Vec<&Column> = questions.by_area.iter().collect();
        RecipeForm { fields, grid: Grid::new(visit, &target.areas, &columns) }
    }

    /// The term as it was typed. What is blank or wrong is noted beside its field, and keeps it
    /// from being saved.
    pub fn term(
        self,
        visit: &Visit,
        inputs: &Inputs,
        target: &Target,
        from: Month,
    ) -> Result<NewTerm, Problem> {
        let file = format!("inputs/tariffs/{}.toml", target.id);
        let block = NewBlock::new(&visit.root, &file, &self.model())?;
        let id = unused(self.usual_id(), |id| target.uses(id));
        let series = unused_series(inputs, &format!("{}-{id}", target.id));
        let questions = self.questions(target);
        let cells = questions.by_area.iter().flat_map(|column| &column.cells);
        let unread = self.unread_numbers(visit);
        let is_read = |setting: &&Setting| {
            !unread.iter().any(|entry| setting.place.key.passes_through(entry.key.as_str()))
        };
        let asked = questions.settings.iter().chain(cells).filter(is_read);
        let mut answers: Vec<Edit> = asked.filter_map(|setting| as_typed(visit, setting)).collect();
        answers.extend(unread.into_iter().map(Edit::Remove));
        let mut edits = block.edits(self.skeleton(target, &id, &series, from), answers);

        match self {
            Self::Capacity | Self::MonthlyPrice => edits.push(self.new_series(visit, &series)),
            Self::Discount => {
                if let Some(last) =
                    visit.needed(&last_month().name(), |text| month_from(text, from))
                {
                    edits.push(ending(Place::file(file).under("fixed"), Some(&id), last));
                }
            }
            _ => {}
        }
        Ok(NewTerm { edits, block })
    }

    /// The entries of the numbers that were taken out of the formula, and so are not asked for.
    fn unread_numbers(self, visit: &Visit) -> Vec<Place> {
        if self.numbers().is_empty() {
            return Vec::new();
        }
        let formula = self.typed_text(visit, "formula");
        let numbers = self.numbers().iter().chain([&TAX_RATE]);
        let unread = numbers.filter(|number| !formula.contains(number.label));
        unread.map(|number| self.model().under("values").under(number.key)).collect()
    }

    /// What was typed for a key of its block.
    fn typed_text<'a>(self, visit: &'a Visit, key: &str) -> &'a str {
        visit.field(&Setting::new(self.model().under(key), "", Kind::Text, "").name())
    }

    /// The block that its fields are named after, whichever file gets it.
    fn model(self) -> Place {
        let kind = match self {
            Self::Fuel => FUEL,
            Self::Addition | Self::Discount => "fixed",
            _ => "term",
        };
        Place::file("new").under(kind).under(0)
    }

    fn usual_id(self) -> &'static str {
        match self {
            Self::Threshold | Self::Band | Self::MonthlyPrice => "procurement",
            Self::Discount => "campaign",
            Self::Capacity | Self::Addition | Self::Fuel => self.key(),
        }
    }

    fn usual_label(self) -> &'static str {
        match self {
            Self::Threshold | Self::Band | Self::MonthlyPrice => "電源調達調整単価",
            Self::Capacity => "容量拠出金相当額",
            Self::Addition | Self::Discount | Self::Fuel => "",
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
            Self::MonthlyPrice => "毎月の単価",
            Self::Capacity => return Some("年度の単価".into()),
            Self::Addition | Self::Discount | Self::Fuel => return None,
        };
        let has_blocks = target.rows.iter().any(|row| !row.is_per_kwh);
        Some(if has_blocks { format!("{per_kwh} * {DEEMED_KWH}") } else { per_kwh.into() })
    }

    /// The numbers that its formula reads, and that may differ by area.
    fn numbers(self) -> &'static [Number] {
        match self {
            Self::Threshold => &[UPPER, LOSS],
            Self::Band => &[LOWER, UPPER],
            _ => &[],
        }
    }

    fn questions(self, target: &Target) -> Questions {
        let block = self.model();
        let mut questions = Questions::default();
        let settings = &mut questions.settings;
        if self != Self::Fuel {
            let label = self.usual_label();
            settings.push(Setting::new(
                block.under("label"),
                msg!("term-label"),
                Kind::Text,
                label,
            ));
        }
        if let Some(formula) = self.formula(target) {
            let vocabulary = Vocabulary::new(None, &[]);
            let setting =
                vocabulary.setting(block.under("formula"), msg!("term-formula"), &formula);
            settings.push(setting.help(msg!("recipe-formula-help")));
        }
        match self {
            Self::Threshold | Self::Band => {
                let table = block.under("values.mean.spot");
                settings.extend(spot::window(&table, &"平均市場価格".said(), USUAL_SPOT_WINDOW));
                settings
                    .push(TAX_RATE.setting(block.under("values.tax_rate.value"), TAX_RATE.label));
            }
            Self::Addition => {
                let kind = || Kind::Number(ranges::FIXED);
                settings.extend(by_row(target, &block.under("amounts"), msg!("term-amount"), kind));
            }
            Self::Discount => {
                let name = msg!("recipe-discount-amount");
                settings.extend(by_row(target, &block.under("amounts"), name, discount));
            }
            Self::Fuel => settings.extend(fuel_settings(target, &block)),
            Self::MonthlyPrice | Self::Capacity => {}
        }
        for number in self.numbers() {
            let entry = block.under("values").under(number.key);
            if target.areas.len() > 1 {
                questions.by_area.push(number.column(&entry, &target.areas));
            } else {
                questions.settings.push(number.setting(entry.under("value"), number.label));
            }
        }
        questions
    }

    /// The block without its answers. Its keys stand in the order in which a person would write them.
    fn skeleton(self, target: &Target, id: &str, series: &str, from: Month) -> Table {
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

    /// The file of the values that change from month to month. 今月 asks for those that it lacks.
    fn new_series(self, visit: &Visit, id: &str) -> Edit {
        let mut document = DocumentMut::new();
        document["name"] = value(typed::text(self.typed_text(visit, "label")).unwrap_or_default());
        document["unit"] = value(if self == Self::Capacity { "円/kW" } else { "円/kWh" });
        let mut values = Table::new();
        if self == Self::Capacity {
            for (year, rate) in fiscal_years(visit).zip(fiscal_rates(visit)) {
                if let Some(rate) = rate.typed(visit) {
                    values[&format!("{year}-04..{}-03", year + 1)] = value(rate);
                }
            }
        }
        document["values"] = Item::Table(values);
        Edit::Create { file: series_file(id), text: document.to_string() }
    }
}

/// A number of a recipe's formula.
struct Number {
    key: &'static str,
    label: &'static str,
    /// `None` for a percentage.
    unit: Option<&'static str>,
}

const UPPER: Number = Number { key: "upper", label: "追加基準", unit: Some("円/kWh") };
const LOWER: Number = Number { key: "lower", label: "還元基準", unit: Some("円/kWh") };
const LOSS: Number = Number { key: "loss", label: "損失率", unit: None };
const TAX_RATE: Number = Number { key: "tax_rate", label: "消費税率", unit: None };

impl Number {
    fn entry(&self) -> InlineTable {
        let unit = self.unit.map(|unit| ("unit", unit));
        [("label", self.label)].into_iter().chain(unit).collect()
    }

    fn setting(&self, place: Place, label: impl Said) -> Setting {
        match self.unit {
            Some(unit) => Setting::new(place, label, Kind::Number(ranges::VALUE), "").unit(unit),
            None => Setting::new(place, label, notation::percentage(), "")
                .help(msg!("recipe-percent-help")),
        }
    }

    fn column(&self, entry: &Place, areas: &[Area]) -> Column {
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

fn series_entry(label: &str, unit: &str, series: &str) -> Item {
    value(InlineTable::from_iter([("label", label), ("series", series), ("unit", unit)]))
}

fn by_row(target: &Target, table: &Place, name: Message, kind: impl Fn() -> Kind) -> Vec<Setting> {
    let setting = |row: &TargetRow| {
        let unit = if row.is_per_kwh { msg!("term-yen-per-kwh") } else { msg!("term-yen") };
        Setting::new(table.under(&row.id), qualified(name.clone(), &row.title), kind(), "")
            .unit(unit)
    };
    target.rows.iter().map(setting).collect()
}

/// It is typed as the amount that comes off, and the file gets it as a negative addition.
fn discount() -> Kind {
    let read = |text: &str| {
        let amount = typed::amount(text, Range::new(0, 9_999, 2))?;
        Ok(changes::number(if amount.is_zero() { amount } else { -amount }))
    };
    Kind::Notation(Control::Number, Box::new(read))
}

fn fuel_settings(target: &Target, block: &Place) -> Vec<Setting> {
    let weight = |fuel: Fuel| {
        let label = qualified(msg!("term-weight"), fuel.name());
        Setting::new(
            block.under("weights").under(fuel.key()),
            label,
            Kind::Number(ranges::WEIGHT),
            "",
        )
    };
    let price = |key: &str, label: Message| {
        Setting::new(block.under(key), label, Kind::Number(ranges::FUEL_PRICE), "")
            .unit(msg!("term-yen-per-kl"))
    };
    let mut settings = Vec::from(Fuel::ALL.map(weight));
    settings.push(spot::fuel_window(block, msg!("term-window"), WindowRule::STANDARD));
    settings.push(price("base_price", msg!("term-base-fuel-price")));
    settings.push(price("cap", msg!("term-cap")).help(msg!("term-cap-help")).optional());
    let kind = || Kind::Number(ranges::BASE_UNIT);
    settings.extend(by_row(target, &block.under("base_units"), msg!("term-base-unit"), kind));
    settings
}

fn last_month() -> Setting {
    Setting::month(Place::file("new").under(LAST_MONTH), msg!("term-last-month"), None)
        .help(msg!("term-month-help"))
}

/// A month that is not before `first`.
fn month_from(text: &str, first: Month) -> Result<Month, Problem> {
    let month = typed::month(text)?;
    if month < first { Err(Problem::of(msg!("term-ends-before-start"))) } else { Ok(month) }
}

/// The last fiscal year, this one and the next, each by the year of its April.
fn fiscal_years(visit: &Visit) -> impl Iterator<Item = i32> {
    let this_year = (Month::of(visit.today) - 3).year();
    (0..FISCAL_YEARS).map(move |later| this_year - 1 + later)
}

fn fiscal_rates(visit: &Visit) -> Vec<Setting> {
    let rate = |year: i32| {
        let place = Place::file("new").under("fiscal-year").under(year);
        Setting::new(place, msg!("recipe-fiscal-rate", year), Kind::Number(ranges::FIXED), "")
            .unit(msg!("term-yen-per-kw"))
            .help(msg!("recipe-fiscal-rate-help", year, next = year + 1))
            .optional()
    };
    fiscal_years(visit).map(rate).collect()
}
