//! The fuels and voltages that a recorded block leaves out, and that this release knows.

use std::sync::Arc;

use indexmap::IndexSet;
use rust_decimal::Decimal;
use toml_edit::{Table, Value};

use super::billed::BilledBlocks;
use super::blocks::{change_blocks, position, set_value};
use super::fuel_file;
use super::given::{Outcome, Policy, WindowPrices, in_yen_and_sen};
use crate::inputs::bundled::{BUNDLED, SameSubsidy, runs};
use crate::inputs::changes::{Changes, block};
use crate::inputs::doubt::doubt;
use crate::inputs::keys::fuel_prices_file::AVERAGES;
use crate::inputs::keys::provenance::{CONFIRMED, SOURCE, UNCONFIRMED};
use crate::inputs::keys::subsidy_rate::UNKNOWN;
use crate::inputs::load::Inputs;
use crate::message::{Language, Message, msg};
use crate::pricing::{
    Average, BillingMonth, FUEL_PRICES_FILE, Fuel, Param, Period, Subsidy, Voltage, amount,
};
use crate::problem::{Place, Problem};

/// A block that has only some of its values.
pub struct Gap<'a> {
    site: Site<'a>,
    place: &'a Place,
    recorded: Vec<Cell>,
    /// Each with what it is in words.
    lacking: Vec<(Message, Cell)>,
    /// Whether the block tells the same story as the release's, as far as it goes.
    agrees: bool,
}

