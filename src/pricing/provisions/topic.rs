//! What a provision is about.

/// Each has its words in `labels.toml`, under its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Topic {
    /// That a tariff is sold, that it has a row, and that a row has a term.
    Supply,
    Row,
    Term,
    /// What a term, or an item of a term or a plan, is called.
    Name,
    Description,
    /// That a term is billed in place of another.
    Replaces,
    FuelWindow,
    Weight,
    PublishedAverage,
    Base,
    Cap,
    BaseUnit,
    SpotArea,
    SpotWindow,
    SpotTimes,
    BandWeight,
    DeadBand,
    Coefficient,
    /// The months of a season.
    Season,
    /// The amount of a fixed term.
    Amount,
    /// What a charge per kW comes to, or a rate that a series sets for a run of months.
    Charge,
    TaxRate,
    TaxRounding,
    SubsidyRounding,
    Formula,
    /// A formula's named value, and the unit that it is printed in.
    Value,
    ValueUnit,
    /// What sets a second set apart.
    SubsidyDelay,
    MarketDelay,
    FrozenTerms,
    BasicPer,
    BasicRate,
    PowerFactorBase,
    MinimumKwh,
    MinimumRate,
    /// The row that adjusts a part of a plan.
    AdjustedBy,
    TierLimit,
    EnergyRate,
    DirectDebit,
}

/// One of several that a topic has: a fuel, a band, a value, a tier, a season or a set.
#[derive(Clone, Debug, Default)]
pub struct Item {
    /// The same in both lists.
    pub key: String,
    pub label: String,
}

impl Item {
    pub(super) fn new(key: impl Into<String>, label: impl Into<String>) -> Self {
        Self { key: key.into(), label: label.into() }
    }

    pub(super) fn called(label: &str) -> Self {
        Self::new(label, label)
    }

    /// Customers know it by its label, so a new id is no change. `own` and `others` are the labels
    /// of its kind in its own version and in the other.
    pub(super) fn known_as(id: &str, label: &str, own: &[&str], others: &[&str]) -> Self {
        let has_it_once = |labels: &[&str]| labels.iter().filter(|it| **it == label).count() == 1;
        Self::new(if has_it_once(own) && has_it_once(others) { label } else { id }, label)
    }
}

impl Topic {
    /// Editions store these, so none may change.
    pub fn key(self) -> &'static str {
        match self {
            Self::Supply => "supply",
            Self::Row => "row",
            Self::Term => "term",
            Self::Name => "name",
            Self::Description => "description",
            Self::Replaces => "replaces",
            Self::FuelWindow => "fuel-window",
            Self::Weight => "weight",
            Self::PublishedAverage => "published-average",
            Self::Base => "base",
            Self::Cap => "cap",
            Self::BaseUnit => "base-unit",
            Self::SpotArea => "spot-area",
            Self::SpotWindow => "spot-window",
            Self::SpotTimes => "spot-times",
            Self::BandWeight => "band-weight",
            Self::DeadBand => "dead-band",
            Self::Coefficient => "coefficient",
            Self::Season => "season",
            Self::Amount => "amount",
            Self::Charge => "charge",
            Self::TaxRate => "tax-rate",
            Self::TaxRounding => "tax-rounding",
            Self::SubsidyRounding => "subsidy-rounding",
            Self::Formula => "formula",
            Self::Value => "value",
            Self::ValueUnit => "value-unit",
            Self::SubsidyDelay => "subsidy-delay",
            Self::MarketDelay => "market-delay",
            Self::FrozenTerms => "frozen-terms",
            Self::BasicPer => "basic-per",
            Self::BasicRate => "basic-rate",
            Self::PowerFactorBase => "power-factor-base",
            Self::MinimumKwh => "minimum-kwh",
            Self::MinimumRate => "minimum-rate",
            Self::AdjustedBy => "adjusted-by",
            Self::TierLimit => "tier-limit",
            Self::EnergyRate => "energy-rate",
            Self::DirectDebit => "direct-debit",
        }
    }

    /// Whether no price depends on it. What a season's months do shows in the values by month.
    pub fn is_wording(self) -> bool {
        matches!(self, Self::Name | Self::Description | Self::ValueUnit | Self::Season)
    }

    /// Whether a customer pays it as it stands, so that a higher number is a rise.
    /// A higher base price, by contrast, lowers the bill.
    pub fn is_a_price(self) -> bool {
        use Topic::*;
        matches!(self, Amount | Charge | BasicRate | MinimumRate | EnergyRate)
    }
}
