//! A tariff's terms, for templates.

use serde_json::{Value, json};

use crate::inputs::Notice;
use crate::notice::labels::Labels;
use crate::pricing::{Method, Month, Tariff, Term};

/// A term with its names as a unit price, as a column and as an amount.
pub fn term(term: &Term, month: Month, labels: &Labels) -> Value {
    let own = term.label(month);
    json!({
        "id": term.id,
        "name": labels.term(term, month),
        "column": own.map_or(labels.get("column", &term.id).into(), |own| labels.as_column(own)),
        "amount": own.map_or(labels.get("figure", &format!("bill.{}", term.id)).into(), |own| labels.as_amount(own)),
        "fixed": term.nearest(month).is_some_and(|version| matches!(version.method, Method::Fixed(_))),
        "text": term.versions.terms(month).map(|version| &version.text),
    })
}

/// The subsidies, in the shape of a term.
pub fn subsidy(labels: &Labels) -> Value {
    let [name, amount] = ["row.subsidy", "bill.subsidy"].map(|key| labels.get("figure", key));
    json!({ "id": "subsidy", "name": name, "column": labels.get("column", "subsidy"), "amount": amount, "text": [] })
}

/// What the sum of `count` terms is called: as a unit price, as a column and as an amount.
pub fn total(tariff: &Tariff, month: Month, count: usize, labels: &Labels) -> Value {
    let (name, amount) = match (tariff.own_title(month), count) {
        (Some(title), _) => (labels.own_title(title), labels.as_amount(labels.own_title(title))),
        (None, 1) => (labels.get("figure", "row.fuel"), labels.get("figure", "bill.fuel").into()),
        (None, _) => {
            (labels.get("figure", "row.total"), labels.get("figure", "bill.adjustment").into())
        }
    };
    let column = labels.get(
        "column",
        if count > 1 && tariff.own_title(month).is_none() { "total" } else { "own-total" },
    );
    json!({ "id": "total", "name": name, "column": column, "amount": amount })
}

/// The labels with a column for each of the supplier's terms, where a template that was copied
/// out before it had any looks for them. `None` if there is no such term.
pub fn labels_with_own_terms(notice: &Notice, month: Month, labels: &Labels) -> Option<Value> {
    let terms = notice
        .tariffs()
        .flat_map(|tariff| &tariff.terms)
        .filter(|term| labels.get("column", &term.id).is_empty());
    terms.fold(None, |all, term| {
        let mut all = all.unwrap_or_else(|| json!(labels));
        all["column"][&term.id] = labels.term(term, month).into();
        Some(all)
    })
}
