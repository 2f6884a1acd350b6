//! A list whose items join and leave: a tariff's `areas`, or an overview's `tariffs`.

use std::path::Path;

use toml_edit::{InlineTable, Item, Value};

use crate::inputs::edit::{self, Edit};
use crate::inputs::{Notice, changes, typed};
use crate::pricing::Month;
use crate::problem::{Place, Problem};

pub struct DatedList {
    place: Place,
    /// What names an item that is written as a table.
    key: &'static str,
    items: Vec<Value>,
}

impl DatedList {
    /// It is empty if the file has no `areas` of its own.
    pub fn areas(root: &Path, file: &Place) -> Result<Self, Problem> {
        Self::read(root, file.under("areas"), "area")
    }

    pub fn tariffs(root: &Path, overview: &Notice) -> Result<Self, Problem> {
        Self::read(root, Place::file(overview.place.file.clone()).under("tariffs"), "tariff")
    }

    fn read(root: &Path, place: Place, key: &'static str) -> Result<Self, Problem> {
        let items = match edit::item_at(root, &place)?.map(Item::into_value) {
            Some(Ok(Value::Array(list))) => list.into_iter().collect(),
            _ => Vec::new(),
        };
        Ok(Self { place, key, items })
    }

    /// The same list in a copy of its file.
    pub fn copied_to(self, file: &Place) -> Self {
        Self { place: file.under(self.place.key.as_str()), ..self }
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    fn name_of<'a>(&self, item: &'a Value) -> Option<&'a str> {
        item.as_inline_table().map_or(Some(item), |table| table.get(self.key))?.as_str()
    }

    /// The last item of that name, since one that has left may have joined again.
    fn position(&self, name: &str) -> Option<usize> {
        self.items.iter().rposition(|item| self.name_of(item) == Some(name))
    }

    /// Takes out every item of these names: the last first, so that the others keep their places.
    pub fn removals(&self, names: &[&str]) -> Vec<Edit> {
        let items = self.items.iter().enumerate().rev();
        let named = items.filter(|(_, it)| self.name_of(it).is_some_and(|it| names.contains(&it)));
        named.map(|(at, _)| Edit::Remove(self.place.under(at))).collect()
    }

    pub fn has(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    /// Whether it has left before `month`.
    pub fn has_left(&self, name: &str, month: Month) -> bool {
        let item = self.position(name).and_then(|at| self.items[at].as_inline_table());
        let until = item.and_then(|item| item.get("until")?.as_str());
        until.is_some_and(|until| typed::month(until).is_ok_and(|last| last < month))
    }

    pub fn join(&self, name: &str, from: Month) -> Edit {
        let item = changes::block([(self.key, name.into()), ("from", from.to_string().into())]);
        Edit::AddBlock(self.place.clone(), item)
    }

    /// `None` if the list does not have it, or there is no end to take back.
    pub fn leave(&self, name: &str, last: Month) -> Option<Edit> {
        let at = self.position(name)?;
        let item = self.place.under(at);
        if self.items[at].is_inline_table() {
            return Some(until(&item, last));
        }
        let dated = InlineTable::from_iter([(self.key, name), ("until", &last.to_string())]);
        (last != Month::OPEN).then(|| Edit::Set(item, dated.into()))
    }
}

/// Gives a file or a block its last month. [`Month::OPEN`] takes its end back.
pub fn until(place: &Place, last: Month) -> Edit {
    match last {
        Month::OPEN => Edit::Remove(place.under("until")),
        _ => Edit::Set(place.under("until"), last.to_string().into()),
    }
}
