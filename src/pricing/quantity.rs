//! What a figure measures, whichever tariff, set or month it is measured in.
//!
//! Each variant's comment shows how it is written in an id. Ids are a promise to users' scripts and
//! templates, and `check` finds the figures of old editions by them, so none may change.

use std::fmt;

use chrono::NaiveDate;

use super::{Fuel, Month, Period, Voltage};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// `price.crude`. A term whose window differs from the fuel term's has its own: `island.price.crude`.
    ImportPrice { term: Option<String>, fuel: Fuel },
    /// `correction.2024-11-3.2025-03-21.coal.old`
    Corrected(CorrectedPrice, Side),
    /// `fuel.base`: a figure of a term that all its rows share.
    Term(String, TermFigure),
    /// `spot.daytime`: the mean of one band of the market term.
    BandMean(String),
    /// `market.weight.daytime`
    BandWeight(String),
    /// `procurement.loss`, or `metered.procurement.loss` where it varies by row: a formula's named value.
    Value { row: Option<String>, term: String, value: String },
    /// `procurement.loss.percent`: a value as it is written and printed, 6.9 where it is 0.069.
    InPercent(Box<Quantity>),
    /// `procurement.mean.sum`: the sum of the spot prices behind an imported mean.
    SpotSum(Box<Quantity>),
    /// `procurement.mean.slots`: how many half hours that sum has.
    SpotSlots(Box<Quantity>),
    /// `metered.procurement.step-1`: an unnamed part of the formula that gives a price or value.
    Step(Box<Quantity>, usize),
    /// `high.fuel.step-unrounded`: a term's price before its last rounding, where a formula reads that.
    Unrounded(Box<Quantity>),
    /// `metered.total`
    Row(String, RowFigure),
    /// `subsidy.national.low`
    SubsidyRate { subsidy: String, voltage: Voltage },
    /// `metered.subsidy.before-tax`: a subsidy's rate or amount, without tax.
    WithoutTax(Box<Quantity>),
    /// `levy`
    Levy,
    /// `bill.total`. In a revision, a case's id stands in place of `bill`.
    Bill(String, BillFigure),
    /// `office.difference`: what a revision does to a model case.
    Case(String, CaseFigure),
    /// `high.before-subsidy.difference`: what a revision does to a price.
    Difference(Box<Quantity>),
    /// `office.tier-1.rate.month-7`: a value that has seasons, in that month of the year.
    InMonth(Box<Quantity>, u32),
    /// `cause.market`: of the headline row's change.
    Cause(Cause),
    /// `extra-high.cause.market`, or `bill.cause.levy`: of another row's change, or the model bill's.
    CauseOf(String, Cause),
    /// `history.2026-01.total`: the headline price of an earlier edition.
    History(Month, RowFigure),
}

/// One import price that a correction of the statistics changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CorrectedPrice {
    pub window: Period,
    pub on: NaiveDate,
    pub fuel: Fuel,
}

