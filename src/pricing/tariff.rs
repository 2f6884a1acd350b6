//! A tariff: its rows and the dated terms that price them.

use std::sync::Arc;

use super::{
    ByFuel, ByRow, MarketFormula, Month, Param, Period, Row, Schedule, Subsidy, WindowRule,
};
use crate::problem::Problem;

/// The parts of a row's total, as they appear in figure ids.
pub const COMPONENTS: [&str; 5] = ["fuel", "island", "market", "fixed", "subsidy"];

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
