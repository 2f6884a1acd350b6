//! The keys that say how far to trust the values beside them, as the files write them.

use std::path::Path;

use indexmap::IndexSet;
use toml_edit::{DocumentMut, Item, Value};
use walkdir::WalkDir;

use super::keyed::{Edit, item_at};
use crate::disk;
use crate::inputs::keys::Key;
use crate::inputs::keys::provenance::{self, CONFIRMED, SOURCE, UNCONFIRMED};
use crate::problem::{Place, Problem};

/// A file, block or table, with the marks of every table within it.
pub struct Marked {
    item: Item,
    marks: Vec<Mark>,
}

struct Mark {
    place: Place,
    key: &'static str,
    text: String,
}

impl Marked {
    pub fn at(root: &Path, place: &Place) -> Result<Self, Problem> {
        let item = item_at(root, place)?.unwrap_or_default();
        Ok(Self { marks: marks(&item, place), item })
    }

    pub fn sources(&self) -> IndexSet<&str> {
        self.marks_of(SOURCE).map(|mark| mark.text.as_str()).collect()
    }

    /// Why its values are unconfirmed.
    pub fn doubts(&self) -> IndexSet<&str> {
        self.marks_of(UNCONFIRMED).map(|mark| mark.text.as_str()).collect()
    }

    pub fn as_written(&self) -> String {
        let text = match &self.item {
            // A table alone would print without the tables under it.
            Item::Table(table) => DocumentMut::from(table.clone()).to_string(),
            other => other.to_string(),
        };
        text.trim().into()
    }

    /// The edits that confirm all its values.
    pub fn confirmation(&self) -> impl Iterator<Item = Edit> {
        let marks = self.marks_of(UNCONFIRMED).chain(self.marks_of(CONFIRMED));
        marks.map(|mark| Edit::Remove(mark.place.clone()))
    }

    fn marks_of(&self, key: Key) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(move |mark| mark.key == key.name)
    }
}

/// The edit that confirms just these keys of a block.
pub fn confirming_only(block: &Place, keys: &[&str]) -> Edit {
    Edit::Set(block.under(CONFIRMED), Value::from_iter(keys.iter().copied()))
}

/// Where the inputs say `unconfirmed`.
pub fn unconfirmed_places(root: &Path) -> Vec<Place> {
    let files = WalkDir::new(root.join("inputs")).follow_links(true).sort_by_file_name();
    let names = files.into_iter().flatten().filter_map(|file| disk::name_within(root, file.path()));
    let mut places = Vec::new();
    // An editor's hidden copy is no input.
    for name in
        names.filter(|name| name.ends_with(".toml") && !name.contains("/.") && !name.contains("/~"))
    {
        let Ok(file) = Marked::at(root, &Place::file(name)) else { continue };
        places.extend(file.marks_of(UNCONFIRMED).map(|mark| mark.place.clone()));
    }
    places
}

fn marks(item: &Item, place: &Place) -> Vec<Mark> {
    let Some(table) = item.as_table_like() else {
        let listed = (0..).map_while(|at| Some((at, item.get(at)?)));
        return listed.flat_map(|(at, inner)| marks(inner, &place.under(at))).collect();
    };
    let mut found = Vec::new();
    for (name, inner) in table.iter() {
        let place = place.under(name);
        match provenance::ALL.iter().find(|key| key.name == name && !inner.is_table_like()) {
            Some(key) => {
                found.push(Mark {
                    place,
                    key: key.name,
                    text: inner.as_str().unwrap_or_default().into(),
                });
            }
            None => found.extend(marks(inner, &place)),
        }
    }
    found
}
