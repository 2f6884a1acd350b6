//! The customer that a model bill describes.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::folder::Named;
use super::provenance::Provenance;
use super::ranges;
use crate::message::msg;
use crate::pricing::{Consumption, Customer, Plan, Row, Tariff};

pub const KEYS: &[&str] = &[
    "plan",
    "row",
    "contract",
    "contract_kw",
    "kwh",
    "power_factor",
    "direct_debit",
    "direct_debit_for",
    "note",
    "unit",
];

/// Reads a model bill's customer. Its `row` defaults to the first per-kWh one of `rows`.
pub fn read(
    block: &Table,
    plans: &Named<Arc<Plan>>,
    tariff: Option<&Tariff>,
    rows: &[String],
) -> Option<Customer> {
    let provenance = Provenance::default();
    let plan = block.need("plan").and_then(|plan| plans.resolve(plan));
    let consumption = block.need("kwh").and_then(consumption);
    let adjusted = block.flag("adjustment").unwrap_or(true);
    let levied = block.flag("levy").unwrap_or(true);
    if tariff.is_none() && (adjusted || levied) {
        return block.reject(msg!("bill-needs-tariff"));
    }
    let row = match per_kwh_row(block, tariff, rows) {
        Some(id) => Some(id.clone()),
        None if !adjusted => Some(String::new()),
        None => block
            .refuse(msg!("bill-without-kwh-row"), msg!("set-row-per-kwh", rows = rows.join(", "))),
    };
    if levied && tariff.is_some_and(|tariff| tariff.levy.is_none()) {
        return block.refuse(msg!("bill-needs-levy"), msg!("opt-into-levy"));
    }
    Some(Customer {
        place: block.place(),
        contract: provenance.get(block, "contract", ranges::CONTRACT),
        contract_kw: provenance.get(block, "contract_kw", ranges::CONTRACT),
        power_factor: provenance.get(block, "power_factor", ranges::PERCENT),
        direct_debit: block.flag("direct_debit").unwrap_or(false),
        direct_debit_for: block.text("direct_debit_for"),
        note: block.text("note"),
        in_ten_thousands: in_ten_thousands(block),
        plan: plan?.clone(),
        row: row?,
        adjusted,
        levied,
        consumption: consumption?,
    })
}

/// `kwh`: one number, or one for each time of use.
fn consumption(kwh: Value) -> Option<Consumption> {
    let provenance = Provenance::default();
    if !kwh.is_table() {
        return provenance.param(kwh, ranges::KWH).map(Consumption::Total);
    }
    let by_time = kwh.map()?.values();
    let by_time =
        by_time.map(|kwh| Some((kwh.key.to_owned(), provenance.param(kwh, ranges::KWH)?)));
    by_time.collect::<Option<_>>().map(Consumption::ByTime)
}

/// The row that `block` names, or else the first of `rows`, among those that are priced per kWh.
fn per_kwh_row<'a>(
    block: &Table,
    tariff: Option<&Tariff>,
    rows: &'a [String],
) -> Option<&'a String> {
    let named = block.text("row");
    let tariff = tariff?;
    let mut per_kwh = rows.iter().filter(|id| tariff.row(id).is_some_and(Row::per_kwh));
    match named {
        Some(named) => per_kwh.find(|id| **id == named),
        None => per_kwh.next(),
    }
}

pub fn in_ten_thousands(block: &Table) -> bool {
    block.get("unit").and_then(|unit| unit.choice(&["円", "万円"], |unit| unit)) == Some("万円")
}
