//! Rate plans, and the customers that model bills imagine on them.

use std::collections::BTreeMap;
use std::sync::Arc;

use rust_decimal::Decimal;

use super::{BillFigure, Month, Name, Param, ParameterSet, Quantity, Schedule, Season, SeenUntil};
use crate::problem::Place;

/// What the basic charge is counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Per {
    TenAmperes,
    Kva,
    Kw,
    Contract,
}

impl Per {
    pub const ALL: [Self; 4] = [Self::TenAmperes, Self::Kva, Self::Kw, Self::Contract];

    pub fn key(self) -> &'static str {
        ["10A", "kVA", "kW", "contract"][self as usize]
    }

    pub fn in_words(self) -> &'static str {
        ["10Aあたり", "1kVAあたり", "1kWあたり", "1契約あたり"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct BasicCharge {
    pub per: Per,
    pub price: Param,
    /// Each point of power factor above this takes 1% off; each point below adds 1%.
    pub power_factor_base: Option<Param>,
}

/// One price for the first kWh, which also have their own adjustment row.
#[derive(Clone, Debug, PartialEq)]
pub struct MinimumCharge {
    pub kwh: Param,
    pub price: Param,
    pub row: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tier {
    /// The last tier has no limit.
    pub up_to: Option<Param>,
    pub price: Param,
    pub seasons: Vec<Season<Param>>,
}

/// A time of day with its own price.
#[derive(Clone, Debug, PartialEq)]
pub struct TimeOfUse {
    pub id: String,
    pub label: String,
    pub price: Param,
    pub seasons: Vec<Season<Param>>,
    /// The row that adjusts its kWh, where that is not the customer's.
    pub row: Option<String>,
}

/// A plan's prices. It has either tiers or times of use.
#[derive(Clone, Debug, PartialEq)]
pub struct Rates {
    pub place: Place,
    pub basic: Option<BasicCharge>,
    pub minimum: Option<MinimumCharge>,
    pub tiers: Vec<Tier>,
    pub times: Vec<TimeOfUse>,
    pub direct_debit: Option<Param>,
    pub direct_debit_note: Option<String>,
}

impl Rates {
    pub fn has_seasons(&self) -> bool {
        let of_tiers = self.tiers.iter().map(|tier| &tier.seasons);
        let mut all = of_tiers.chain(self.times.iter().map(|time| &time.seasons));
        all.any(|seasons| !seasons.is_empty())
    }
}

/// What a bill calls the tier with this number, from 1.
pub fn tier_label(number: usize) -> String {
    format!("第{number}段階")
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub name: String,
    pub rates: Schedule<Rates>,
    pub seen_until: Option<SeenUntil>,
}

impl Plan {
    /// The name of a figure of the bill `bill`. `part` is the label of its tier or time of use, if any.
    pub(super) fn name_of(&self, bill: &str, figure: BillFigure, part: &str) -> Name {
        let unit = figure.unit();
        let subject = format!("{} {part}", self.name);
        Name::new(Quantity::Bill(bill.into(), figure), unit).about(subject.trim_end())
    }
}

/// A month's kWh, in all or by the id of each time of use.
#[derive(Clone, Debug, PartialEq)]
pub enum Consumption {
    Total(Param),
    ByTime(BTreeMap<String, Param>),
}

impl Consumption {
    pub fn total(&self) -> Decimal {
        match self {
            Self::Total(kwh) => kwh.value,
            Self::ByTime(by_time) => by_time.values().map(|kwh| kwh.value).sum(),
        }
    }
}

/// Whose unit prices a model bill is on.
#[derive(Clone, Debug, PartialEq)]
pub enum BilledSet {
    /// The bill does not say, and has the main prices.
    Unnamed,
    Main,
    Second(ParameterSet),
}

impl BilledSet {
    /// What a bill calls the main prices.
    pub const MAIN: &str = "main";

    /// As a bill names it.
    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Unnamed => None,
            Self::Main => Some(Self::MAIN),
            Self::Second(set) => Some(&set.id),
        }
    }
}

/// The customer of a model bill.
#[derive(Clone, Debug, PartialEq)]
pub struct Customer {
    pub place: Place,
    pub plan: Arc<Plan>,
    /// The per-kWh row that adjusts this customer's bill.
    pub row: String,
    pub set: BilledSet,
    /// Amperes, kVA or kW.
    pub contract: Option<Param>,
    /// For charges per kW, where the plan's basic charge does not give the contract a size.
    pub contract_kw: Option<Param>,
    pub consumption: Consumption,
    pub power_factor: Option<Param>,
    pub direct_debit: bool,
    /// The contracts that can have the discount.
    pub direct_debit_for: Option<String>,
    pub note: Option<String>,
    /// Whether the bill has the adjustment, and the levy. A revision's case may leave them out.
    pub adjusted: bool,
    pub levied: bool,
    /// Show the total in 万円.
    pub in_ten_thousands: bool,
}

impl Customer {
    /// The second set that the customer belongs to. `None` if the bill is on the main prices.
    pub fn second_set(&self) -> Option<&ParameterSet> {
        if let BilledSet::Second(set) = &self.set { Some(set) } else { None }
    }

    /// The same, if it holds in `month`. In any other month its customers pay the main prices.
    pub fn set_in(&self, month: Month) -> Option<&ParameterSet> {
        self.second_set().filter(|set| set.period.contains(month))
    }

    /// Whether two bills are for the same plan, set, contract and use, and so can be compared.
    pub fn is_like(&self, other: &Self) -> bool {
        let set_id = |customer: &Self| customer.second_set().map(|set| set.id.clone());
        Arc::ptr_eq(&self.plan, &other.plan)
            && self.row == other.row
            && set_id(self) == set_id(other)
            && self.direct_debit == other.direct_debit
            && self.kwh_values() == other.kwh_values()
            && value_of(&self.contract) == value_of(&other.contract)
            && value_of(&self.contract_kw) == value_of(&other.contract_kw)
            && value_of(&self.power_factor) == value_of(&other.power_factor)
    }

    fn kwh_values(&self) -> Vec<Decimal> {
        match &self.consumption {
            Consumption::Total(kwh) => vec![kwh.value],
            Consumption::ByTime(by_time) => by_time.values().map(|kwh| kwh.value).collect(),
        }
    }
}

fn value_of(param: &Option<Param>) -> Option<Decimal> {
    param.as_ref().map(|param| param.value)
}