/// Before or after a correction, or a revision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Old,
    New,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermFigure {
    Weight(Fuel),
    /// The 平均燃料価格 as another company published it.
    Published,
    /// The 平均燃料価格 or 平均市場価格. It is written before its term: `average.fuel`.
    Average,
    Base,
    Cap,
    /// The edges of a dead band.
    Lower,
    Upper,
    /// The average less the base.
    Gap,
    CappedGap,
    /// Stands for the formula itself, where that is unconfirmed.
    Formula,
    /// Of the tax, in per cent.
    Rate,
    /// What a price without tax is multiplied by.
    Factor,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RowFigure {
    /// The price of the term with this id.
    Term(String),
    /// The 基準単価 of the term with this id.
    BaseUnit(String),
    /// The fuel price as it would be without the cap.
    FuelUncapped,
    /// The fuel price after the subsidies.
    FuelNet,
    MarketCoefficient,
    DeemedKwh,
    /// All subsidies together, which is negative.
    Subsidy,
    /// The amount of the subsidy with this id.
    OneSubsidy(String),
    BeforeSubsidy,
    /// The price to bill.
    Total,
    /// The sum of terms that are stated without tax, and that sum with it.
    Untaxed,
    Taxed,
    /// The total without tax.
    BeforeTax,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BillFigure {
    Contract,
    ContractKw,
    Kwh,
    /// The use beyond a minimum charge's block.
    MeteredKwh,
    LevyKwh,
    BasicRate,
    PowerFactorBase,
    PowerFactor,
    Basic,
    Minimum,
    MinimumKwh,
    /// Of the tier with this number, from 1.
    Tier(usize, EnergyFigure),
    /// Of the time of use with this id.
    Time(String, EnergyFigure),
    Energy,
    DirectDebit,
    /// The direct-debit discount as it is taken off, which is negative.
    Discount,
    /// All that the plan charges, without the adjustment.
    Charges,
    /// What a figure of the rows comes to on the bill. Their total is written `adjustment`.
    Amount(RowFigure),
    /// The sum of the charges per kW.
    PerKw,
    Subtotal,
    Levy,
    Total,
    TotalInTenThousands,
}

/// A figure of one tier or time of use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EnergyFigure {
    Limit,
    Rate,
    Kwh,
    Charge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseFigure {
    /// A quoted bill.
    Total,
    TotalInTenThousands,
    Difference,
    DifferenceInTenThousands,
    Percent,
    /// The sum of twelve bills, one in each month's season.
    Year,
    YearDifference,
    YearPercent,
}

/// A reason why a price or a bill moved.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    FuelPrices,
    Cap,
    Term(String),
    Subsidy,
    Levy,
    Season,
    Revision,
    Rounding,
}

/// The id of 燃料費調整, whose presence decides how a notice is worded.
pub const FUEL: &str = "fuel";

/// The ids of the `[[market]]` and `[[tax]]` terms.
pub const MARKET: &str = "market";
pub const TAX: &str = "tax";

/// The id of a monthly notice's model bill.
pub const BILL: &str = "bill";

/// What the id of an unnamed step holds, before its number.
pub const STEP: &str = "step-";

impl Quantity {
    /// A figure of a monthly notice's model bill.
    pub fn bill(figure: BillFigure) -> Self {
        Self::Bill(BILL.into(), figure)
    }

    pub fn of_term(term: &str, figure: TermFigure) -> Self {
        Self::Term(term.into(), figure)
    }

    pub fn of_row(row: &str, figure: RowFigure) -> Self {
        Self::Row(row.into(), figure)
    }

    pub fn in_percent(&self) -> Self {
        Self::InPercent(Box::new(self.clone()))
    }

    pub fn difference(&self) -> Self {
        Self::Difference(Box::new(self.clone()))
    }

    /// The id of the row that it belongs to, if any.
    pub fn row(&self) -> Option<&str> {
        match self {
            Self::Row(row, _) => Some(row),
            Self::Value { row, .. } => row.as_deref(),
            Self::InPercent(of)
            | Self::SpotSum(of)
            | Self::SpotSlots(of)
            | Self::Step(of, _)
            | Self::Unrounded(of)
            | Self::Difference(of)
            | Self::InMonth(of, _)
            | Self::WithoutTax(of) => of.row(),
            _ => None,
        }
    }

    /// Whether it is a column of the price table, or a parameter of one.
    pub fn is_of_a_row(&self) -> bool {
        match self {
            Self::WithoutTax(of) => of.is_of_a_row(),
            _ => matches!(self, Self::Row(..)),
        }
    }
}

impl RowFigure {
    pub fn term(id: &str) -> Self {
        Self::Term(id.into())
    }
}

impl Cause {
    /// Any key that is not built in is a term's id.
    pub fn from_key(key: &str) -> Self {
        use Cause::*;
        let built_in = [FuelPrices, Cap, Subsidy, Levy, Season, Revision, Rounding];
        built_in.into_iter().find(|cause| cause.key() == key).unwrap_or_else(|| Term(key.into()))
    }

    pub fn key(&self) -> &str {
        match self {
            Self::FuelPrices => "fuel-prices",
            Self::Cap => "cap",
            Self::Term(id) => id,
            Self::Subsidy => "subsidy",
            Self::Levy => "levy",
            Self::Season => "season",
            Self::Revision => "revision",
            Self::Rounding => "rounding",
        }
    }
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Old, Self::New];

    /// Its own of a pair.
    pub fn of<T>(self, [old, new]: [T; 2]) -> T {
        match self {
            Self::Old => old,
            Self::New => new,
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Old => "old",
            Self::New => "new",
        }
    }
}

