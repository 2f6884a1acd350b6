//! Fields that together make one table of a file, such as a tier or a basic charge.

use toml_edit::{InlineTable, Table};

use crate::app::field::Field;
use crate::app::setting::{self, Kind, Setting};
use crate::app::visit::Visit;
use crate::inputs::edit::Edit;
use crate::inputs::ranges::Range;
use crate::message::Message;
use crate::pricing::Param;
use crate::problem::Place;

/// Each setting gives the key at the end of its place.
pub struct Group(pub Vec<Setting>);

impl Group {
    pub fn fields(&self, visit: &Visit) -> Vec<Field> {
        setting::fields(&self.0, visit)
    }

    /// `None` if it was left blank as a whole.
    pub fn filled(&self, visit: &Visit) -> Option<InlineTable> {
        self.0.iter().any(|setting| visit.has(&setting.name())).then(|| self.typed(visit))
    }

    pub fn typed(&self, visit: &Visit) -> InlineTable {
        let mut table = InlineTable::new();
        for setting in &self.0 {
            let key = setting.place.key.as_str().rsplit('.').next().unwrap_or_default();
            table.extend(setting.typed(visit).map(|value| (key, value)));
        }
        table
    }
}

/// A number that the files may not have yet.
pub fn number(place: Place, label: Message, range: Range, stored: Option<&Param>) -> Setting {
    match stored {
        Some(param) => Setting::of_param(&Param { place, ..param.clone() }, label, range),
        None => Setting::new(place, label, Kind::Number(range), ""),
    }
}

pub fn text(place: Place, label: Message, stored: Option<&String>) -> Setting {
    Setting::new(place, label, Kind::Text, stored.map_or("", String::as_str))
}

/// Whether any field at `place` or under it was edited.
pub fn is_edited(visit: &Visit, place: &Place) -> bool {
    let own = format!("{}/{}", place.file, place.key.as_str());
    let names = visit.form.fields.iter().filter_map(|(name, _)| name.strip_prefix("was."));
    names
        .filter(|name| {
            name.strip_prefix(&own).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        })
        .any(|name| visit.is_edited(name))
}

/// Makes `key` of the block at `place` what `typed` has, or takes it away.
pub fn rewrite(place: &Place, typed: &Table, key: &str) -> Edit {
    match typed.get(key).and_then(|item| item.as_value()) {
        Some(value) => Edit::Set(place.under(key), value.clone()),
        None => Edit::Remove(place.under(key)),
    }
}
