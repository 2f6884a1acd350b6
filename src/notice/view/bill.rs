//! The model bill, for templates.

use serde_json::{Value, json};

use crate::pricing::{Customer, Month, Season, TimeOfUse};

pub fn bill(customer: &Customer, month: Month) -> Option<Value> {
    let rates = customer.plan.rates.terms(month)?;
    let time = |time: &TimeOfUse| json!({ "id": time.id, "label": time.label, "season": Season::of(&time.seasons, month).map(|season| &season.label) });
    // Each row that adjusts the bill, and the figure of its kWh.
    let uses = match &rates.minimum {
        Some(minimum) => json!([{ "row": minimum.row, "kwh": null }, { "row": customer.row, "kwh": "bill.metered-kwh" }]),
        None if rates.times.iter().all(|time| time.row.is_none()) => json!([{ "row": customer.row, "kwh": "bill.kwh" }]),
        None => (rates.times.iter())
            .map(|time| json!({ "row": time.row.as_ref().unwrap_or(&customer.row), "kwh": format!("bill.time-{}.kwh", time.id) }))
            .collect(),
    };
    Some(json!({
        "plan": customer.plan.name,
        "row": customer.row,
        "uses": uses,
        "per": rates.basic.as_ref().map(|basic| basic.per.key()),
        "minimum_row": rates.minimum.as_ref().and_then(|minimum| minimum.row.as_ref()),
        "tiers": Vec::from_iter(1..=rates.tiers.len()),
        "times": Value::from_iter(rates.times.iter().map(time)),
        "direct_debit": customer.direct_debit && rates.direct_debit.is_some(),
        "direct_debit_note": rates.direct_debit_note,
        "direct_debit_for": customer.direct_debit_for,
        "note": customer.note,
        "in_ten_thousands": customer.in_ten_thousands,
    }))
}
