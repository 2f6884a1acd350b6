//! Every value that one version of a term states, with its name, unit and range.

use super::grid::Column;
use super::holders::{Holder, Holders};
use super::{notation, spot};
use crate::app::names::qualified;
use crate::app::setting::{Kind, Setting};
use crate::inputs::Inputs;
use crate::inputs::ranges::{self, Range};
use crate::message::{Language, Message, Said, msg};
use crate::pricing::{
    Area, ByRow, Fuel, FuelAverage, FuelFormula, MarketFormula, Param, Reference, Rounding, Row,
    SeriesRef, Tax, TermVersion, Version,
};
use crate::problem::Place;

/// A version's values, as its page lays them out.
#[derive(Default)]
pub struct VersionSettings {
    pub sections: Vec<Section>,
    pub by_area: Vec<Column>,
    pub common: Vec<CommonValue>,
}

/// A number that is the same in every area, until a cell of its column is filled in.
pub struct CommonValue {
    pub setting_name: String,
    /// Where the value stands, with its label and unit.
    pub entry: Place,
    pub column: Column,
}

pub struct Section {
    pub title: Message,
    pub settings: Vec<Setting>,
}

impl Section {
    pub fn new(title: Message, settings: Vec<Setting>) -> Self {
        Self { title, settings }
    }
}

/// A version, with the tariffs that have it.
pub struct Context<'a> {
    inputs: &'a Inputs,
    pub block: &'a Place,
    version: &'a Version<TermVersion>,
    terms: &'a TermVersion,
    pub holders: Holders<'a>,
    pub language: Language,
}

impl<'a> Context<'a> {
    pub fn new(
        inputs: &'a Inputs,
        version: &'a Version<TermVersion>,
        terms: &'a TermVersion,
        language: Language,
    ) -> Self {
        let holders = Holders::of(inputs, &version.place);
        Self { inputs, block: &version.place, version, terms, holders, language }
    }

