//! The document for a `notice.typ` of releases 0.1 to 0.3, which knows no unbroken groups.

use serde_json::Value;

pub const FILE: &str = "notice.json";

/// The same JSON, with each group's content in the group's place.
pub fn json(data: &str) -> Vec<u8> {
    let mut data: Value = serde_json::from_str(data).expect("the data is JSON");
    ungroup(&mut data);
    data.to_string().into_bytes()
}

fn ungroup(value: &mut Value) {
    match value {
        Value::Object(fields) => fields.values_mut().for_each(ungroup),
        Value::Array(items) => {
            *items = std::mem::take(items).into_iter().flat_map(content).collect();
            items.iter_mut().for_each(ungroup);
        }
        _ => {}
    }
}

fn content(mut item: Value) -> Vec<Value> {
    match item.get_mut("unbroken").map(Value::take) {
        Some(Value::Array(content)) => content,
        _ => vec![item],
    }
}