enum Site<'a> {
    Prices(Period, &'a Average),
    Rates(Period, &'a Subsidy),
}

/// One fuel's price, or one voltage's rate.
#[derive(Default)]
struct Cell {
    key: &'static str,
    value: Decimal,
    source: Option<Arc<str>>,
    unconfirmed: Option<Arc<str>>,
}

impl Cell {
    /// A month without a subsidy has no number, and counts as 0.
    fn of(key: &'static str, number: Option<&Param>) -> Self {
        match number.cloned() {
            Some(Param { value, source, unconfirmed, .. }) => {
                Self { key, value, source, unconfirmed }
            }
            None => Self { key, ..Self::default() },
        }
    }
}

impl<'a> Gap<'a> {
    pub fn all(inputs: &'a Inputs) -> Vec<Self> {
        let averages = inputs.facts.averages.iter();
        let mut gaps = Vec::from_iter(averages.filter_map(|(at, own)| Self::in_prices(*at, own)));
        for same in SameSubsidy::all(inputs) {
            let blocks_of = |month| {
                let bundled = same.bundled.rates.version(month).map(|it| it.period);
                Some((same.own.rates.version(month)?.period, bundled))
            };
            let alike = runs(same.months(), blocks_of).into_iter();
            gaps.extend(alike.filter_map(|(months, _)| Self::in_rates(same, months)));
        }
        gaps.retain(|gap| !gap.lacking.is_empty());
        gaps
    }

    fn in_prices(window: Period, own: &'a Average) -> Option<Self> {
        let bundled = BUNDLED.facts.averages.get(&window)?;
        let [recorded, known] = [own, bundled].map(Average::latest);
        let cell = |average: &Average, fuel: Fuel| {
            Cell::of(fuel.key(), average.price(fuel, chrono::NaiveDate::MAX))
        };
        let what = |fuel: Fuel| msg!("fact-import-price", window, fuel = fuel.name());
        let lacking = known.keys().filter(|fuel| !recorded.contains_key(fuel));
        let is_corrected = !own.corrections.is_empty() || !bundled.corrections.is_empty();
        Some(Self {
            site: Site::Prices(window, own),
            place: &own.place,
            recorded: recorded.keys().map(|fuel| cell(own, *fuel)).collect(),
            lacking: lacking.map(|fuel| (what(*fuel), cell(bundled, *fuel))).collect(),
            agrees: !is_corrected && recorded.iter().all(|(fuel, it)| known.get(fuel) == Some(it)),
        })
    }

    fn in_rates(same: SameSubsidy<'a>, months: Period) -> Option<Self> {
        let SameSubsidy { own, bundled } = same;
        let bill = BillingMonth(months.first);
        let version = own.rates.version(months.first)?;
        let cell = |subsidy: &Subsidy, voltage: Voltage| {
            Cell::of(voltage.key(), subsidy.rate(bill, voltage).ok().flatten())
        };
        let what = |voltage| {
            msg!("fact-in-months", months = months.as_billed(), name = own.rate_in_words(voltage))
        };
        let is_bundled =
            |it: &Voltage| bundled.voltages.contains(it) && bundled.is_known_at(bill, *it);
        let (recorded, unknown): (Vec<Voltage>, Vec<Voltage>) =
            own.voltages.iter().partition(|voltage| own.is_known_at(bill, **voltage));
        let is_alike = |it: &Voltage| cell(own, *it).value == cell(bundled, *it).value;
        let lacking = unknown.into_iter().filter(is_bundled);
        Some(Self {
            site: Site::Rates(months, own),
            place: &version.place,
            recorded: recorded.iter().map(|voltage| cell(own, *voltage)).collect(),
            lacking: lacking.map(|voltage| (what(voltage), cell(bundled, voltage))).collect(),
            // A block that says `none` has no room for a rate.
            agrees: version.terms.is_some()
                && recorded.iter().filter(|it| is_bundled(it)).all(is_alike),
        })
    }

    /// A block has one `source`, which must be true of the values that join it.
    pub fn can_be_filled(&self) -> bool {
        let mut sources = self.recorded.iter().filter_map(|cell| cell.source.as_ref());
        self.agrees && sources.all(|own| self.added().all(|it| it.source.as_ref() == Some(own)))
    }

    /// What each lacking value is.
    pub fn in_words(&self) -> impl Iterator<Item = Message> {
        self.lacking.iter().map(|(what, _)| what.clone())
    }

    /// For a gap that is left open.
    pub fn problems(&self) -> impl Iterator<Item = Problem> {
        self.lacking.iter().map(|(what, cell)| {
            let bundled_value = amount::grouped(cell.value);
            self.place.refuse(msg!("update-value-lacks", what = what.clone(), bundled_value))
        })
    }

    pub fn fill(
        &self,
        inputs: &Inputs,
        changes: &mut Changes,
        language: Language,
    ) -> Result<(), Problem> {
        let marks = self.marks(language);
        match self.site {
            Site::Prices(window, known) => {
                let price = |fuel: Fuel| Some((fuel, self.added_under(fuel.key())?));
                let prices = Fuel::ALL.into_iter().filter_map(price).collect();
                let added = WindowPrices { window, prices, place: None };
                change_blocks(&inputs.root, changes, FUEL_PRICES_FILE, AVERAGES, |blocks| {
                    let policy = Policy::default();
                    fuel_file::write(blocks, &added, Outcome::Completed, Some(known), &policy);
                    if let Some(block) = position(self.place).and_then(|at| blocks.get_mut(at)) {
                        marks.into_iter().for_each(|(key, value)| set_value(block, key, value));
                    }
                })
            }
            Site::Rates(months, subsidy) => {
                let mut rates = self.rates(&subsidy.voltages);
                rates.extend(marks);
                BilledBlocks::of_subsidy(&inputs.root, subsidy).put(changes, months, &rates)
            }
        }
    }

    fn added(&self) -> impl Iterator<Item = &Cell> {
        self.lacking.iter().map(|(_, cell)| cell)
    }

    fn added_under(&self, key: &str) -> Option<Decimal> {
        Some(self.added().find(|cell| cell.key == key)?.value)
    }

    fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.recorded.iter().chain(self.added())
    }

    /// What the filled block says of each voltage.
    fn rates(&self, voltages: &[Voltage]) -> Table {
        let keys = voltages.iter().map(|voltage| voltage.key());
        let cell = |key: &str| self.cells().find(|cell| cell.key == key);
        let known = keys.clone().filter_map(cell);
        let mut rates = block(known.map(|cell| (cell.key, in_yen_and_sen(cell.value))));
        let unknown = Vec::from_iter(keys.filter(|key| cell(key).is_none()));
        if !unknown.is_empty() {
            set_value(&mut rates, UNKNOWN, Value::from_iter(unknown));
        }
        rates
    }

    /// Those of the filled block, by which each value is as doubtful as it was before.
    fn marks(&self, language: Language) -> Vec<(&'static str, Value)> {
        let source = self.added().find_map(|cell| cell.source.as_deref());
        let mut marks = Vec::from_iter(source.map(|source| (SOURCE.name, Value::from(source))));

        let own = self.recorded.iter().filter_map(|cell| cell.unconfirmed.as_deref());
        let bundled = self.added().filter_map(|cell| cell.unconfirmed.as_deref());
        let mut reasons = IndexSet::<String>::from_iter(own.map(String::from));
        reasons.extend(bundled.map(|why| doubt(why).text(language)));
        if reasons.is_empty() {
            return marks;
        }
        marks.push((UNCONFIRMED.name, Vec::from_iter(reasons).join(" / ").into()));

        let confirmed = self.cells().filter(|cell| cell.unconfirmed.is_none());
        let confirmed = Vec::from_iter(confirmed.map(|cell| cell.key));
        if !confirmed.is_empty() {
            marks.push((CONFIRMED.name, Value::from_iter(confirmed)));
        }
        marks
    }
}
