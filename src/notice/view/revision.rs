//! The context of the `revision` layout.

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::{market, rows, terms};
use crate::inputs::{Part, Revision};
use crate::notice::calculation::Calculation;
use crate::notice::labels::Labels;
use crate::pricing::{Case, CaseAmounts, Entry, Row, Variant};

pub fn context(calculation: &Calculation, revision: &Revision, labels: &Labels) -> Value {
    json!({ "parts": Value::from_iter(revision.parts.iter().map(|own| part(calculation, own, labels))) })
}

fn part(calculation: &Calculation, part: &Part, labels: &Labels) -> Value {
    let (month, sheet) = (calculation.month, &calculation.sheet);
    let tariff = part.tariff.as_deref();
    let rows: Vec<&Row> = part
        .rows
        .iter()
        .filter_map(|id| tariff?.row(id))
        .filter(|row| row.period.contains(month))
        .collect();
    let applies = |term: &str| {
        let mut entries = rows
            .iter()
            .flat_map(|row| {
                ["", "@before"]
                    .map(|side| sheet.get(&format!("{}.{}.{term}{side}", part.id, row.id)))
            })
            .flatten();
        entries.any(|entry| term != "subsidy" || entry.value != Ok(0.into()))
    };
    let market = |when| Some(market::market(tariff?.market.terms(when)?, month, labels));
    let version = |when| Some(tariff?.market.version(when)?.period.first);
    let items = part
        .items
        .iter()
        .map(|(title, paragraphs)| json!({ "title": title, "paragraphs": paragraphs }));
    let fuel_version = |when| Some(tariff?.fuel.version(when)?.period.first);
    json!({
        "id": part.id,
        "title": part.title,
        "summary": part.summary,
        "items": Value::from_iter(items),
        "parameters": parameters(calculation, part, labels),
        "rows": rows::rows(rows.iter().copied(), labels),
        "headline": rows.iter().find(|row| row.per_kwh()).or(rows.first()).map(|row| rows::row(row, labels)),
        "terms": tariff.map_or(Vec::new(), |tariff| terms::terms(tariff, month, labels, applies)),
        "set_notes": Value::from_iter(tariff.iter().flat_map(|tariff| tariff.sets_in(month)).filter(|set| set.subsidy_delay == 0 || applies("subsidy")).filter_map(|set| set.note.as_deref())),
        "revises_fuel": fuel_version(month) != fuel_version(month - 1),
        "has_total": applies("fuel"),
        "market": market(month).filter(|_| version(month) != version(month - 1)),
        "old_market": market(month - 1),
        "cases": Value::from_iter(part.cases.iter().map(|own| case(calculation, own))),
        "case_notes": part.case_notes,
    })
}

/// The given values that differ between the two sides.
fn parameters(calculation: &Calculation, part: &Part, labels: &Labels) -> Value {
    let sheet = &calculation.sheet;
    let is_parameter = |entry: &Entry| {
        let kind = entry.name.kind.as_str();
        let own_row = part.rows.iter().any(|row| entry.name.id.split('.').next() == Some(row));
        entry.param().is_some()
            && !entry.is_observed()
            && !kind.starts_with("case.")
            && (own_row || !kind.starts_with("row."))
    };
    let mut changed = IndexMap::new();
    for side in [Variant::Main, Variant::Before] {
        let prefix = format!("{}.", part.id);
        for (_, entry) in sheet.iter().filter(|(id, entry)| {
            id.starts_with(&prefix) && *entry.variant == side && is_parameter(entry)
        }) {
            let id = format!("{prefix}{}", entry.name.id);
            if sheet.value(&id) != sheet.value(&format!("{id}@before")) {
                // Two cases on one plan share its rates.
                let label = labels.name(entry);
                changed.entry(label.clone()).or_insert(
                    json!({ "id": id, "label": label, "unit": labels.unit(entry.name.unit) }),
                );
            }
        }
    }
    changed.into_values().collect()
}

fn case(calculation: &Calculation, case: &Case) -> Value {
    match &case.amounts {
        CaseAmounts::Quoted(quoted) => json!({
            "id": case.id, "label": case.label, "quoted": true,
            "contract": quoted.contract, "usage": quoted.usage, "in_ten_thousands": quoted.rounded.is_some(),
        }),
        CaseAmounts::Computed(customer) => {
            let rates = customer.plan.rates.terms(calculation.month);
            let times = rates
                .into_iter()
                .flat_map(|rates| &rates.times)
                .map(|time| json!({ "id": time.id, "label": time.label }));
            json!({
                "id": case.id, "label": case.label, "quoted": false, "note": customer.note,
                "per": rates.and_then(|rates| rates.basic.as_ref()).map(|basic| basic.per.key()),
                "times": Value::from_iter(times), "in_ten_thousands": customer.in_ten_thousands,
            })
        }
    }
}
