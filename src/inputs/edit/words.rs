//! Lists of ids and single months, which are left out of a file when there is nothing to say.

use std::path::Path;

use toml_edit::{Item, Value};

use super::keyed::{Edit, item_at};
use crate::pricing::{Month, spelling};
use crate::problem::{Place, Problem};

impl Edit {
    /// Gives a key a list of words, or removes it if there are none.
    pub fn words(place: Place, words: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        let list = toml_edit::Array::from_iter(words);
        if list.is_empty() { Self::Remove(place) } else { Self::Set(place, list.into()) }
    }

    /// Gives a key a month, or removes it.
    pub fn month(place: Place, month: Option<Month>) -> Self {
        match month {
            Some(month) => Self::Set(place, month.to_string().into()),
            None => Self::Remove(place),
        }
    }
}

/// The words of a list. A single one counts as a list of one.
pub fn words_of(item: Option<Item>) -> Vec<String> {
    match item.and_then(|item| item.into_value().ok()) {
        Some(Value::Array(list)) => list.iter().map(bare_text).collect(),
        lone => lone.iter().map(bare_text).collect(),
    }
}

/// The month that a file states at a place.
pub fn month_at(root: &Path, place: &Place) -> Result<Option<Month>, Problem> {
    Ok(item_at(root, place)?.and_then(|item| month_of(item.as_value()?)))
}

pub(super) fn month_of(value: &Value) -> Option<Month> {
    spelling::month(&bare_text(value)).ok()
}

/// A value without its quotes, and without the space and the comments around it.
pub fn bare_text(value: &Value) -> String {
    match value.as_str() {
        Some(text) => text.trim().into(),
        None => value.clone().decorated("", "").to_string(),
    }
}
