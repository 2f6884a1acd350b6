//! A tariff's terms, for templates.

use serde_json::{Value, json};

use crate::notice::labels::Labels;
use crate::pricing::{COMPONENTS, Month, Tariff};

/// The components for which `applies` holds, each with its name as a unit price and as an amount.
pub fn terms(
    tariff: &Tariff,
    month: Month,
    labels: &Labels,
    applies: impl Fn(&str) -> bool,
) -> Vec<Value> {
    let own_label = [month, month - 1]
        .into_iter()
        .find_map(|month| tariff.fixed.terms(month))
        .map(|fixed| fixed.label.as_str());
    let term = |id: &str| {
        let [name, amount] = ["row", "bill"].map(|kind| {
            own_label
                .filter(|_| id == "fixed")
                .unwrap_or(labels.get("figure", &format!("{kind}.{id}")))
        });
        json!({ "id": id, "name": name, "amount": amount })
    };
    COMPONENTS.into_iter().filter(|id| applies(id)).map(term).collect()
}
