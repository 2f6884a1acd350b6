//! One number that a month needs, whatever its kind.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use rust_decimal::Decimal;

use crate::inputs::Inputs;
use crate::inputs::edit::levy_months;
use crate::inputs::keys::{Holds, Key, levy_year, series_entry, spot_mean};
use crate::message::{Message, Said, id_or_label, msg};
use crate::notice::japanese;
use crate::pricing::{BillingMonth, Fuel, Month, Need, Period, SpotKey, Subsidy, Voltage};

#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    ImportPrice {
        window: Period,
        fuel: Fuel,
    },
    SpotMean(SpotKey),
    SeriesValue {
        series: String,
        month: Month,
    },
    SubsidyRate {
        subsidy: String,
        voltage: Voltage,
        bill: BillingMonth,
    },
    /// It holds for the rest of that bill's year too.
    Levy(BillingMonth),
}

impl Fact {
    /// All that a month's tariffs read.
    pub fn all_in(inputs: &Inputs, month: Month) -> Vec<Self> {
        let bill = inputs.month_kind(month).billed(month);
        let prices = inputs.fuels_of(month).into_iter();
        let mut all =
            Vec::from_iter(prices.map(|(window, fuel)| Self::ImportPrice { window, fuel }));
        all.extend(spot_keys(inputs, month).into_iter().map(Self::SpotMean));
        for series in series_ids(inputs, month) {
            all.push(Self::SeriesValue { series: series.into(), month });
        }
        for subsidy in running_subsidies(inputs, month, bill) {
            for voltage in sold_voltages(inputs, subsidy, month) {
                all.push(Self::SubsidyRate { subsidy: subsidy.id.clone(), voltage, bill });
            }
        }
        if inputs.tariffs_in(month).any(|tariff| tariff.levy == Some(true)) {
            all.push(Self::Levy(bill));
        }
        all
    }

    /// What a problem with a value for it is [`about`](crate::problem::Problem::about).
    pub fn name(&self) -> String {
        match self {
            Self::ImportPrice { fuel, .. } => fuel.key().into(),
            Self::SpotMean(key) => format!("mean.{}", key.said().english().replace(' ', ".")),
            Self::SeriesValue { series, .. } => format!("value.{series}"),
            Self::SubsidyRate { subsidy, voltage, .. } => {
                format!("subsidy.{subsidy}.{}", voltage.key())
            }
            Self::Levy(_) => "levy".into(),
        }
    }

    pub fn key(&self) -> Key {
        match self {
            Self::ImportPrice { fuel, .. } => Key::of_import_price(*fuel),
            Self::SpotMean(_) => spot_mean::PRICE,
            Self::SeriesValue { .. } => series_entry::VALUE,
            Self::SubsidyRate { voltage, .. } => Key::of_subsidy_rate(*voltage),
            Self::Levy(_) => levy_year::RATE,
        }
    }

    /// What tells it from the other facts of its month.
    pub fn label(&self, inputs: &Inputs) -> Message {
        match self {
            Self::ImportPrice { .. } | Self::Levy(_) => self.key().label(),
            Self::SpotMean(key) => spot_name(key),
            Self::SeriesValue { series, .. } => series_name(inputs, series),
            Self::SubsidyRate { subsidy, .. } => {
                let name = inputs.subsidy(subsidy).map_or(subsidy, |subsidy| &subsidy.name);
                msg!("key-of-owner", name, owner = self.key().label())
            }
        }
    }

    /// The same with its months.
    pub fn in_words(&self, inputs: &Inputs) -> Message {
        let months = match self {
            Self::ImportPrice { window, fuel } => {
                return msg!("fact-import-price", window, fuel = fuel.name());
            }
            Self::SpotMean(key) => return msg!("fact-spot-mean", key = spot_name(key)),
            Self::SeriesValue { month, .. } => Period::single(*month),
            Self::SubsidyRate { bill, .. } => Period::single(bill.0),
            Self::Levy(bill) => levy_months(inputs, bill.0),
        };
        msg!("fact-in-months", months = months.as_billed(), name = self.label(inputs))
    }

