//! One part of a tariff's prices, in its dated versions.

use std::sync::Arc;

use super::{
    Area, ByRow, Definition, FUEL, FuelAverage, FuelFormula, MARKET, MarketFormula, Month, Name,
    Need, OwnFormula, Param, Rounding, Row, RowFigure, Schedule, SeriesRef, SpotRule, TAX, Unit,
};
use crate::message::{Message, Said, msg};
use crate::problem::{Place, Problem};

/// Consumption tax on terms that are stated without it.
#[derive(Clone, Debug, PartialEq)]
pub struct Tax {
    pub percent: Param,
    /// Of the price with tax, to the sen.
    pub rounding: Rounding,
    /// Of a subsidy's rate without tax, to the sen.
    pub subsidy_rounding: Rounding,
}

/// How a term is priced. A tariff lists its terms in this order.
#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    Fuel(FuelFormula),
    Market(MarketFormula),
    /// An addition for each row, or a discount if negative.
    Fixed(ByRow),
    Formula(OwnFormula),
    Tax(Tax),
}

/// A term's wording and parameters, from a given month on.
#[derive(Clone, Debug, PartialEq)]
pub struct TermVersion {
    /// `None` where the built-in label serves.
    pub label: Option<String>,
    /// The supplier's own words on it.
    pub text: Vec<String>,
    /// The rows that it applies to, each with where it is named; `None` for all.
    pub rows: Option<Vec<(String, Place)>>,
    /// A monthly charge on the contract size, which stays out of the price per kWh.
    pub per_kw: bool,
    /// Earlier terms that it is computed from, and billed in place of.
    pub replaces: Vec<(String, Place)>,
    pub superseded: Option<Superseded>,
    /// The first month of a version that is meant to read another window than the one before it.
    pub window_moved_in: Option<Month>,
    pub method: Method,
    /// The method before a tariff's area was filled in, and so with the values of every area.
    pub as_written: Arc<Method>,
}

/// The month in which the utility left a version behind. A retailer may have kept it.
#[derive(Clone, Debug, PartialEq)]
pub struct Superseded {
    pub since: Month,
    pub place: Place,
}

impl Superseded {
    /// Why the version cannot price `month`.
    pub fn refusal(&self, month: Month) -> Problem {
        let first = self.since.to_string();
        self.place.refuse(msg!("terms-superseded", since = self.since, month, first))
    }
}

/// One part of a row's price, with its own formula.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub id: String,
    pub versions: Schedule<TermVersion>,
}

impl Term {
    /// The version of `month`, or else the nearest before or after it, for wording.
    pub fn nearest(&self, month: Month) -> Option<&TermVersion> {
        let all = self.versions.versions();
        let earlier = all.iter().rev().filter(|version| version.period.first <= month);
        earlier.chain(all).find_map(|version| version.terms.as_ref())
    }

    pub fn label(&self, month: Month) -> Option<&str> {
        self.nearest(month)?.label.as_deref()
    }

    /// What the team calls it.
    pub fn name(&self) -> Message {
        match (self.label(Month::OPEN), self.id.as_str()) {
            (Some(label), _) => label.said(),
            (None, FUEL) => msg!("term-fuel"),
            (None, "island") => msg!("term-island"),
            (None, MARKET) => msg!("term-market"),
            (None, TAX) => msg!("term-tax"),
            (None, _) => msg!("term-unnamed"),
        }
    }

    /// Whether it applies to one of the rows, or is not yet known not to.
    pub fn may_apply(&self, month: Month, rows: &[&Row]) -> bool {
        match self.versions.optional(month) {
            Ok(Some(version)) => rows.iter().any(|row| version.covers(row)),
            Ok(None) => false,
            Err(_) => true,
        }
    }

    /// The end that the version of `month` has passed. A version that starts at or after its own
    /// end is a successor that was copied from the old one.
    pub fn superseded(&self, month: Month) -> Option<&Superseded> {
        let version = self.versions.version(month)?;
        let end = version.terms.as_ref()?.superseded.as_ref()?;
        (version.period.first < end.since && end.since <= month).then_some(end)
    }

    pub fn per_kw(&self) -> bool {
        self.nearest(Month::OPEN).is_some_and(|version| version.per_kw)
    }

    pub fn figure(&self) -> RowFigure {
        RowFigure::term(&self.id)
    }

    /// The name of a row's price.
    pub fn price_name(&self, row: &Row, month: Month) -> Name {
        let unit = if self.per_kw() { Unit::PerKw } else { row.unit() };
        row.name(self.figure()).measured_in(unit).labelled(self.label(month))
    }
}

