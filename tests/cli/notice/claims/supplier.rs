//! A made-up supplier, and its prices in whole sen. Its numbers are so round that only tax is rounded.

use std::collections::BTreeMap;

use super::month::Month;

/// The months whose notices are read. Summer starts within them.
pub const FIRST: Month = Month::new(2026, 4);
pub const LAST: Month = Month::new(2026, 8);
/// When the tariffs and the notices begin.
pub const FOUNDED: Month = Month::new(2025, 7);

pub const FIXED_LABEL: &str = "応援特約";
pub const OWN_LABEL: &str = "電源調達調整単価";
pub const SET_LABEL: &str = "特約のお客さま";
/// What a revision adds to the base fuel price.
pub const BASE_STEP: i64 = 3_000;

pub type Sen = i64;

pub struct Supplier {
    pub months_of_use: bool,
    pub observed: BTreeMap<Month, Observed>,
    pub subsidies: Vec<Subsidy>,
    pub tariffs: Vec<Tariff>,
    pub notices: Vec<Notice>,
}

/// The import prices of the three months that end in a month, and that month's other prices.
#[derive(Clone, Copy)]
pub struct Observed {
    pub crude: i64,
    pub lng: i64,
    pub coal: i64,
    /// In whole yen.
    pub spot: i64,
    /// What the supplier's own formula halves, in whole yen.
    pub cost: i64,
}

pub struct Subsidy {
    pub id: &'static str,
    pub name: &'static str,
    /// By billing month, without a gap.
    pub rates: BTreeMap<Month, Sen>,
    pub end_is_known: bool,
}

pub struct Tariff {
    pub id: String,
    /// The first is the headline.
    pub rows: Vec<Row>,
    pub fuel: Option<Fuel>,
    pub island: bool,
    pub market: bool,
    pub fixed: Option<Fixed>,
    pub own_formula: bool,
    pub tax: bool,
    pub set: Option<Set>,
    /// How many of the supplier's subsidies it takes.
    pub subsidies: usize,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub id: &'static str,
    pub label: &'static str,
    pub capped: bool,
}

#[derive(Clone, Copy)]
pub struct Fuel {
    pub lag: i64,
    pub base: i64,
    pub cap: Option<i64>,
    pub revised_in: Option<Month>,
}

#[derive(Clone, Copy)]
pub struct Fixed {
    pub first: Month,
    pub last: Month,
    pub amount: Sen,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Set {
    LateSubsidy,
    LateMarket,
    OldParameters,
}

pub struct Notice {
    pub id: String,
    pub layout: &'static str,
    /// Positions in the supplier's tariffs.
    pub tariffs: Vec<usize>,
    pub months: Option<i64>,
}

impl Notice {
    pub fn is_overview(&self) -> bool {
        self.layout == "overview"
    }
}

impl Tariff {
    /// How long before a month the window of its fuel and island terms ends.
    pub fn lag(&self) -> i64 {
        self.fuel.map_or(3, |fuel| fuel.lag)
    }

    /// The first and last month of that window.
    pub fn window(&self, month: Month) -> [Month; 2] {
        [month - self.lag() - 2, month - self.lag()]
    }

    pub fn cap(&self) -> Option<i64> {
        self.fuel?.cap
    }
}

/// Somebody who pays one row of a tariff, at the main prices or at those of its set.
#[derive(Clone, Copy)]
pub struct Customer<'a> {
    pub supplier: &'a Supplier,
    pub tariff: &'a Tariff,
    pub row: Row,
    pub set: Option<Set>,
}

