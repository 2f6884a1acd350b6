//! A made-up supplier. Its numbers are so round that only the tax and the bills are rounded.

use std::collections::BTreeMap;

use super::month::Month;

/// The months whose notices are read. A year of the levy and summer start within them.
pub const FIRST: Month = Month::new(2026, 4);
pub const LAST: Month = Month::new(2026, 8);
/// When the tariffs and the notices begin.
pub const FOUNDED: Month = Month::new(2025, 7);
/// The first bill with the second of the supplier's rates of the levy.
pub const NEW_LEVY: Month = Month::new(2026, 5);

pub const FIXED_LABEL: &str = "応援特約";
pub const OWN_LABEL: &str = "電源調達調整単価";
pub const CHARGE_LABEL: &str = "容量拠出金相当額";
pub const LEVY_LABEL: &str = "再エネ賦課金";
pub const STATE_SUBSIDY: &str = "国の料金支援";
pub const LOCAL_SUBSIDY: &str = "県の料金支援";
/// What a minimum charge covers.
pub const BLOCK_KWH: i64 = 15;

pub const AREAS: [Area; 3] = [
    Area { id: "tohoku", name: "東北" },
    Area { id: "tokyo", name: "東京" },
    Area { id: "kansai", name: "関西" },
];
pub const DIVISIONS: [Division; 2] = [
    Division { main: "500kW未満", second: "500kW以上" },
    Division { main: "一般のお客さま", second: "特約のお客さま" },
];

pub type Sen = i64;

#[derive(Clone)]
pub struct Supplier {
    pub seed: u8,
    pub months_of_use: bool,
    pub observed: BTreeMap<Month, Observed>,
    pub subsidies: Vec<Subsidy>,
    /// Before `NEW_LEVY`, and from then on.
    pub levy: [Sen; 2],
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

#[derive(Clone)]
pub struct Subsidy {
    pub id: &'static str,
    pub name: &'static str,
    /// At high voltage, by billing month, without a gap. Low voltage gets twice as much.
    pub rates: BTreeMap<Month, Sen>,
    pub end_is_known: bool,
}

#[derive(Clone)]
pub struct Tariff {
    pub id: String,
    pub plan: &'static str,
    pub area: Area,
    pub rows: Vec<Row>,
    pub fuel: Option<Fuel>,
    pub island: bool,
    pub market: bool,
    pub fixed: Option<Fixed>,
    pub own_formula: bool,
    pub tax: bool,
    /// The charge per kW from each month on. Zero ends it.
    pub charges: BTreeMap<Month, Sen>,
    pub set: Option<Set>,
    /// How many of the supplier's subsidies it takes.
    pub subsidies: usize,
    pub levy: bool,
    pub model: Option<Model>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Area {
    pub id: &'static str,
    pub name: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Voltage {
    Low,
    High,
    ExtraHigh,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub id: &'static str,
    pub label: &'static str,
    pub voltage: Voltage,
    pub capped: bool,
    /// Whether it is the block of a minimum charge.
    pub is_block: bool,
}

#[derive(Clone, Copy)]
pub struct Fuel {
    pub lag: i64,
    pub founding: FuelTerms,
    pub revision: Option<(Month, FuelTerms)>,
}

#[derive(Clone, Copy)]
pub struct FuelTerms {
    pub base: i64,
    pub cap: Option<i64>,
    /// The base unit at extra-high voltage, in tenths. Any other is two tenths for each kWh.
    pub extra_high_unit: i64,
}

#[derive(Clone, Copy)]
pub struct Fixed {
    pub first: Month,
    pub last: Month,
    pub amount: Sen,
}

#[derive(Clone, Copy)]
pub struct Set {
    pub difference: Difference,
    pub division: Division,
    pub first: Month,
    pub last: Option<Month>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Difference {
    LateSubsidy,
    LateMarket,
    OldParameters,
}

/// A way to part customers in two. Everyone is on one side, whether their tariff asks or not.
#[derive(Clone, Copy)]
pub struct Division {
    pub main: &'static str,
    pub second: &'static str,
}

/// The customer of a model bill, who pays the headline row, and the block if there is one.
#[derive(Clone, Copy)]
pub struct Model {
    pub is_in_the_set: bool,
    /// When the plan's energy rate goes up.
    pub new_rates_in: Option<Month>,
}

#[derive(Clone)]
pub struct Notice {
    pub id: String,
    pub layout: &'static str,
    /// Positions in the supplier's tariffs.
    pub tariffs: Vec<usize>,
    pub months: Option<i64>,
}

impl Supplier {
    /// The same supplier with some inputs repaired that only the last month reads.
    pub fn corrected(&self) -> Self {
        let mut corrected = self.clone();
        let observed = corrected.observed.get_mut(&(LAST - 2)).unwrap();
        observed.lng += 1_000;
        observed.spot += 1;
        let open_subsidy = corrected.subsidies.last_mut().unwrap();
        *open_subsidy.rates.get_mut(&self.billing_month(LAST)).unwrap() += 10;
        corrected
    }

    pub fn billing_month(&self, month: Month) -> Month {
        month + i64::from(self.months_of_use)
    }
}

impl Notice {
    pub fn is_overview(&self) -> bool {
        self.layout == "overview"
    }
}

impl Tariff {
    pub fn headline(&self) -> Row {
        *self.rows.iter().find(|row| !row.is_block).unwrap()
    }

    pub fn block(&self) -> Option<Row> {
        self.rows.iter().copied().find(|row| row.is_block)
    }

    /// How long before a month the window of its fuel and island terms ends.
    pub fn lag(&self) -> i64 {
        self.fuel.map_or(3, |fuel| fuel.lag)
    }

    /// The first and last month of that window.
    pub fn window(&self, month: Month) -> [Month; 2] {
        [month - self.lag() - 2, month - self.lag()]
    }

    pub fn fuel_terms(&self, month: Month) -> Option<FuelTerms> {
        let fuel = self.fuel?;
        let revision = fuel.revision.filter(|(first, _)| *first <= month);
        Some(revision.map_or(fuel.founding, |(_, terms)| terms))
    }

    pub fn cap(&self, month: Month) -> Option<i64> {
        self.fuel_terms(month)?.cap
    }
}

impl Voltage {
    pub const ALL: [Self; 3] = [Self::Low, Self::High, Self::ExtraHigh];

    pub fn id(self) -> &'static str {
        match self {
            Self::Low => "low",
            Self::High => "high",
            Self::ExtraHigh => "extra-high",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Low => "低圧",
            Self::High => "高圧",
            Self::ExtraHigh => "特別高圧",
        }
    }
}

impl Row {
    /// What its price is for.
    pub fn kwh(self) -> i64 {
        if self.is_block { BLOCK_KWH } else { 1 }
    }
}

impl FuelTerms {
    /// In tenths.
    pub fn unit(self, row: Row) -> i64 {
        if row.voltage == Voltage::ExtraHigh { self.extra_high_unit } else { 2 * row.kwh() }
    }
}

impl Set {
    pub fn holds_in(self, month: Month) -> bool {
        self.first <= month && self.last.is_none_or(|last| month <= last)
    }
}
