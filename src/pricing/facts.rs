//! What every tariff shares: fuel prices, spot prices, monthly series and the levy.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use super::{
    BillingMonth, Fuel, Month, Param, Period, Schedule, SpotKey, SpotRule, Unit, WindowRule,
};
use crate::message::{msg, named};
use crate::problem::{Place, Problem};
use crate::remedy::Remedy;

pub const FUEL_PRICES_FILE: &str = "inputs/fuel-prices.toml";
pub const SPOT_PRICES_FILE: &str = "inputs/spot-prices.toml";
pub const LEVY_FILE: &str = "inputs/levy.toml";

impl Fuel {
    pub fn unit(self) -> Unit {
        if self == Self::Crude { Unit::PerKl } else { Unit::PerTonne }
    }
}

pub type ByFuel<T> = BTreeMap<Fuel, T>;

/// The import prices that a correction of the statistics changed, and the day of it.
#[derive(Clone, Debug)]
pub struct Correction {
    pub on: NaiveDate,
    pub prices: ByFuel<Param>,
}

/// The import prices of one window as first published, and their corrections in date order.
#[derive(Clone, Debug)]
pub struct Average {
    pub place: Place,
    pub prices: ByFuel<Param>,
    pub corrections: Vec<Correction>,
}

impl Average {
    /// The prices after every correction.
    pub fn latest(&self) -> ByFuel<Decimal> {
        Fuel::ALL
            .into_iter()
            .filter_map(|fuel| Some((fuel, self.price(fuel, NaiveDate::MAX)?.value)))
            .collect()
    }

    pub fn price(&self, fuel: Fuel, as_of: NaiveDate) -> Option<&Param> {
        let known = self.corrections.iter().rev().filter(|correction| correction.on <= as_of);
        known.map(|correction| &correction.prices).chain([&self.prices]).find_map(|p| p.get(&fuel))
    }
}

#[derive(Clone, Debug)]
pub struct SpotMean {
    pub price: Param,
    /// An import's sum and count of slots, which give the mean unrounded.
    pub evidence: Option<[Param; 2]>,
}

/// A number for each billing month, such as a price that is typed in.
#[derive(Clone, Debug)]
pub struct Series {
    pub name: String,
    pub unit: Option<String>,
    pub values: Schedule<Param>,
}

/// A series' id, and where a tariff names it.
#[derive(Clone, Debug, PartialEq)]
pub struct SeriesRef {
    pub id: String,
    /// The id as the file has it, which may leave the area open.
    pub written: String,
    pub place: Place,
}

impl SeriesRef {
    /// What an id may have in place of the tariff's area.
    pub const AREA: &str = "{area}";

    pub fn is_by_area(&self) -> bool {
        self.written.contains(Self::AREA)
    }

    /// Whether it goes by area in a tariff that has none, and so names no series.
    pub fn lacks_its_area(&self) -> bool {
        self.id.contains(Self::AREA)
    }

    pub(super) fn localise(&mut self, area: super::Area) {
        self.id = self.written.replace(Self::AREA, area.key());
    }
}

pub fn series_file(id: &str) -> String {
    format!("inputs/series/{id}.toml")
}

/// Something that a month's prices cannot do without.
#[derive(PartialEq)]
pub enum Need<'a> {
    Fuel(Period, Fuel),
    Spot(SpotKey),
    Series(&'a str),
}

/// The facts as one calculation sees them.
#[derive(Clone, Copy)]
pub struct Observed<'a> {
    pub facts: &'a Facts,
    pub month: Month,
    /// The month that spot windows count back from.
    pub market_month: Month,
    /// The month whose season applies.
    pub season_of: Month,
    /// The month whose values of a series apply.
    pub series_of: Month,
    /// Corrections after this date are ignored.
    pub as_of: NaiveDate,
}

impl<'a> Observed<'a> {
    pub fn fuel(&self, window: WindowRule, fuel: Fuel) -> Result<&'a Param, Problem> {
        self.facts.price(window.window(self.month), fuel, self.as_of)
    }

    pub fn spot(&self, rule: &SpotRule) -> Result<&'a SpotMean, Problem> {
        let key = rule.key(self.market_month)?;
        self.facts.spot_means.get(&key).ok_or_else(|| {
            let remedy = Remedy::RecordSpotMean(key.days());
            Place::file(SPOT_PRICES_FILE).problem(msg!("no-spot-mean", key), remedy)
        })
    }

    pub fn series(&self, SeriesRef { id, place, .. }: &SeriesRef) -> Result<&'a Param, Problem> {
        let month = self.series_of;
        let Some(series) = self.facts.series.get(id) else {
            let remedy = Remedy::StartSeries { series: id.clone(), month };
            return Err(place.problem(msg!("no-series-file", id, month), remedy));
        };
        series.values.terms(month).ok_or_else(|| {
            let remedy = Remedy::RecordSeriesValue { series: id.clone(), month };
            Place::file(series_file(id))
                .problem(msg!("no-series-value", id = named(id, &series.name), month), remedy)
        })
    }
}

/// The inputs that belong to no one tariff.
#[derive(Clone, Debug)]
pub struct Facts {
    pub averages: BTreeMap<Period, Average>,
    pub spot_means: BTreeMap<SpotKey, SpotMean>,
    pub series: BTreeMap<String, Series>,
    pub levy: Schedule<Param>,
}

impl Facts {
    pub fn price(&self, window: Period, fuel: Fuel, as_of: NaiveDate) -> Result<&Param, Problem> {
        let Some(average) = self.averages.get(&window) else {
            let nearest = self.averages.range(..window).next_back().or(self.averages.iter().next());
            let place = nearest.map_or(Place::file(FUEL_PRICES_FILE), |(_, a)| a.place.clone());
            return Err(
                place.problem(msg!("no-fuel-prices", window), Remedy::RecordFuelPrices { window })
            );
        };
        average.price(fuel, as_of).ok_or_else(|| {
            let key = fuel.key();
            let message = msg!("window-lacks-fuel", window, key = named(key, fuel.name()));
            average.place.problem(message, Remedy::RecordFuelPrices { window })
        })
    }

    pub fn has(&self, need: &Need, month: Month) -> bool {
        match need {
            Need::Fuel(window, _) => self.averages.contains_key(window),
            Need::Spot(key) => self.spot_means.contains_key(key),
            Need::Series(id) => {
                self.series.get(*id).is_some_and(|series| series.values.terms(month).is_some())
            }
        }
    }

    pub fn levy(&self, BillingMonth(month): BillingMonth) -> Result<&Param, Problem> {
        self.levy.terms(month).ok_or_else(|| {
            let last = self.levy.versions().last();
            last.map_or(Place::file(LEVY_FILE), |version| version.place.clone())
                .problem(msg!("levy-unknown", month), Remedy::RecordLevy { month })
        })
    }
}
