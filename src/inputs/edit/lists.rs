//! Giving a list other items, with the comments of those that stay.

use toml_edit::{Array, Value};

use super::comments::text_of;

/// The space around an item of a list that has a line for each.
struct Spacing {
    /// From the end of the line before, with any comments above the item.
    above: String,
    /// The rest of its own line.
    beside: String,
}

/// Lays `new` out as `old` is, if that takes several lines. Only such a list can have comments.
pub fn lay_out_like(new: &mut Array, old: &Array) {
    let gaps = gaps(old);
    let Some(indent) = gaps.iter().find_map(|gap| gap.rsplit_once('\n')).map(|(_, indent)| indent)
    else {
        return;
    };
    // The comment after the opening bracket, and then that of each item in turn.
    let mut pending = split(&gaps[0]).0.to_owned();
    for item in new.iter_mut() {
        let spacing = match old.iter().position(|own| is_same(own, item)) {
            Some(at) => {
                Spacing { above: split(&gaps[at]).1.into(), beside: split(&gaps[at + 1]).0.into() }
            }
            None => Spacing { above: String::new(), beside: String::new() },
        };
        let above = if spacing.above.is_empty() { format!("\n{indent}") } else { spacing.above };
        item.decor_mut().set_prefix(pending + &above);
        item.decor_mut().set_suffix("");
        pending = spacing.beside;
    }
    let closing = split(&gaps[old.len()]).1;
    new.set_trailing(pending + if closing.is_empty() { "\n" } else { closing });
    new.set_trailing_comma(true);
}

/// The space before each item, and then that before the closing bracket.
fn gaps(list: &Array) -> Vec<String> {
    let mut gaps = vec![String::new()];
    for (at, item) in list.iter().enumerate() {
        gaps[at] += text_of(item.decor().prefix());
        gaps.push(text_of(item.decor().suffix()).into());
    }
    gaps[list.len()] += text_of(Some(list.trailing()));
    gaps
}

/// What stands on the line before, and all from the end of that line.
fn split(gap: &str) -> (&str, &str) {
    gap.find(['\r', '\n']).map_or(("", ""), |end| gap.split_at(end))
}

fn is_same(one: &Value, other: &Value) -> bool {
    match (one.as_str(), other.as_str()) {
        (Some(one), Some(other)) => one == other,
        _ => bare(one) == bare(other),
    }
}

fn bare(value: &Value) -> String {
    value.clone().decorated("", "").to_string()
}
