//! Subsidies, discounts and the levy, each with its months and rates.

pub mod form;
pub mod levy;
mod recording;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use serde::Serialize;

use super::reply::{Reply, encoded};
use super::screen::Screen;
use super::visit::{Visit, printed};
use crate::app::names::voltage_name;
use crate::inputs::Inputs;
use crate::message::msg;
use crate::pricing::{
    BillingMonth, Month, Param, Period, Subsidy, Tariff, Version, Voltage, amount,
};
use crate::problem::Result;

pub const SCREENS: &[Screen] = &[
    Screen::page("subsidies", show),
    Screen::form("subsidy", form::edit),
    Screen::page("levy", levy::show),
    Screen::action("levy", levy::save),
];

/// Rates that ended more months ago than this are folded away.
const RECENT_MONTHS: i32 = 12;

#[derive(Serialize)]
struct SubsidiesPage {
    subsidies: Vec<ListedSubsidy>,
    levy: Rates,
}

#[derive(Serialize)]
struct ListedSubsidy {
    /// Its id, as a part of an address.
    link: String,
    name: String,
    tariffs: Vec<String>,
    rates: Rates,
}

/// Rates by months, the latest first.
#[derive(Serialize)]
struct Rates {
    headings: Vec<String>,
    recent: Vec<RateLine>,
    earlier: Vec<RateLine>,
    /// The first month for which nothing is known.
    unknown: Option<String>,
}

#[derive(Serialize)]
struct RateLine {
    months: String,
    /// One for each heading, or none in months without a subsidy.
    cells: Vec<RateCell>,
}

#[derive(Serialize)]
struct RateCell {
    value: String,
    unconfirmed: bool,
}

/// A tariff file that a notice announces. A file with areas makes a tariff for each.
struct SoldFile<'a> {
    name: &'a str,
    tariffs: Vec<&'a Tariff>,
}

pub fn show(visit: &Visit) -> Result<Reply> {
    let inputs = Inputs::load(&visit.root, visit.today)?;
    let sold = sold_files(&inputs);
    let mut latest_first = Vec::from_iter(&inputs.subsidies);
    latest_first.sort_by_key(|subsidy| Reverse(subsidy.life.last));
    let subsidies = latest_first.into_iter().map(|subsidy| ListedSubsidy {
        link: encoded(&subsidy.id),
        name: subsidy.name.clone(),
        tariffs: sold
            .values()
            .filter(|file| file.gets(subsidy))
            .map(|file| file.name.into())
            .collect(),
        rates: Rates::of_subsidy(visit, subsidy, &asked_voltages(&inputs, Some(subsidy))),
    });
    let page =
        SubsidiesPage { subsidies: subsidies.collect(), levy: Rates::of_levy(visit, &inputs) };
    visit.page("subsidies/index", page)
}

impl Rates {
    fn of_subsidy(visit: &Visit, subsidy: &Subsidy, voltages: &[Voltage]) -> Self {
        let cells = |version: &_| RateCell::of_subsidy(visit, subsidy, version, voltages);
        let later = Period { first: subsidy.known_until, last: subsidy.life.last };
        let unknown = later.months().find(|month| !subsidy.is_known(BillingMonth(*month)));
        Self {
            headings: voltages.iter().map(|voltage| visit.say(voltage_name(*voltage))).collect(),
            unknown: unknown.map(|month| visit.month_name(month)),
            ..Self::lines(visit, subsidy.rates.versions(), cells)
        }
    }

    fn of_levy(visit: &Visit, inputs: &Inputs) -> Self {
        let cells = |version: &Version<Param>| version.terms.iter().map(RateCell::of).collect();
        Self {
            headings: vec![visit.say(msg!("discount-levy-heading"))],
            unknown: levy::first_unknown(inputs).map(|month| visit.month_name(month)),
            ..Self::lines(visit, inputs.facts.levy.versions(), cells)
        }
    }

    fn lines<T>(
        visit: &Visit,
        versions: &[Version<T>],
        cells: impl Fn(&Version<T>) -> Vec<RateCell>,
    ) -> Self {
        let mut rates =
            Self { headings: Vec::new(), recent: Vec::new(), earlier: Vec::new(), unknown: None };
        for version in versions.iter().rev() {
            let line =
                RateLine { months: visit.months_name(version.period), cells: cells(version) };
            if version.period.last >= Month::of(visit.today) - RECENT_MONTHS {
                rates.recent.push(line);
            } else {
                rates.earlier.push(line);
            }
        }
        rates
    }
}

impl RateCell {
    /// One for each voltage, or none where it is known that nothing is paid.
    fn of_subsidy(
        visit: &Visit,
        subsidy: &Subsidy,
        version: &Version<BTreeMap<Voltage, Param>>,
        voltages: &[Voltage],
    ) -> Vec<Self> {
        let bill = BillingMonth(version.period.first);
        if !voltages.iter().any(|voltage| subsidy.may_pay(bill, *voltage)) {
            return Vec::new();
        }
        let cells = voltages.iter().map(|voltage| match subsidy.rate(bill, *voltage) {
            Ok(Some(rate)) => Self::of(rate),
            Ok(None) => Self { value: "0.00".into(), unconfirmed: false },
            Err(_) => Self { value: visit.say(msg!("discount-not-entered")), unconfirmed: false },
        });
        cells.collect()
    }

    fn of(rate: &Param) -> Self {
        let value = printed(amount::padded(rate.value, 2), false);
        Self { value, unconfirmed: rate.unconfirmed.is_some() }
    }
}

/// By the path of the file.
fn sold_files(inputs: &Inputs) -> IndexMap<String, SoldFile<'_>> {
    let mut files = IndexMap::new();
    for tariff in inputs.notices.iter().flat_map(|notice| notice.tariffs()) {
        let name = tariff.family_name();
        let file = files.entry(tariff.file()).or_insert(SoldFile { name, tariffs: Vec::new() });
        file.tariffs.push(tariff);
    }
    files
}

impl SoldFile<'_> {
    fn gets(&self, subsidy: &Subsidy) -> bool {
        self.tariffs.iter().flat_map(|tariff| &tariff.subsidies).any(|own| own.id == subsidy.id)
    }

    fn voltages(&self) -> impl Iterator<Item = Voltage> {
        self.tariffs.iter().flat_map(|tariff| &tariff.rows).map(|row| row.voltage)
    }
}

/// The voltages that the supplier sells. A subsidy for none of them shows its own.
fn asked_voltages(inputs: &Inputs, subsidy: Option<&Subsidy>) -> Vec<Voltage> {
    let sold: BTreeSet<Voltage> =
        sold_files(inputs).values().flat_map(SoldFile::voltages).collect();
    let offered = subsidy.map_or(&Voltage::ALL[..], |subsidy| &subsidy.voltages);
    let asked = Vec::from_iter(offered.iter().copied().filter(|voltage| sold.contains(voltage)));
    if asked.is_empty() { offered.to_vec() } else { asked }
}
