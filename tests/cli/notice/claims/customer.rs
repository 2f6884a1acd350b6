//! What one customer pays, in whole sen.

use std::collections::BTreeMap;
use std::fmt;

use super::month::Month;
use super::supplier::*;

/// What each input alone did to a price or a bill since the month before, by the id of its cause.
pub type Causes = BTreeMap<&'static str, Sen>;

/// Somebody who pays one row of a tariff.
#[derive(Clone, Copy)]
pub struct Customer<'a> {
    pub supplier: &'a Supplier,
    pub tariff: &'a Tariff,
    pub row: Row,
    /// Their side of each of the `DIVISIONS`.
    pub labels: [&'static str; 2],
}

/// The fuel term as it prices one row.
#[derive(Clone, Copy, PartialEq)]
struct Formula {
    base: i64,
    cap: Option<i64>,
    /// In tenths.
    unit: i64,
}

impl<'a> Customer<'a> {
    /// Who pays the main price of the headline row.
    pub fn main(supplier: &'a Supplier, tariff: &'a Tariff) -> Self {
        Self { supplier, tariff, row: tariff.headline(), labels: DIVISIONS.map(|it| it.main) }
    }

    /// One of each kind that a tariff can have.
    pub fn all(supplier: &'a Supplier, tariff: &'a Tariff) -> Vec<Self> {
        let [sizes, contracts] = DIVISIONS.map(|division| [division.main, division.second]);
        let mut all = Vec::new();
        for &row in &tariff.rows {
            for size in sizes {
                let of_size = |contract| Self { supplier, tariff, row, labels: [size, contract] };
                all.extend(contracts.map(of_size));
            }
        }
        all
    }

    pub fn in_the_set(self) -> Self {
        Self { labels: DIVISIONS.map(|division| division.second), ..self }
    }

    pub fn outside_the_set(self) -> Self {
        Self { labels: DIVISIONS.map(|division| division.main), ..self }
    }

    /// The set that they are in whenever it holds.
    pub fn set(&self) -> Option<Set> {
        self.tariff.set.filter(|set| self.labels.contains(&set.division.second))
    }

    pub fn total(&self, month: Month) -> Sen {
        self.untaxed(month) + self.tax(month) - self.discount(month)
    }

    pub fn change(&self, month: Month) -> Sen {
        self.total(month) - self.total(month - 1)
    }

    /// The new prices are first put into last month's terms. Causes that did nothing are left out.
    pub fn causes(&self, month: Month) -> Causes {
        let before = month - 1;
        let moved = |part: fn(&Self, Month) -> Sen| part(self, month) - part(self, before);
        let mut causes = Causes::from([
            ("island", moved(Self::island)),
            ("market", moved(Self::market_gap) * coefficient(before)),
            ("season", self.market_gap(month) * moved(|_, month| coefficient(month))),
            ("fixed", moved(Self::fixed)),
            ("own", moved(Self::own_formula)),
            ("tax", moved(Self::tax)),
            ("subsidy", -moved(Self::discount)),
        ]);
        causes.extend(self.causes_in_the_fuel_term(month).into_iter().flatten());
        causes.retain(|_, amount| *amount != 0);
        causes
    }