impl Customer<'_> {
    pub fn total(&self, month: Month) -> Sen {
        self.untaxed(month) + self.tax(month) - self.subsidy(month)
    }

    /// What each input alone did to the price since the month before, by the id of its cause.
    pub fn causes(&self, month: Month) -> BTreeMap<&'static str, Sen> {
        let before = month - 1;
        let moved = |part: fn(&Self, Month) -> Sen| part(self, month) - part(self, before);
        BTreeMap::from([
            ("fuel-prices", moved(Self::uncapped_fuel)),
            ("cap", -moved(Self::above_cap)),
            ("island", moved(Self::island)),
            ("market", moved(Self::market_gap) * coefficient(before)),
            ("season", self.market_gap(month) * moved(|_, month| coefficient(month))),
            ("fixed", moved(Self::fixed)),
            ("own", moved(Self::own_formula)),
            ("tax", moved(Self::tax)),
            ("subsidy", -moved(Self::subsidy)),
            ("revision", -moved(Self::base)),
        ])
    }

    pub fn import_prices(&self, month: Month) -> Observed {
        self.supplier.observed[&(month - self.tariff.lag())]
    }

    pub fn average(&self, month: Month) -> i64 {
        let prices = self.import_prices(month);
        (prices.lng * 3 + prices.coal * 6) / 10
    }

    pub fn spot_month(&self, month: Month) -> Month {
        month - 2 - i64::from(self.set == Some(Set::LateMarket))
    }

    pub fn fixed(&self, month: Month) -> Sen {
        let month = self.versions_of(month);
        let in_force = self.tariff.fixed.filter(|term| (term.first..=term.last).contains(&month));
        in_force.map_or(0, |term| term.amount)
    }

    pub fn subsidy(&self, month: Month) -> Sen {
        let taken = &self.supplier.subsidies[..self.tariff.subsidies];
        taken.iter().map(|subsidy| self.rate(subsidy, month)).sum()
    }

    pub fn rate(&self, subsidy: &Subsidy, month: Month) -> Sen {
        let billed_in = month + i64::from(self.supplier.months_of_use);
        let delay = i64::from(self.set == Some(Set::LateSubsidy));
        subsidy.rates.get(&(billed_in - delay)).copied().unwrap_or(0)
    }

    fn versions_of(&self, month: Month) -> Month {
        if self.set == Some(Set::OldParameters) { FOUNDED } else { month }
    }

    fn untaxed(&self, month: Month) -> Sen {
        let fuel = self.uncapped_fuel(month) - self.above_cap(month) - self.base(month);
        let market = self.market_gap(month) * coefficient(month);
        fuel + self.island(month) + market + self.fixed(month) + self.own_formula(month)
    }

    fn uncapped_fuel(&self, month: Month) -> Sen {
        self.tariff.fuel.map_or(0, |_| per_kwh(self.average(month)))
    }

    fn above_cap(&self, month: Month) -> Sen {
        let cap = self.tariff.cap().filter(|_| self.row.capped);
        cap.map_or(0, |cap| per_kwh((self.average(month) - cap).max(0)))
    }

    fn base(&self, month: Month) -> Sen {
        let Some(fuel) = self.tariff.fuel else { return 0 };
        let is_revised = fuel.revised_in.is_some_and(|first| first <= self.versions_of(month));
        per_kwh(if is_revised { fuel.base + BASE_STEP } else { fuel.base })
    }

    fn island(&self, month: Month) -> Sen {
        if self.tariff.island { (self.import_prices(month).crude - 75_000) / 1_000 } else { 0 }
    }

    /// In yen above the base price.
    fn market_gap(&self, month: Month) -> i64 {
        let spot = self.supplier.observed[&self.spot_month(month)].spot;
        if self.tariff.market { spot - 8 } else { 0 }
    }

    fn own_formula(&self, month: Month) -> Sen {
        if self.tariff.own_formula { self.supplier.observed[&month].cost * 50 } else { 0 }
    }

    /// A tenth, with a half rounded away from zero.
    fn tax(&self, month: Month) -> Sen {
        let untaxed = self.untaxed(month);
        if self.tariff.tax { (untaxed + 5 * untaxed.signum()) / 10 } else { 0 }
    }
}

/// What an amount per kl makes at a base unit of 0.200.
fn per_kwh(yen_per_kl: i64) -> Sen {
    yen_per_kl / 50
}

/// The market term's, in hundredths.
fn coefficient(month: Month) -> i64 {
    if (7..=9).contains(&month.number()) { 30 } else { 20 }
}
