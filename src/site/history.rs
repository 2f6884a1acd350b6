//! The context of one tariff's history page.

use indexmap::IndexSet;
use serde_json::{Value, json};

use super::data;
use super::items::Item;
use crate::archive::{ListedTerm, USUAL_PARTS};
use crate::notice::japanese;
use crate::pricing::{Month, Period};

/// `items` are one tariff's editions, oldest first.
pub fn context(items: &[Item]) -> Option<Value> {
    let latest = items.last()?;
    let (listing, row) = (&latest.summary.listing, latest.summary.listing.headline_row()?);
    let current =
        |month: Month| items.iter().find(|item| item.current && item.entry.month == month);
    let value = |item: &Item, what: &str| {
        item.summary.listing.values.get(&format!("{}.{what}", row.id)).copied()
    };
    let stem = |item: &Item| format!("{}{}", item.prefix(), row.id);
    let all = Period { first: items[0].entry.month, last: latest.entry.month };
    let point = |month: Month| {
        let priced = current(month).filter(|item| value(item, "before-subsidy").is_some());
        json!({ "year": month.year(), "number": month.number(), "priced": priced.is_some(), "stem": priced.map(stem) })
    };
    // Newest first, with each run of unpublished months as one line.
    let months: Vec<Month> = all.months().rev().collect();
    let runs = months.chunk_by(|one, other| current(*one).or(current(*other)).is_none()).map(|run| match current(run[0]) {
        Some(item) => json!({ "name": listing.month_name(run[0]), "path": item.entry.address(), "stem": stem(item), "corrected": item.summary.reason.is_some() }),
        None => json!({ "name": japanese::period(Period { first: run[run.len() - 1], last: run[0] }, |month| listing.month_name(month)) }),
    });
    let corrections = items
        .windows(2)
        .rev()
        .filter(|pair| !pair[0].current && pair[1].summary.reason.is_some())
        .map(|pair| {
            let (old, new) = (pair[0].entry, &pair[1]);
            json!({
                "month": listing.month_name(old.month), "date": japanese::date(new.entry.date),
                "reason": new.summary.reason, "path": old.retired_path(), "edition": old.edition,
            })
        });
    let calculator = listing.calculator.as_ref().map(|calculator| {
        let mut value = json!(calculator);
        value["prefix"] = latest.prefix().into();
        value["kilowatts"] = calculator.kilowatts.into();
        let billed = |term: &&ListedTerm| {
            term.per_kw && listing.values.contains_key(&format!("bill.{}", term.id))
        };
        value["per_kw"] = listing.terms.iter().filter(billed).map(|term| json!(term)).collect();
        value
    });
    let own = data::own_terms(items);
    let parts = USUAL_PARTS[..4].iter().chain(own.keys()).copied().chain(["subsidy"]);
    let parts: IndexSet<&str> =
        parts.filter(|id| items.iter().any(|item| value(item, id).is_some())).collect();
    Some(json!({
        "id": latest.series_id(),
        "name": listing.name,
        "publisher": listing.publisher,
        "sample": listing.sample,
        "latest": {
            "month": listing.month_name(latest.entry.month), "row": listing.headline_label, "unit": row.unit,
            "total": latest.headline_id("total"), "has_change": value(latest, "total.change").is_some(),
        },
        "total_name": listing.title,
        "later_terms": listing.announced_later,
        "terms": Value::from_iter(parts.iter().copied().filter(|id| USUAL_PARTS.contains(id))),
        "columns": Value::from_iter(parts.iter().filter(|id| own.get(*id).is_none_or(|term| !term.per_kw)).map(|id| json!({ "id": id, "label": own.get(id).map(|term| &term.label) }))),
        "own_terms": Value::from_iter(own.values().map(|term| json!(term))),
        "per_kw_terms": Value::from_iter(own.values().filter(|term| term.per_kw).map(|term| json!(term))),
        "months": Value::from_iter(all.months().map(point)),
        "runs": Value::from_iter(runs),
        "corrections": Value::from_iter(corrections),
        "calculator": calculator,
    }))
}