    fn causes_in_the_fuel_term(&self, month: Month) -> Option<[(&'static str, Sen); 3]> {
        let (old, new) = (self.formula(month - 1)?, self.formula(month)?);
        let (old_average, average) = (self.average(month - 1), self.average(month));
        let uncapped = Formula { cap: None, ..old };
        let by_prices = uncapped.price(average) - uncapped.price(old_average);
        let unrevised = Formula { cap: new.cap, ..old }.price(average);
        Some([
            ("fuel-prices", by_prices),
            ("cap", unrevised - old.price(old_average) - by_prices),
            ("revision", new.price(average) - unrevised),
        ])
    }

    /// Whether their price is worked out otherwise than last month, even if it comes to the same.
    pub fn is_revised(&self, month: Month) -> bool {
        let skips_or_repeats_a_month = self.spot_month(month) != self.spot_month(month - 1) + 1;
        self.formula(month) != self.formula(month - 1)
            || (self.tariff.market && skips_or_repeats_a_month)
    }

    pub fn average(&self, month: Month) -> i64 {
        let prices = self.import_prices(month);
        (prices.lng * 3 + prices.coal * 6) / 10
    }

    pub fn cap(&self, month: Month) -> Option<i64> {
        self.formula(month)?.cap
    }

    pub fn cap_binds(&self, month: Month) -> bool {
        self.cap(month).is_some_and(|cap| self.average(month) > cap)
    }

    pub fn spot_month(&self, month: Month) -> Month {
        month - 2 - i64::from(self.has(Difference::LateMarket, month))
    }

    pub fn fixed(&self, month: Month) -> Sen {
        let month = self.versions_of(month);
        let in_force = self.tariff.fixed.filter(|term| (term.first..=term.last).contains(&month));
        in_force.map_or(0, |term| term.amount)
    }

    /// For each kW. It goes with the rows that are priced per kWh.
    pub fn charge(&self, month: Month) -> Sen {
        let latest = self.tariff.charges.range(..=self.versions_of(month)).next_back();
        latest.filter(|_| !self.row.is_block).map_or(0, |(_, charge)| *charge)
    }

    pub fn levy(&self, month: Month) -> Sen {
        let is_new = self.supplier.billing_month(month) >= NEW_LEVY;
        if self.tariff.levy { self.supplier.levy[usize::from(is_new)] } else { 0 }
    }

    pub fn subsidies(&self) -> &'a [Subsidy] {
        &self.supplier.subsidies[..self.tariff.subsidies]
    }

    /// What all the subsidies take off the row's price.
    pub fn discount(&self, month: Month) -> Sen {
        self.subsidies().iter().map(|subsidy| self.rate(subsidy, month) * self.row.kwh()).sum()
    }

    pub fn rate(&self, subsidy: &Subsidy, month: Month) -> Sen {
        let delay = i64::from(self.has(Difference::LateSubsidy, month));
        let listed = subsidy.rates.get(&(self.supplier.billing_month(month) - delay));
        let times = match self.row.voltage {
            Voltage::Low => 2,
            Voltage::High => 1,
            Voltage::ExtraHigh => 0,
        };
        listed.map_or(0, |rate| rate * times)
    }

    fn has(&self, difference: Difference, month: Month) -> bool {
        self.set().is_some_and(|set| set.difference == difference && set.holds_in(month))
    }

    fn versions_of(&self, month: Month) -> Month {
        if self.has(Difference::OldParameters, month) { FOUNDED } else { month }
    }

    fn import_prices(&self, month: Month) -> Observed {
        self.supplier.observed[&(month - self.tariff.lag())]
    }

    fn formula(&self, month: Month) -> Option<Formula> {
        let terms = self.tariff.fuel_terms(self.versions_of(month))?;
        let cap = terms.cap.filter(|_| self.row.capped);
        Some(Formula { base: terms.base, cap, unit: terms.unit(self.row) })
    }

    fn untaxed(&self, month: Month) -> Sen {
        let fuel = self.formula(month).map_or(0, |formula| formula.price(self.average(month)));
        let market = self.market_gap(month) * coefficient(month);
        fuel + self.island(month) + market + self.fixed(month) + self.own_formula(month)
    }

    fn island(&self, month: Month) -> Sen {
        let per_kwh = (self.import_prices(month).crude - 75_000) / 1_000;
        if self.tariff.island { per_kwh * self.row.kwh() } else { 0 }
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

impl fmt::Display for Customer<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let set = if self.set().is_some() { "@second" } else { "" };
        write!(out, "{}.{}{set}", self.tariff.id, self.row.id)
    }
}

impl Formula {
    fn price(self, average: i64) -> Sen {
        let counted = self.cap.map_or(average, |cap| average.min(cap));
        (counted - self.base) / 100 * self.unit
    }
}

/// The market term's, in hundredths.
fn coefficient(month: Month) -> i64 {
    if (7..=9).contains(&month.number()) { 30 } else { 20 }
}
