//! What every tariff shares: fuel prices, spot prices and the levy.

use std::collections::BTreeMap;

use chrono::NaiveDate;

use super::{Month, Param, Period, Schedule, SpotKey, Unit};
use crate::message::{Message, msg};
use crate::problem::{Place, Problem};

pub const FUEL_PRICES_FILE: &str = "inputs/fuel-prices.toml";
pub const SPOT_PRICES_FILE: &str = "inputs/spot-prices.toml";
pub const LEVY_FILE: &str = "inputs/levy.toml";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fuel {
    Crude,
    Lng,
    Coal,
}

impl Fuel {
    pub const ALL: [Self; 3] = [Self::Crude, Self::Lng, Self::Coal];

    pub fn key(self) -> &'static str {
        ["crude", "lng", "coal"][self as usize]
    }

    pub fn name(self) -> Message {
        match self {
            Self::Crude => msg!("crude"),
            Self::Lng => msg!("lng"),
            Self::Coal => msg!("coal"),
        }
    }

    pub fn unit(self) -> Unit {
        if self == Self::Crude { Unit::PerKl } else { Unit::PerTonne }
    }
}

pub type ByFuel<T> = BTreeMap<Fuel, T>;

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
    pub fn price(&self, fuel: Fuel, as_of: NaiveDate) -> Option<&Param> {
        let known = self.corrections.iter().rev().filter(|correction| correction.on <= as_of);
        known.map(|correction| &correction.prices).chain([&self.prices]).find_map(|p| p.get(&fuel))
    }
}

#[derive(Clone, Debug)]
pub struct SpotMean {
    pub price: Param,
    /// Whether it carries an import's slot count and sum, or was only typed.
    pub imported: bool,
}

#[derive(Clone, Debug)]
pub struct Facts {
    pub averages: BTreeMap<Period, Average>,
    pub spot_means: BTreeMap<SpotKey, SpotMean>,
    pub levy: Schedule<Param>,
}

impl Facts {
    pub fn price(&self, window: Period, fuel: Fuel, as_of: NaiveDate) -> Result<&Param, Problem> {
        let Some(average) = self.averages.get(&window) else {
            let nearest = self.averages.range(..window).next_back().or(self.averages.iter().next());
            let place = nearest.map_or(Place::file(FUEL_PRICES_FILE), |(_, a)| a.place.clone());
            return Err(place.problem(
                format!("no fuel prices for the window {window}"),
                format!(
                    "run `nencho add MONTH --crude N --lng N --coal N`, \
                     or add an [[average]] with window = \"{window}\""
                ),
            ));
        };
        average.price(fuel, as_of).ok_or_else(|| {
            let key = fuel.key();
            let message = format!("the window {window} has no `{key}`, which a tariff needs");
            average.place.problem(message, format!("add `{key} = N` to this block"))
        })
    }

    pub fn spot_mean(&self, key: &SpotKey) -> Result<&Param, Problem> {
        self.spot_means.get(key).map(|mean| &mean.price).ok_or_else(|| {
            Place::file(SPOT_PRICES_FILE).problem(
                format!("no mean spot price for {key}"),
                "run `nencho import` on the exchange's spot file, or type the mean in a [[mean]]",
            )
        })
    }

    pub fn levy(&self, month: Month) -> Result<&Param, Problem> {
        self.levy.terms(month).ok_or_else(|| {
            let last = self.levy.versions().last();
            last.map_or(Place::file(LEVY_FILE), |version| version.place.clone()).problem(
                format!("the levy for {month} is not known"),
                format!("record it with `nencho add {month} --levy RATE`"),
            )
        })
    }
}