impl TermVersion {
    pub fn replaces(&self, term: &Term) -> bool {
        self.replaces.iter().any(|(id, _)| *id == term.id)
    }

    /// Whether it is a formula that only names a rate, and has no words of the supplier's to go with it.
    pub fn is_a_bare_rate(&self) -> bool {
        self.text.is_empty() && self.method.own_formula().is_some_and(OwnFormula::is_a_rate)
    }

    pub fn covers(&self, row: &Row) -> bool {
        self.rows.as_ref().is_none_or(|rows| rows.iter().any(|(id, _)| *id == row.id))
    }
}

impl Method {
    pub fn fuel_formula(&self) -> Option<&FuelFormula> {
        if let Self::Fuel(formula) = self { Some(formula) } else { None }
    }

    pub fn own_formula(&self) -> Option<&OwnFormula> {
        if let Self::Formula(formula) = self { Some(formula) } else { None }
    }

    fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.own_formula()
            .into_iter()
            .flat_map(|formula| formula.values.values())
            .map(|value| &value.definition)
    }

    pub fn spot_rules(&self) -> Vec<&SpotRule> {
        if let Self::Market(market) = self {
            return market.bands.iter().map(|band| &band.spot).collect();
        }
        let mut rules = Vec::new();
        for definition in self.definitions() {
            if let Definition::Spot(rule) = definition {
                rules.push(rule);
            }
        }
        rules
    }

    /// Makes it a term of `area`: its spot prices that name none, and its values and series by area.
    pub fn localise(&mut self, area: Area) {
        match self {
            Self::Market(market) => {
                for band in &mut market.bands {
                    band.spot.area = band.spot.area.or(Some(area));
                }
            }
            Self::Formula(formula) => {
                for value in formula.values.values_mut() {
                    value.definition.localise(area);
                }
            }
            Self::Fuel(FuelFormula { average: FuelAverage::Published(series), .. }) => {
                series.localise(area)
            }
            Self::Fuel(_) | Self::Fixed(_) | Self::Tax(_) => {}
        }
    }

    /// The units that it gives a series.
    pub fn units_of_series(&self, id: &str) -> Vec<&str> {
        let values = self.own_formula().into_iter().flat_map(|formula| formula.values.values());
        let reading = values.filter(
            |value| matches!(&value.definition, Definition::Series(series) if series.id == id),
        );
        reading.filter_map(|value| value.unit.as_deref()).collect()
    }

    /// The series that it reads, each with its label here.
    pub fn series(&self) -> Vec<(&SeriesRef, &str)> {
        match self {
            Self::Fuel(FuelFormula { average: FuelAverage::Published(series), .. }) => {
                vec![(series, &series.id)]
            }
            Self::Formula(formula) => {
                let mut all = Vec::new();
                for value in formula.values.values() {
                    if let Definition::Series(series) = &value.definition {
                        all.push((series, value.label.as_str()));
                    }
                }
                all
            }
            _ => Vec::new(),
        }
    }

    pub fn needs(&self, month: Month, market_month: Month) -> Vec<Need<'_>> {
        let mut needs: Vec<Need> = self
            .spot_rules()
            .iter()
            .flat_map(|rule| rule.key(market_month))
            .map(Need::Spot)
            .collect();
        if let Self::Fuel(formula) = self {
            let used = formula.weights().filter(|(_, weight)| !weight.value.is_zero());
            needs.extend(used.map(|(fuel, _)| Need::Fuel(formula.window.window(month), fuel)));
        }
        needs.extend(self.series().into_iter().map(|(series, _)| Need::Series(&series.id)));
        needs.extend(self.definitions().filter_map(|definition| match definition {
            Definition::Fuel(fuel, window) => Some(Need::Fuel(window.window(month), *fuel)),
            _ => None,
        }));
        needs
    }

    /// Each row id that its parameters name, with where.
    pub fn named_rows(&self) -> Vec<(&String, Place)> {
        let tables = match self {
            Self::Fuel(formula) => vec![&formula.base_units],
            Self::Market(market) => market
                .seasons
                .iter()
                .map(|season| &season.value)
                .chain([&market.coefficients])
                .collect(),
            Self::Fixed(amounts) => vec![amounts],
            Self::Formula(_) | Self::Tax(_) => Vec::new(),
        };
        let mut named: Vec<_> = tables
            .into_iter()
            .flat_map(|table| &table.values)
            .map(|(id, param)| (id, param.place.clone()))
            .collect();
        for definition in self.definitions() {
            if let Definition::ByRow(place, rows) = definition {
                named.extend(rows.keys().map(|id| (id, place.under(id))));
            }
        }
        named
    }
}
