//! The context of the `revision` layout.

use std::collections::HashSet;

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::working::Worked;
use super::{market, rows, terms};
use crate::inputs::{Part, Revision};
use crate::notice::calculation::Calculation;
use crate::notice::japanese;
use crate::notice::labels::Labels;
use crate::pricing::{
    Basis, Case, CaseAmounts, Entry, FUEL, Quantity, Tariff, Term, TermFigure, Variant,
};

pub fn context(calculation: &Calculation, revision: &Revision, labels: &Labels) -> Value {
    let priced_in =
        revision.priced_in.filter(|month| *month != calculation.month).map(japanese::billing_month);
    json!({ "priced_in": priced_in, "pending_approval": revision.pending_approval, "parts": Value::from_iter(revision.parts.iter().map(|own| part(calculation, own, labels))) })
}

fn part(calculation: &Calculation, part: &Part, labels: &Labels) -> Value {
    let (month, sheet) = (calculation.month, &calculation.sheet);
    let tariff = part.tariff.as_deref();
    let rows = part.rows_in(month);
    let applies = |term: &str| {
        let mut entries = rows
            .iter()
            .flat_map(|row| {
                ["", "@before"]
                    .map(|side| sheet.named(&format!("{}.{}.{term}{side}", part.id, row.id)))
            })
            .flatten();
        entries.any(|entry| term != "subsidy" || entry.value != Ok(0.into()))
    };
    let revised = |id: &str| {
        let versions = tariff.and_then(|tariff| tariff.term(id)).map(|term| &term.versions);
        let start = |when| Some(versions?.version(when)?.period.first);
        start(month) != start(month - 1)
    };
    let market = |when| market::market(tariff?, when, calculation.notice.priced_in(month), labels);
    let headline = rows.iter().find(|row| row.per_kwh()).or(rows.first());
    let listed = tariff.iter().flat_map(|tariff| {
        let billed = |term: &&Term| {
            term.per_kw()
                || rows.iter().any(|row| {
                    [month - 1, month].iter().any(|when| tariff.counts(term, row, *when))
                })
        };
        tariff.terms.iter().filter(billed).filter(|term| applies(&term.id))
    });
    let (per_kw, per_kwh): (Vec<&Term>, Vec<&Term>) = listed.partition(|term| term.per_kw());
    let described = |term: &&Term| {
        let mut value = terms::term(term, month, labels);
        let billed =
            |when| headline.zip(tariff).is_none_or(|(row, tariff)| tariff.counts(term, row, when));
        value["billed"] = json!([billed(month - 1), billed(month)]);
        value
    };
    let terms: Vec<Value> = per_kwh
        .iter()
        .map(described)
        .chain(applies("subsidy").then(|| terms::subsidy(labels)))
        .collect();
    let workings = |suffix, parameters_of| {
        let basis = Basis { parameters_of, ..calculation.basis(tariff?) };
        let mut all = Worked { sheet, basis, labels, prefix: &format!("{}.", part.id), suffix }
            .workings(&rows, headline?);
        all.retain(|working| working["id"].as_str().is_some_and(revised));
        Some(all)
    };
    let is_whole = |tariff: &Tariff| {
        applies(FUEL)
            || [month - 1, month].iter().any(|when| {
                tariff.in_force(*when).any(|(_, version)| version.method.own_formula().is_some())
            })
    };
    let items = part
        .items
        .iter()
        .map(|(title, paragraphs)| json!({ "title": title, "paragraphs": paragraphs }));

    json!({
        "id": part.id,
        "title": part.title,
        "summary": part.summary,
        "items": Value::from_iter(items),
        "parameters": parameters(calculation, part, labels),
        "rows": rows::rows(rows.iter().copied(), labels),
        "headline": headline.map(|row| rows::row(row, labels)),
        "total": tariff.map(|tariff| terms::total(tariff, month, 2, labels)),
        "terms": terms,
        "per_kw_terms": Value::from_iter(per_kw.iter().map(described)),
        "workings": workings("", month).unwrap_or_default(),
        "old_workings": workings("@before", month - 1).unwrap_or_default(),
        "set_notes": Value::from_iter(tariff.iter().flat_map(|tariff| tariff.sets_in(month)).filter(|set| set.subsidy_delay == 0 || applies("subsidy")).filter_map(|set| set.note.as_deref())),
        "revises_fuel": revised(FUEL) && sheet.named(&format!("{}.fuel.base", part.id)).is_some(),
        "has_total": tariff.is_some_and(is_whole),
        "market": market(month).filter(|_| revised("market")),
        "old_market": market(month - 1),
        "cases": Value::from_iter(part.cases.iter().map(|own| case(calculation, own))),
        "case_notes": part.case_notes,
    })
}

/// The given values that differ between the two sides.
fn parameters(calculation: &Calculation, part: &Part, labels: &Labels) -> Value {
    let sheet = &calculation.sheet;
    let is_parameter = |entry: &Entry| {
        let is_other_row =
            entry.quantity().row().is_some_and(|row| !part.rows.iter().any(|own| own == row));
        entry.param().is_some()
            && !entry.is_observed()
            && !matches!(
                entry.quantity(),
                Quantity::Case(..) | Quantity::Term(_, TermFigure::Formula)
            )
            && !is_other_row
    };
    // A value that no printed price or case reads, such as a cap that binds no row, is no change.
    let stems = part.rows.iter().chain(part.cases.iter().map(|case| &case.id));
    let terms = part
        .tariff
        .iter()
        .flat_map(|tariff| &tariff.terms)
        .map(|term| term.id.as_str())
        .chain(["total"]);
    let results = stems.flat_map(|stem| {
        terms.clone().flat_map(move |what| {
            ["", "@before"].map(|side| format!("{}.{stem}.{what}{side}", part.id))
        })
    });
    let read: HashSet<&str> = sheet
        .needed_by(Vec::from_iter(results).iter().map(String::as_str))
        .into_iter()
        .map(|at| sheet.at(at).0)
        .collect();
    let mut changed = IndexMap::new();
    for side in [Variant::Current, Variant::Before] {
        let prefix = format!("{}.", part.id);
        for (_, entry) in sheet.iter().filter(|(id, entry)| {
            read.contains(id) && entry.branch.is_main(side) && is_parameter(entry)
        }) {
            let id = format!("{prefix}{}", entry.quantity());
            if sheet.named_value(&id) != sheet.named_value(&format!("{id}@before")) {
                // Two cases on one plan share its rates.
                let label = labels.name(entry);
                changed.entry(label.clone()).or_insert(
                    json!({ "id": id, "label": label, "unit": labels.unit_of(&entry.name) }),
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
                "id": case.id, "label": case.label, "quoted": false, "note": customer.note, "adjusted": customer.adjusted, "levied": customer.levied,
                "per": rates.and_then(|rates| rates.basic.as_ref()).map(|basic| basic.per.key()),
                "times": Value::from_iter(times), "in_ten_thousands": customer.in_ten_thousands,
            })
        }
    }
}
