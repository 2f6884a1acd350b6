//! The customer that a model bill describes.

use std::sync::Arc;

use super::fields::Table;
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
    let consumption = block.need("kwh").and_then(|kwh| {
        if !kwh.is_table() {
            return provenance.param(kwh, ranges::KWH).map(Consumption::Total);
        }
        let by_time = kwh
            .map()?
            .values()
            .map(|kwh| Some((kwh.key.to_owned(), provenance.param(kwh, ranges::KWH)?)));
        by_time.collect::<Option<_>>().map(Consumption::ByTime)
    });
    let [adjusted, levied] = ["adjustment", "levy"].map(|key| block.flag(key).unwrap_or(true));
    if tariff.is_none() && (adjusted || levied) {
        return block.reject(msg!("bill-needs-tariff"));
    }
    let named = block.text("row");
    let fits = |id: &&String| {
        named.as_ref().is_none_or(|named| named == *id)
            && tariff.and_then(|tariff| tariff.row(id)).is_some_and(Row::per_kwh)
    };
    let row = rows.iter().find(fits).cloned().or((!adjusted).then(String::new)).or_else(|| {
        block.refuse(msg!("bill-without-kwh-row"), msg!("set-row-per-kwh", rows = rows.join(", ")))
    });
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

pub fn in_ten_thousands(block: &Table) -> bool {
    block.get("unit").and_then(|unit| unit.choice(&["円", "万円"], |unit| unit)) == Some("万円")
}
