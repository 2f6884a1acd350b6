//! A tariff: its rows and the dated terms that price them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{ByFuel, MarketFormula, Month, Name, Param, Period, Schedule, Subsidy, Unit};
use crate::problem::{Place, Problem};

/// The parts of a row's total, as they appear in figure ids.
pub const COMPONENTS: [&str; 5] = ["fuel", "island", "market", "fixed", "subsidy"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Voltage {
    Low,
    High,
    ExtraHigh,
}

impl Voltage {
    pub const ALL: [Self; 3] = [Self::Low, Self::High, Self::ExtraHigh];

    pub fn key(self) -> &'static str {
        ["low", "high", "extra-high"][self as usize]
    }
}

/// How much use one unit of a row stands for, which is what subsidies go by.
#[derive(Clone, Debug)]
pub enum Usage {
    PerKwh,
    Deemed(Param),
    /// Half of the rounded subsidy of the named row, rounded again.
    HalfOf(String),
    /// Not priced per kWh, and the inputs give no deemed kWh.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub id: String,
    pub label: String,
    pub group: Option<String>,
    pub note: Option<String>,
    pub voltage: Voltage,
    pub capped: bool,
    pub usage: Usage,
    pub period: Period,
    pub place: Place,
}

impl Row {
    pub fn per_kwh(&self) -> bool {
        matches!(self.usage, Usage::PerKwh)
    }

    pub fn unit(&self) -> Unit {
        if self.per_kwh() { Unit::PerKwh } else { Unit::Sen }
    }

    /// The label with its group, for use outside a table.
    pub fn title(&self) -> String {
        self.group.as_ref().map_or(self.label.clone(), |group| format!("{group} {}", self.label))
    }

    pub fn figure(&self, what: &str) -> Name {
        Name::new(format!("{}.{what}", self.id), self.unit())
            .one_of(format!("row.{what}"), self.title())
    }
}

/// One parameter per row, such as `base_units`.
#[derive(Clone, Debug)]
pub struct ByRow {
    pub key: &'static str,
    pub place: Place,
    pub values: BTreeMap<String, Param>,
}

impl ByRow {
    pub fn get(&self, row: &Row) -> Result<&Param, Problem> {
        self.values.get(&row.id).ok_or_else(|| {
            self.place.problem(
                format!("`{}` has no value for the row `{}`", self.key, row.id),
                format!("add `{} = N` to it, or limit the row with `from` and `until`", row.id),
            )
        })
    }
}

/// Which months of statistics a billing month uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WindowRule {
    pub months: i32,
    /// How many months before the billing month the window ends.
    pub lag: i32,
}

impl WindowRule {
    pub const STANDARD: Self = Self { months: 3, lag: 3 };

    pub fn window(self, billing: Month) -> Period {
        let last = billing - self.lag;
        Period { first: last - (self.months - 1), last }
    }
}

/// The two terms that follow fuel prices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Fuel,
    Island,
}

impl Scheme {
    pub const ALL: [Self; 2] = [Self::Fuel, Self::Island];

    pub fn key(self) -> &'static str {
        ["fuel", "island"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct FuelFormula {
    pub window: WindowRule,
    pub weights: ByFuel<Param>,
    pub base_price: Param,
    pub cap: Option<Param>,
    pub base_units: ByRow,
}

/// The supplier's own addition, or a discount if negative.
#[derive(Clone, Debug)]
pub struct FixedTerm {
    pub label: String,
    pub amounts: ByRow,
}

/// A second way to price the same month, printed beside the main one.
#[derive(Clone, Debug)]
pub struct ParameterSet {
    pub id: String,
    pub period: Period,
    pub label: String,
    pub main_label: String,
    pub note: Option<String>,
    /// Use the versions in force in this month.
    pub parameters_of: Option<Month>,
    /// Months by which subsidies run late.
    pub subsidy_delay: i32,
}

#[derive(Clone, Debug)]
pub struct Tariff {
    pub name: String,
    pub rows: Vec<Row>,
    pub fuel: Schedule<FuelFormula>,
    pub island: Schedule<FuelFormula>,
    pub market: Schedule<MarketFormula>,
    pub fixed: Schedule<FixedTerm>,
    pub sets: Vec<ParameterSet>,
    pub subsidies: Vec<Arc<Subsidy>>,
    /// `None` if the tariff does not say.
    pub levy: Option<bool>,
}

impl Tariff {
    pub fn row(&self, id: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.id == id)
    }

    pub fn rows_in(&self, month: Month) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(move |row| row.period.contains(month))
    }

    pub fn sets_in(&self, month: Month) -> impl Iterator<Item = &ParameterSet> {
        self.sets.iter().filter(move |set| set.period.contains(month))
    }

    pub fn formula(&self, scheme: Scheme, month: Month) -> Result<Option<&FuelFormula>, Problem> {
        match scheme {
            Scheme::Fuel => self.fuel.required(month),
            Scheme::Island => self.island.optional(month),
        }
    }

    /// The windows that a billing month needs, each with its formula.
    pub fn windows(&self, month: Month) -> impl Iterator<Item = (Period, &FuelFormula)> {
        let formulas = [self.fuel.terms(month), self.island.terms(month)];
        formulas.into_iter().flatten().map(move |formula| (formula.window.window(month), formula))
    }
}