    pub fn unit(&self, inputs: &Inputs) -> Option<Message> {
        match (self, self.key().holds) {
            (Self::SeriesValue { series, .. }, _) => {
                inputs.series_units(series).next().map(Said::said)
            }
            (_, Holds::Number(_, unit)) => unit.name(),
            _ => None,
        }
    }

    /// A subsidy that is known to pay nothing has a rate of 0.
    pub fn recorded(&self, inputs: &Inputs) -> Option<Decimal> {
        let facts = &inputs.facts;
        let param = match self {
            Self::ImportPrice { window, fuel } => facts.price(*window, *fuel, inputs.today).ok()?,
            Self::SpotMean(key) => &facts.spot_means.get(key)?.price,
            Self::SeriesValue { series, month } => {
                facts.series.get(series)?.values.terms(*month)?
            }
            Self::SubsidyRate { subsidy, voltage, bill } => {
                let rate = inputs.subsidy(subsidy).ok()?.rate(*bill, *voltage).ok()?;
                return Some(rate.map_or(Decimal::ZERO, |rate| rate.value));
            }
            Self::Levy(bill) => facts.levy(*bill).ok()?,
        };
        Some(param.value)
    }

    /// Whether the two share a block, whose values are given together.
    pub fn goes_with(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::ImportPrice { window, .. }, Self::ImportPrice { window: other, .. }) => {
                window == other
            }
            (Self::SubsidyRate { subsidy, .. }, Self::SubsidyRate { subsidy: other, .. }) => {
                subsidy == other
            }
            _ => self == other,
        }
    }
}

/// The spot means that a month's tariffs read.
pub fn spot_keys(inputs: &Inputs, month: Month) -> BTreeSet<SpotKey> {
    let mut keys = BTreeSet::new();
    for need in inputs.tariffs_in(month).flat_map(|tariff| tariff.all_needs(month)) {
        if let Need::Spot(key) = need {
            keys.insert(key);
        }
    }
    keys
}

/// The areas of one value stand together, from north to south, as in every grid.
fn series_ids(inputs: &Inputs, month: Month) -> Vec<&str> {
    let mut ranks = BTreeMap::new();
    for tariff in inputs.tariffs_in(month) {
        for need in tariff.all_needs(month) {
            let Need::Series(id) = need else { continue };
            let area = tariff.area.filter(|area| id.contains(area.key()));
            let without_area = area.map_or(id.into(), |area| id.replace(area.key(), ""));
            ranks.insert(id, (without_area, area));
        }
    }
    let mut ids = Vec::from_iter(ranks.keys().copied());
    ids.sort_by_key(|id| &ranks[id]);
    ids
}

fn running_subsidies(inputs: &Inputs, month: Month, bill: BillingMonth) -> Vec<&Subsidy> {
    let mut running: IndexMap<&str, &Subsidy> = IndexMap::new();
    for subsidy in inputs.tariffs_in(month).flat_map(|tariff| &tariff.subsidies) {
        if subsidy.life.contains(bill.0) {
            running.insert(&subsidy.id, subsidy);
        }
    }
    running.into_values().collect()
}

/// The voltages of a subsidy that the month's tariffs pass it on to.
pub fn sold_voltages(inputs: &Inputs, subsidy: &Subsidy, month: Month) -> BTreeSet<Voltage> {
    let subsidised = inputs.tariffs_in(month).filter(|tariff| tariff.gets(&subsidy.id));
    let voltages = subsidised.flat_map(|tariff| &tariff.rows).map(|row| row.voltage);
    voltages.filter(|voltage| subsidy.voltages.contains(voltage)).collect()
}

pub fn window_name(window: Period) -> Message {
    let english = format!("{} to {}", window.first, window.last);
    id_or_label(&english, &japanese::period(window, japanese::month))
}

pub fn series_name(inputs: &Inputs, id: &str) -> Message {
    inputs.series_labels().remove(id).unwrap_or(id.into()).said()
}

pub fn spot_name(key: &SpotKey) -> Message {
    let days = japanese::days((key.first, key.last));
    let others = if key.other_time { "以外" } else { "" };
    let label = format!("{} {days} {}{others}", key.area.japanese(), key.hours.japanese());
    id_or_label(&key.said().english(), &label)
}
