//! A table of the inputs that a tick vouches for.

use std::path::Path;

use serde::Serialize;
use toml_edit::{DocumentMut, Item, Value};

use crate::app::field::Field;
use crate::app::setting::{self, Setting};
use crate::app::visit::Visit;
use crate::inputs::doubt;
use crate::inputs::edit::{Edit, item_at};
use crate::message::Message;
use crate::pricing::Param;
use crate::problem::{Place, Result};

pub struct Block {
    pub place: Place,
    pub title: Message,
    pub settings: Vec<Setting>,
    /// The keys that are confirmed after a tick, where it leaves others unconfirmed.
    pub only: Option<Vec<&'static str>>,
}

#[derive(Serialize)]
pub struct BlockView {
    title: String,
    sources: Vec<String>,
    doubts: Vec<String>,
    fields: Vec<Field>,
    as_written: String,
}

/// A key that says how far to trust the values beside it.
struct Remark {
    place: Place,
    key: String,
    text: String,
}

impl Block {
    pub fn new(place: &Place, title: Message, settings: Vec<Setting>) -> Self {
        Self { place: place.clone(), title, settings, only: None }
    }

    pub fn view(&self, visit: &Visit) -> Result<BlockView> {
        let item = item_at(&visit.root, &self.place)?.unwrap_or_default();
        let remarks = remarks(&item, &self.place);
        Ok(BlockView {
            title: visit.say(self.title.clone()),
            sources: texts(&remarks, "source").map(String::from).collect(),
            doubts: texts(&remarks, "unconfirmed").map(|why| visit.say(doubt(why))).collect(),
            fields: setting::fields(&self.settings, visit),
            as_written: as_written(item),
        })
    }

    /// The edits that take its marks off.
    pub fn confirmation(&self, root: &Path) -> Result<Vec<Edit>> {
        if let Some(keys) = &self.only {
            let keys = Value::from_iter(keys.iter().copied());
            return Ok(vec![Edit::Set(self.place.under("confirmed"), keys)]);
        }
        let item = item_at(root, &self.place)?.unwrap_or_default();
        let marks = remarks(&item, &self.place).into_iter().filter(|remark| remark.key != "source");
        Ok(marks.map(|mark| Edit::Remove(mark.place)).collect())
    }
}

/// Whether `inner` is `outer`, or stands within it.
pub fn holds(outer: &Place, inner: &Place) -> bool {
    outer.file == inner.file && inner.key.steps().starts_with(&outer.key.steps())
}

pub fn holds_any(outer: &Place, params: &[Param]) -> bool {
    params.iter().any(|param| holds(outer, &param.place))
}

/// Those of a table and of the tables within it.
fn remarks(item: &Item, place: &Place) -> Vec<Remark> {
    let mut found = Vec::new();
    for (key, inner) in item.as_table_like().into_iter().flat_map(|table| table.iter()) {
        let place = place.under(key);
        if inner.is_table_like() {
            found.extend(remarks(inner, &place));
        } else if ["source", "unconfirmed", "confirmed"].contains(&key) {
            let text = inner.as_str().unwrap_or_default().into();
            found.push(Remark { place, key: key.into(), text });
        }
    }
    found
}

fn as_written(item: Item) -> String {
    let text = match item {
        // A table alone would print without the tables under it.
        Item::Table(table) => DocumentMut::from(table).to_string(),
        other => other.to_string(),
    };
    text.trim().into()
}

/// What the remarks with that key say, each once.
fn texts<'a>(remarks: &'a [Remark], key: &str) -> impl Iterator<Item = &'a str> {
    let of_key = remarks.iter().filter(|remark| remark.key == key);
    indexmap::IndexSet::<&str>::from_iter(of_key.map(|remark| remark.text.as_str())).into_iter()
}
