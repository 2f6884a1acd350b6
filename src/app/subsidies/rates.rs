//! What is recorded of a subsidy or of the levy, as a table.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use crate::app::visit::{Visit, printed};
use crate::inputs::keys::Key;
use crate::inputs::{Inputs, TariffFile};
use crate::message::msg;
use crate::pricing::{BillingMonth, Month, Param, Period, Subsidy, Version, Voltage, amount};

/// Rates that ended more months ago than this are folded away.
const RECENT_MONTHS: i32 = 12;

/// Rates by months, the latest first.
#[derive(Serialize)]
pub struct Rates {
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

impl Rates {
    pub fn of_subsidy(visit: &Visit, subsidy: &Subsidy, voltages: &[Voltage]) -> Self {
        let cells = |version: &_| RateCell::of_subsidy(visit, subsidy, version, voltages);
        let later = Period { first: subsidy.known_until, last: subsidy.life.last };
        let unknown = later.months().find(|month| !subsidy.is_known(BillingMonth(*month)));
        Self {
            headings: voltages
                .iter()
                .map(|it| visit.say(Key::of_subsidy_rate(*it).label()))
                .collect(),
            unknown: unknown.map(|month| visit.month_name(month)),
            ..Self::lines(visit, subsidy.rates.versions(), cells)
        }
    }

    pub fn of_levy(visit: &Visit, inputs: &Inputs) -> Self {
        let years = inputs.facts.levy.versions();
        let cells = |version: &Version<Param>| version.terms.iter().map(RateCell::of).collect();
        Self {
            headings: vec![visit.say(msg!("discount-levy-heading"))],
            unknown: years.last().map(|latest| visit.month_name(latest.period.last + 1)),
            ..Self::lines(visit, years, cells)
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

/// The tariff files that a notice announces.
pub fn sold_files(inputs: &Inputs) -> Vec<TariffFile<'_>> {
    let mut files = TariffFile::all(inputs);
    files.retain(|file| inputs.notices.iter().flat_map(|it| it.tariffs()).any(|it| file.has(it)));
    files
}

/// The voltages that the supplier sells. A subsidy for none of them shows its own.
pub fn asked_voltages(sold: &[TariffFile], subsidy: Option<&Subsidy>) -> Vec<Voltage> {
    let rows = sold.iter().flat_map(|file| &file.members).flat_map(|tariff| &tariff.rows);
    let sold = BTreeSet::from_iter(rows.map(|row| row.voltage));
    let offered = subsidy.map_or(&Voltage::ALL[..], |subsidy| &subsidy.voltages);
    let asked = Vec::from_iter(offered.iter().copied().filter(|voltage| sold.contains(voltage)));
    if asked.is_empty() { offered.to_vec() } else { asked }
}
