//! The customer that a model bill describes.

use std::sync::Arc;

use super::fields::{Table, Value};
use super::folder::Named;
use super::keys::{case_bill, customer};
use super::provenance::Provenance;
use crate::message::msg;
use crate::pricing::{BilledSet, Consumption, Customer, Plan, Row, Tariff};

/// Reads a model bill's customer. Its `row` defaults to the first per-kWh one of `rows`.
pub fn read(
    block: &Table,
    plans: &Named<Arc<Plan>>,
    tariff: Option<&Tariff>,
    rows: &[String],
) -> Option<Customer> {
    let provenance = Provenance::default();
    let plan = block.need(customer::PLAN).and_then(|plan| plans.resolve(plan));
    let consumption = block.need(customer::KWH).and_then(consumption);
    let adjusted = block.flag(case_bill::ADJUSTMENT).unwrap_or(true);
    let levied = block.flag(case_bill::LEVY).unwrap_or(true);
    if tariff.is_none() && (adjusted || levied) {
        return block.reject(msg!("bill-needs-tariff"));
    }
    let row = match per_kwh_row(block, tariff, rows) {
        Some(id) => Some(id.clone()),
        None if !adjusted => Some(String::new()),
        None => block
            .refuse(msg!("bill-without-kwh-row"), msg!("set-row-per-kwh", rows = rows.join(", "))),
    };
    let set = billed_set(block, tariff);
    if levied && tariff.is_some_and(|tariff| tariff.levy.is_none()) {
        return block.refuse(msg!("bill-needs-levy"), msg!("opt-into-levy"));
    }
    Some(Customer {
        place: block.place(),
        contract: provenance.optional(block, customer::CONTRACT),
        contract_kw: provenance.optional(block, customer::CONTRACT_KW),
        power_factor: provenance.optional(block, customer::POWER_FACTOR),
        direct_debit: block.flag(customer::DIRECT_DEBIT).unwrap_or(false),
        direct_debit_for: block.text(customer::DIRECT_DEBIT_FOR),
        note: block.text(customer::NOTE),
        in_ten_thousands: in_ten_thousands(block),
        plan: plan?.clone(),
        row: row?,
        set: set?,
        adjusted,
        levied,
        consumption: consumption?,
    })
}

/// `set`: one of the tariff's, or the main prices.
fn billed_set(block: &Table, tariff: Option<&Tariff>) -> Option<BilledSet> {
    let Some(value) = block.get(customer::SET) else { return Some(BilledSet::Unnamed) };
    let id = value.text()?;
    let sets = || tariff.iter().flat_map(|tariff| &tariff.sets);
    if let Some(set) = sets().find(|set| set.id == id) {
        return Some(BilledSet::Second(set.clone()));
    }
    if id == BilledSet::MAIN {
        return Some(BilledSet::Main);
    }
    let known = [BilledSet::MAIN].into_iter().chain(sets().map(|set| set.id.as_str()));
    value.refuse(
        msg!("no-such-set", id),
        msg!("use-one-of", known = Vec::from_iter(known).join(", ")),
    )
}

/// `kwh`: one number, or one for each time of use.
fn consumption(kwh: Value) -> Option<Consumption> {
    let provenance = Provenance::default();
    if !kwh.is_table() {
        return provenance.param(kwh, customer::KWH.range()).map(Consumption::Total);
    }
    let by_time = kwh.map()?.values();
    let by_time = by_time
        .map(|kwh| Some((kwh.key.to_owned(), provenance.param(kwh, customer::KWH.range())?)));
    by_time.collect::<Option<_>>().map(Consumption::ByTime)
}

/// The row that `block` names, or else the first of `rows`, among those that are priced per kWh.
fn per_kwh_row<'a>(
    block: &Table,
    tariff: Option<&Tariff>,
    rows: &'a [String],
) -> Option<&'a String> {
    let named = block.text(customer::ROW);
    let tariff = tariff?;
    let mut per_kwh = rows.iter().filter(|id| tariff.row(id).is_some_and(Row::per_kwh));
    match named {
        Some(named) => per_kwh.find(|id| **id == named),
        None => per_kwh.next(),
    }
}

pub fn in_ten_thousands(block: &Table) -> bool {
    block.get(customer::UNIT).and_then(|unit| unit.choice(&["円", "万円"], |unit| unit))
        == Some("万円")
}
