//! The model bill, for templates.

use serde::Serialize;

use crate::notice::labels::Labels;
use crate::pricing::{
    BillFigure, Customer, EnergyFigure, FigureId, Month, ParameterSet, Quantity, Rates, Season,
    Tier,
};

#[derive(Serialize)]
pub struct BillView<'a> {
    plan: &'a str,
    /// The id of the row that adjusts each kWh.
    row: &'a str,
    /// The label of the second set that the customer is in this month.
    set: Option<&'a str>,
    /// What the ids of the customer's unit prices end with. It is empty for the main prices.
    set_suffix: String,
    uses: Vec<RowUse<'a>>,
    /// What the basic charge is counted in: `10A`, `kVA`, `kW` or `contract`.
    per: Option<&'static str>,
    /// The id of the row that adjusts a minimum charge's block.
    minimum_row: Option<&'a str>,
    /// The tiers' numbers, from 1.
    tiers: Vec<usize>,
    /// For each tier, the season that prices it this month, if it has seasons at all.
    tier_seasons: Vec<Option<&'a str>>,
    times: Vec<TimeView<'a>>,
    /// Whether the bill has the discount.
    direct_debit: bool,
    direct_debit_note: &'a Option<String>,
    direct_debit_for: &'a Option<String>,
    note: &'a Option<String>,
    /// Whether the total is given in 万円.
    in_ten_thousands: bool,
}

/// A row that adjusts the bill.
#[derive(Serialize)]
struct RowUse<'a> {
    row: Option<&'a str>,
    /// The kWh that its price is multiplied by. A block has none.
    kwh: Option<FigureId>,
}

#[derive(Serialize)]
struct TimeView<'a> {
    id: &'a str,
    label: &'a str,
    season: Option<&'a str>,
}

impl<'a> BillView<'a> {
    pub fn new(customer: &'a Customer, month: Month, labels: &'a Labels) -> Option<Self> {
        let rates = customer.plan.rates.terms(month)?;
        let times = rates.times.iter().map(|time| TimeView {
            id: &time.id,
            label: &time.label,
            season: Season::of(&time.seasons, month).map(|season| season.label.as_str()),
        });
        let set = customer.set_in(month);
        Some(Self {
            plan: &customer.plan.name,
            row: &customer.row,
            set: set.map(|set| set.label.as_str()),
            set_suffix: set.map(ParameterSet::suffix).unwrap_or_default(),
            uses: uses(customer, rates),
            per: rates.basic.as_ref().map(|basic| basic.per.key()),
            minimum_row: rates.minimum.as_ref().and_then(|minimum| minimum.row.as_deref()),
            tiers: (1..=rates.tiers.len()).collect(),
            tier_seasons: rates.tiers.iter().map(|tier| season_of(tier, month, labels)).collect(),
            times: times.collect(),
            direct_debit: customer.direct_debit && rates.direct_debit.is_some(),
            direct_debit_note: &rates.direct_debit_note,
            direct_debit_for: &customer.direct_debit_for,
            note: &customer.note,
            in_ten_thousands: customer.in_ten_thousands,
        })
    }
}

fn season_of<'a>(tier: &'a Tier, month: Month, labels: &'a Labels) -> Option<&'a str> {
    let season = Season::of(&tier.seasons, month).map(|season| season.label.as_str());
    season.or((!tier.seasons.is_empty()).then_some(labels.get("word", "other-season")))
}

fn uses<'a>(customer: &'a Customer, rates: &'a Rates) -> Vec<RowUse<'a>> {
    let metered =
        |row: &'a str, kwh| RowUse { row: Some(row), kwh: Some(Quantity::bill(kwh).into()) };
    if let Some(minimum) = &rates.minimum {
        let block = RowUse { row: minimum.row.as_deref(), kwh: None };
        return vec![block, metered(&customer.row, BillFigure::MeteredKwh)];
    }
    if rates.times.iter().all(|time| time.row.is_none()) {
        return vec![metered(&customer.row, BillFigure::Kwh)];
    }
    let times = rates.times.iter().map(|time| {
        let row = time.row.as_ref().unwrap_or(&customer.row);
        metered(row, BillFigure::Time(time.id.clone(), EnergyFigure::Kwh))
    });
    times.collect()
}
