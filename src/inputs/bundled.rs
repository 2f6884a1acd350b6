//! The prices and rates that come with this release, and where a workspace has others.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use rust_decimal::Decimal;

use super::fields::{Table, read_toml};
use super::keys::{Key, fuel_prices_file, levy_file, spot_prices_file, subsidy_file};
use super::load::Inputs;
use super::{facts, presets, subsidy};
use crate::message::{Language, Message, msg};
use crate::pricing::{
    BillingMonth, FUEL_PRICES_FILE, Facts, LEVY_FILE, Month, Period, SPOT_PRICES_FILE, Subsidy,
    Voltage, amount,
};
use crate::problem::{Place, Problem};

const SUBSIDIES: [&str; 2] = ["national", "okinawa"];

pub struct Bundled {
    pub facts: Facts,
    subsidies: Vec<Arc<Subsidy>>,
}

/// Read once, since every visit of the month's page asks about it.
pub static BUNDLED: LazyLock<Bundled> = LazyLock::new(|| {
    let subsidy = |id| {
        let file = format!("inputs/subsidies/{id}.toml");
        read(&file, subsidy_file::ALL, |table| subsidy::read(id, table))
    };
    let facts = Facts {
        averages: read(FUEL_PRICES_FILE, fuel_prices_file::ALL, facts::averages),
        spot_means: read(SPOT_PRICES_FILE, spot_prices_file::ALL, facts::spot_means),
        series: BTreeMap::new(),
        levy: read(LEVY_FILE, levy_file::ALL, facts::levy),
    };
    Bundled { facts, subsidies: SUBSIDIES.map(subsidy).into() }
});

fn read<T>(file: &str, keys: &[Key], reader: impl FnOnce(&Table) -> Option<T>) -> T {
    let text = presets::shared_file(file, Language::English).unwrap_or_default();
    read_toml(file, &text, keys, &mut Vec::new(), reader).expect("the presets are sound")
}

/// One of a workspace's subsidies, and the release's of the same id.
#[derive(Clone, Copy)]
pub struct SameSubsidy<'a> {
    pub own: &'a Subsidy,
    pub bundled: &'static Subsidy,
}

impl<'a> SameSubsidy<'a> {
    pub fn all(inputs: &'a Inputs) -> impl Iterator<Item = Self> {
        inputs.subsidies.iter().filter_map(|own| {
            let bundled = BUNDLED.subsidies.iter().find(|bundled| bundled.id == own.id)?;
            Some(Self { own, bundled })
        })
    }

    /// Those that the release knows, within the life of the workspace's subsidy.
    pub fn months(self) -> impl Iterator<Item = Month> {
        let known = Period { last: self.bundled.known_until, ..self.bundled.life };
        known.overlap(self.own.life).into_iter().flat_map(Period::months)
    }

    fn differences(self, voltage: Voltage) -> Vec<Problem> {
        let rate = |subsidy: &Subsidy, month| {
            let rate = subsidy.rate(BillingMonth(month), voltage).ok()?;
            Some(rate.map_or(Decimal::ZERO, |rate| rate.value))
        };
        let rates = |month| rate(self.own, month).zip(rate(self.bundled, month));
        let mut problems = Vec::new();
        for (months, (own, bundled)) in runs(self.months(), rates) {
            let version = self.own.rates.version(months.first);
            let place = version.map_or(&self.own.known_place, |version| &version.place);
            let what = msg!(
                "fact-in-months",
                months = months.as_billed(),
                name = self.own.rate_in_words(voltage)
            );
            problems.extend(difference(place, what, own, bundled));
        }
        problems
    }
}

/// Consecutive months that have the same value, with that value.
pub fn runs<T: PartialEq>(
    months: impl Iterator<Item = Month>,
    value_of: impl Fn(Month) -> Option<T>,
) -> Vec<(Period, T)> {
    let mut runs: Vec<(Period, T)> = Vec::new();
    for (month, value) in months.filter_map(|month| Some((month, value_of(month)?))) {
        match runs.last_mut() {
            Some((run, same)) if run.last + 1 == month && *same == value => run.last = month,
            _ => runs.push((Period::single(month), value)),
        }
    }
    runs
}

impl Inputs {
    /// Each recorded value for which this release knows another.
    pub fn differences_from_release(&self) -> Vec<Problem> {
        let mut problems = self.differing_prices();
        problems.extend(self.differing_means());
        for same in SameSubsidy::all(self) {
            let shared = same.own.voltages.iter().filter(|it| same.bundled.voltages.contains(it));
            problems.extend(shared.flat_map(|voltage| same.differences(*voltage)));
        }
        problems.extend(self.differing_levies());
        problems
    }

    fn differing_prices(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for (window, bundled) in &BUNDLED.facts.averages {
            for (fuel, price) in bundled.latest() {
                let Ok(own) = self.facts.price(*window, fuel, chrono::NaiveDate::MAX) else {
                    continue;
                };
                let what = msg!("fact-import-price", window, fuel = fuel.name());
                problems.extend(difference(&own.place, what, own.value, price));
            }
        }
        problems
    }

    /// A mean that was typed with more decimals agrees if it rounds to the release's.
    fn differing_means(&self) -> impl Iterator<Item = Problem> {
        self.facts.spot_means.iter().filter_map(|(key, own)| {
            let bundled = BUNDLED.facts.spot_means.get(key)?.price.value;
            let rounded = amount::round(own.price.value, 2)?;
            difference(&own.price.place, msg!("fact-spot-mean", key), rounded, bundled)
        })
    }

    fn differing_levies(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for own in self.facts.levy.versions() {
            for bundled in BUNDLED.facts.levy.versions() {
                let Some(months) = own.period.overlap(bundled.period) else { continue };
                let what = msg!(
                    "fact-in-months",
                    months = months.as_billed(),
                    name = levy_file::YEARS.label()
                );
                if let Some((own, bundled)) = own.terms.as_ref().zip(bundled.terms.as_ref()) {
                    problems.extend(difference(&own.place, what, own.value, bundled.value));
                }
            }
        }
        problems
    }
}

fn difference(place: &Place, what: Message, own: Decimal, bundled: Decimal) -> Option<Problem> {
    let [own_value, bundled_value] = [own, bundled].map(amount::grouped);
    let message = msg!("update-value-differs", what, own_value, bundled_value);
    (own != bundled).then(|| place.refuse(message))
}
