//! A tariff's rows, for templates.

use serde_json::{Value, json};

use crate::notice::labels::Labels;
use crate::pricing::Row;

pub fn row(row: &Row, labels: &Labels) -> Value {
    json!({
        "id": row.id,
        "label": row.label,
        "title": row.title(),
        "group": row.group,
        "note": row.note,
        "per_kwh": row.per_kwh(),
        "unit": labels.unit(row.unit()),
        "voltage": labels.get("voltage", row.voltage.key()),
    })
}

/// The rows, each saying whether it opens a new group.
pub fn rows<'a>(rows: impl IntoIterator<Item = &'a Row>, labels: &Labels) -> Value {
    let mut group = &None;
    let marked = |own: &'a Row| {
        let mut value = row(own, labels);
        value["opens_group"] = (std::mem::replace(&mut group, &own.group) != &own.group).into();
        value
    };
    rows.into_iter().map(marked).collect()
}