    /// The rows that have a value, and those that need one.
    pub fn rows(&self, has_value: impl Fn(&str) -> bool) -> Vec<&'a Row> {
        let mut rows = self.holders.rows();
        rows.retain(|row| {
            has_value(&row.id)
                || (self.terms.covers(row) && row.period.overlaps(self.version.period))
        });
        rows
    }

    /// The area of some spot prices, unless each tariff takes its own.
    pub fn stated_area(&self, area_in: impl Fn(&Holder) -> Option<Area>) -> Option<Area> {
        let mut holders = self.holders.0.iter();
        holders.find_map(|holder| area_in(holder).filter(|area| holder.tariff.area != Some(*area)))
    }

    pub fn series(&self, series: &SeriesRef, label: Message) -> Setting {
        let known = &self.inputs.facts.series;
        let mut names = self.inputs.series_labels();
        names.retain(|id, _| known.contains_key(*id));
        let mut choices =
            Vec::from_iter(names.iter().map(|(id, name)| spot::choice(id, name, self.language)));
        if series.is_by_area() {
            let name = qualified(label.clone(), msg!("term-of-each-area"));
            choices.push(spot::choice(&series.written, name, self.language));
        } else if !known.contains_key(&series.id) {
            choices.push(spot::choice(&series.id, label.clone(), self.language));
        }
        Setting::new(series.place.clone(), label, Kind::Choice(choices), &series.written)
            .help(msg!("term-series-help"))
    }

    pub fn fuel(&self, fuel: &FuelFormula) -> Vec<Section> {
        let cap = number(
            self.block.under("cap"),
            msg!("term-cap"),
            ranges::FUEL_PRICE,
            fuel.cap.as_ref(),
        );
        let mut base = vec![
            Setting::of_param(&fuel.base_price, msg!("term-base-fuel-price"), ranges::FUEL_PRICE)
                .unit(msg!("term-yen-per-kl")),
            cap.unit(msg!("term-yen-per-kl")).help(msg!("term-cap-help")).optional(),
        ];
        let name = msg!("term-base-unit");
        let units = self.by_row(&fuel.base_units, &name, ranges::BASE_UNIT);
        base.extend(units.map(|(row, setting)| setting.unit(price_unit(row))));
        vec![
            Section::new(msg!("term-average-fuel-price"), self.fuel_average(fuel)),
            Section::new(msg!("term-bases"), base),
        ]
    }

    fn fuel_average(&self, formula: &FuelFormula) -> Vec<Setting> {
        let weights = match &formula.average {
            FuelAverage::Weighted(weights) => weights,
            FuelAverage::Published(series) => {
                return vec![self.series(series, msg!("term-average-fuel-price"))];
            }
        };
        let weight = |fuel: Fuel| {
            let place = self.block.under("weights").under(fuel.key());
            number(
                place,
                qualified(msg!("term-weight"), fuel.name()),
                ranges::WEIGHT,
                weights.get(&fuel),
            )
        };
        let window = spot::fuel_window(self.block, msg!("term-window"), formula.window);
        Fuel::ALL.into_iter().map(weight).chain([window]).collect()
    }

    pub fn market(&self, market: &MarketFormula) -> Vec<Section> {
        let mut sections = vec![self.market_window(market)];
        for band in &market.bands {
            let owner = band.label.said();
            let item = band.weight.place.parent();
            let mut settings = spot::times(&item, &owner, &band.spot, self.language);
            let label = qualified(msg!("term-band-weight"), &band.label);
            settings.push(Setting::of_param(&band.weight, label, ranges::WEIGHT));
            sections.push(Section::new(msg!("term-band", label = owner), settings));
        }
        let mut base = market_reference(&market.reference);
        // Seasons alone may cover the year.
        if !market.coefficients.values.is_empty() {
            base.extend(self.coefficients(&market.coefficients, &msg!("term-coefficient")));
        }
        sections.push(Section::new(msg!("term-bases"), base));
        for season in &market.seasons {
            let months: Vec<String> = season.months.iter().map(u32::to_string).collect();
            let months = Setting::new(
                season.value.place.parent().under("months"),
                qualified(msg!("term-season-months"), &season.label),
                notation::months_of_the_year(),
                months.join("、"),
            );
            let mut settings = vec![months];
            let name = msg!("term-season-coefficient", season = season.label);
            settings.extend(self.coefficients(&season.value, &name));
            sections.push(Section::new(season.label.said(), settings));
        }
        sections
    }

    fn market_window(&self, market: &MarketFormula) -> Section {
        let owner = msg!("term-average-market-price");
        let area = self
            .stated_area(|holder| holder.version.terms.as_ref()?.method.spot_rules().first()?.area);
        let mut settings = vec![spot::area(self.block, &owner, area, self.language)];
        settings.extend(spot::window(self.block, &owner, market.bands[0].spot.window));
        Section::new(owner, settings)
    }

    fn coefficients(&self, table: &ByRow, name: &Message) -> Vec<Setting> {
        self.by_row(table, name, ranges::WEIGHT).map(|(_, setting)| setting).collect()
    }

    pub fn fixed(&self, amounts: &ByRow) -> Section {
        let unit = |row| if self.terms.per_kw { msg!("term-yen-per-kw") } else { price_unit(row) };
        let name = msg!("term-amount");
        let settings = self.by_row(amounts, &name, ranges::FIXED);
        let settings =
            settings.map(|(row, setting)| setting.unit(unit(row)).help(msg!("term-amount-help")));
        Section::new(msg!("term-amount"), settings.collect())
    }

    pub fn tax(&self, tax: &Tax) -> Section {
        let rounding = |key: &str, label: Message, current: Rounding| {
            let choices = Rounding::ALL.map(|rounding| {
                spot::choice(rounding.key(), rounding_name(rounding), self.language)
            });
            Setting::new(self.block.under(key), label, Kind::Choice(choices.into()), current.key())
        };
        let settings = vec![
            Setting::of_param(&tax.percent, msg!("term-tax-rate"), ranges::PERCENT).unit("%"),
            rounding("rounding", msg!("term-tax-rounding"), tax.rounding),
            rounding("subsidy_rounding", msg!("term-subsidy-rounding"), tax.subsidy_rounding),
        ];
        Section::new(msg!("term-tax"), settings)
    }

    fn by_row(
        &self,
        table: &ByRow,
        name: &Message,
        range: Range,
    ) -> impl Iterator<Item = (&'a Row, Setting)> {
        self.rows(|id| table.values.contains_key(id)).into_iter().map(move |row| {
            let label = qualified(name.clone(), row.title());
            (row, number(table.place.under(&row.id), label, range, table.values.get(&row.id)))
        })
    }
}

fn market_reference(reference: &Reference) -> Vec<Setting> {
    let price = |param: &Param, label: Message| {
        Setting::of_param(param, label, ranges::SPOT_PRICE).unit(msg!("term-yen-per-kwh"))
    };
    match reference {
        Reference::Base(base) => vec![price(base, msg!("term-base-market-price"))],
        Reference::DeadBand { lower, upper } => {
            vec![
                price(lower, msg!("term-dead-band-lower")),
                price(upper, msg!("term-dead-band-upper")),
            ]
        }
    }
}

fn rounding_name(rounding: Rounding) -> Message {
    match rounding {
        Rounding::Round => msg!("term-round"),
        Rounding::Up => msg!("term-round-up"),
        Rounding::Down => msg!("term-round-down"),
        Rounding::Floor => msg!("term-floor"),
        Rounding::Ceiling => msg!("term-ceiling"),
    }
}

/// A number that the file may lack.
fn number(place: Place, label: Message, range: Range, param: Option<&Param>) -> Setting {
    match param {
        Some(param) => Setting::of_param(param, label, range),
        None => Setting::new(place, label, Kind::Number(range), "").optional(),
    }
}

pub fn price_unit(row: &Row) -> Message {
    if row.per_kwh() { msg!("term-yen-per-kwh") } else { msg!("term-yen") }
}