impl EnergyFigure {
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Limit => ".limit",
            Self::Rate => ".rate",
            Self::Kwh => ".kwh",
            Self::Charge => "",
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::ImportPrice { term: None, fuel } => write!(f, "price.{}", fuel.key()),
            Self::ImportPrice { term: Some(term), fuel } => {
                write!(f, "{term}.price.{}", fuel.key())
            }
            Self::Corrected(price, side) => write!(f, "{price}.{}", side.key()),
            Self::Term(term, TermFigure::Average) => write!(f, "average.{term}"),
            Self::Term(term, figure) => write!(f, "{term}.{figure}"),
            Self::BandMean(band) => write!(f, "spot.{band}"),
            Self::BandWeight(band) => write!(f, "market.weight.{band}"),
            Self::Value { row: None, term, value } => write!(f, "{term}.{value}"),
            Self::Value { row: Some(row), term, value } => write!(f, "{row}.{term}.{value}"),
            Self::InPercent(value) => write!(f, "{value}.percent"),
            Self::SpotSum(mean) => write!(f, "{mean}.sum"),
            Self::SpotSlots(mean) => write!(f, "{mean}.slots"),
            Self::Step(result, number) => write!(f, "{result}.{STEP}{number}"),
            Self::Unrounded(price) => write!(f, "{price}.{STEP}unrounded"),
            Self::Row(row, figure) => write!(f, "{row}.{figure}"),
            Self::SubsidyRate { subsidy, voltage } => {
                write!(f, "subsidy.{subsidy}.{}", voltage.key())
            }
            Self::WithoutTax(subsidy) => write!(f, "{subsidy}.before-tax"),
            Self::Levy => f.write_str("levy"),
            Self::Bill(bill, figure) => write!(f, "{bill}.{figure}"),
            Self::Case(case, figure) => write!(f, "{case}.{figure}"),
            Self::Difference(price) => write!(f, "{price}.difference"),
            Self::InMonth(value, month) => write!(f, "{value}.month-{month}"),
            Self::Cause(cause) => write!(f, "cause.{}", cause.key()),
            Self::CauseOf(owner, cause) => write!(f, "{owner}.cause.{}", cause.key()),
            Self::History(month, figure) => write!(f, "history.{month}.{figure}"),
        }
    }
}

impl fmt::Display for CorrectedPrice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { window, on, fuel } = self;
        write!(f, "correction.{}-{}.{on}.{}", window.first, window.length(), fuel.key())
    }
}

impl fmt::Display for TermFigure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Weight(fuel) => return write!(f, "weight.{}", fuel.key()),
            Self::Published => "published",
            Self::Average => "average",
            Self::Base => "base",
            Self::Cap => "cap",
            Self::Lower => "lower",
            Self::Upper => "upper",
            Self::Gap => "gap",
            Self::CappedGap => "capped-gap",
            Self::Formula => "formula",
            Self::Rate => "rate",
            Self::Factor => "factor",
        })
    }
}

impl fmt::Display for RowFigure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Term(term) => term,
            Self::BaseUnit(term) => return write!(f, "{term}-unit"),
            Self::FuelUncapped => "fuel-uncapped",
            Self::FuelNet => "fuel-net",
            Self::MarketCoefficient => "market-coefficient",
            Self::DeemedKwh => "deemed-kwh",
            Self::Subsidy => "subsidy",
            Self::OneSubsidy(subsidy) => return write!(f, "subsidy-{subsidy}"),
            Self::BeforeSubsidy => "before-subsidy",
            Self::Total => "total",
            Self::Untaxed => "untaxed",
            Self::Taxed => "taxed",
            Self::BeforeTax => "before-tax",
        })
    }
}

impl fmt::Display for BillFigure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Contract => "contract",
            Self::ContractKw => "contract-kw",
            Self::Kwh => "kwh",
            Self::MeteredKwh => "metered-kwh",
            Self::LevyKwh => "levy-kwh",
            Self::BasicRate => "basic-rate",
            Self::PowerFactorBase => "power-factor-base",
            Self::PowerFactor => "power-factor",
            Self::Basic => "basic",
            Self::Minimum => "minimum",
            Self::MinimumKwh => "minimum-kwh",
            Self::Tier(number, figure) => return write!(f, "tier-{number}{}", figure.suffix()),
            Self::Time(time, figure) => return write!(f, "time-{time}{}", figure.suffix()),
            Self::Energy => "energy",
            Self::DirectDebit => "direct-debit",
            Self::Discount => "discount",
            Self::Charges => "charges",
            Self::Amount(RowFigure::Total) => "adjustment",
            Self::Amount(figure) => return figure.fmt(f),
            Self::PerKw => "per-kw",
            Self::Subtotal => "subtotal",
            Self::Levy => "levy",
            Self::Total => "total",
            Self::TotalInTenThousands => "total-man",
        })
    }
}

impl fmt::Display for CaseFigure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Total => "total",
            Self::TotalInTenThousands => "total-man",
            Self::Difference => "difference",
            Self::DifferenceInTenThousands => "difference-man",
            Self::Percent => "percent",
            Self::Year => "year",
            Self::YearDifference => "year-difference",
            Self::YearPercent => "year-percent",
        })
    }
}
