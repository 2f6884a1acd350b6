//! The context of one tariff's history page.

use serde_json::{Value, json};

use super::items::Item;
use crate::notice::japanese;
use crate::pricing::{COMPONENTS, Month, Period};

/// `items` are one notice's editions, oldest first. `None` for a revision, which has no history.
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
        Some(item) => json!({ "name": japanese::billing_month(run[0]), "path": item.entry.address(), "stem": stem(item), "corrected": item.entry.edition > 1 }),
        None => json!({ "name": japanese::period(Period { first: run[run.len() - 1], last: run[0] }, japanese::billing_month) }),
    });
    let corrections = items.windows(2).rev().filter(|pair| !pair[0].current).map(|pair| {
        let (old, new) = (pair[0].entry, &pair[1]);
        json!({
            "month": japanese::billing_month(old.month), "date": japanese::date(new.entry.date),
            "reason": new.summary.reason, "path": old.retired_path(), "edition": old.edition,
        })
    });
    let calculator = listing.calculator.as_ref().map(|calculator| {
        let mut value = json!(calculator);
        value["prefix"] = latest.prefix().into();
        value
    });
    Some(json!({
        "id": latest.entry.notice,
        "name": listing.name,
        "publisher": listing.publisher,
        "sample": listing.sample,
        "latest": {
            "month": japanese::billing_month(latest.entry.month), "row": listing.headline_label, "unit": row.unit,
            "total": latest.headline_id("total"), "has_change": value(latest, "total.change").is_some(),
        },
        "terms": Value::from_iter(COMPONENTS.into_iter().filter(|term| items.iter().any(|item| value(item, term).is_some()))),
        "months": Value::from_iter(all.months().map(point)),
        "runs": Value::from_iter(runs),
        "corrections": Value::from_iter(corrections),
        "calculator": calculator,
    }))
}
