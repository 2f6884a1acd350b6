//! Writing to the block of one version, however its file lays that out.

use std::cmp::Reverse;
use std::path::Path;

use toml_edit::{Array, InlineTable, Item, Table, TableLike, Value};

use crate::inputs::changes::Changes;
use crate::inputs::edit::keyed::{Edit, find};
use crate::inputs::edit::setting::Entry;
use crate::inputs::keys::{Key, definition, formula_term, market_band, market_term, plan_rates};
use crate::inputs::{ids, typed};
use crate::message::msg;
use crate::pricing::{Area, Month};
use crate::problem::{Place, Problem};

/// The lists of tables that a form adds to, each with what the ids of its items start with.
const LISTS: [(Key, Option<&str>); 4] = [
    (market_term::BANDS, Some("band")),
    (market_term::SEASONS, None),
    (plan_rates::TIERS, None),
    (plan_rates::TIMES, Some("time")),
];

pub struct Block<'a> {
    root: &'a Path,
    changes: &'a mut Changes,
    pub place: Place,
}

impl<'a> Block<'a> {
    pub fn at(root: &'a Path, changes: &'a mut Changes, place: &Place) -> Self {
        Self { root, changes, place: place.clone() }
    }

    /// Makes `table` the last block of `list`.
    pub fn add(
        root: &'a Path,
        changes: &'a mut Changes,
        list: &Place,
        table: Table,
    ) -> Result<Self, Problem> {
        let place = list.under(length(changes.item_at(root, list)?));
        Edit::AddBlock(list.clone(), table).apply(root, changes)?;
        Ok(Self { root, changes, place })
    }

    pub fn table(&self) -> Result<Table, Problem> {
        let table = self.item(&self.place)?.and_then(|item| item.into_table().ok());
        table.ok_or_else(|| self.place.refuse(msg!("block-is-gone")))
    }

    pub fn set(&mut self, key: Key, value: impl Into<Value>) -> Result<(), Problem> {
        self.apply(Edit::Set(self.place.under(key), value.into()))
    }

    pub fn remove(&mut self, key: impl AsRef<str>) -> Result<(), Problem> {
        self.apply(Edit::Remove(self.place.under(key.as_ref())))
    }

    /// Takes `key` from `other` with its comments, and puts it after the key that it follows there.
    pub fn adopt(&mut self, key: Key, other: &Table) -> Result<(), Problem> {
        let Some((own, item)) = other.get_key_value(key.name) else { return Ok(()) };
        let above = other.iter().map(|(name, _)| name).take_while(|name| *name != key.name);
        let above = Vec::from_iter(above);
        let steps = self.place.key.steps();
        self.changes.document(self.root, &self.place.file, |document| {
            let block = find(document.as_item_mut(), &steps).and_then(Item::as_table_like_mut);
            let block = block.ok_or_else(|| self.place.refuse(msg!("block-is-gone")))?;
            let mut pairs = take_all(block);
            let last_above = pairs.iter().rposition(|(name, _)| above.contains(&name.get()));
            pairs.insert(last_above.map_or(0, |at| at + 1), (own.clone(), item.clone()));
            for (name, item) in pairs {
                block.entry_format(&name).or_insert(item);
            }
            Ok(())
        })
    }

    /// Writes entries whose places go from the top of the block. An item beyond the end of a list
    /// is added to it, and a value that all `areas` share is spread over them if one is to differ.
    pub fn write(&mut self, entries: &[Entry], areas: &[Area]) -> Result<(), Problem> {
        let mut removed = Vec::new();
        let mut unused = Vec::new();
        for entry in entries {
            let place = self.place.under(entry.place.key.as_str());
            match &entry.value {
                // A whole list may go to make way for another.
                None if is_list(&place) => self.apply(Edit::Remove(place))?,
                None => removed.push(place),
                Some(value) => {
                    unused.extend(self.make_way(&place)?);
                    unused.retain(|item| !place.key.steps().starts_with(&item.key.steps()));
                    if last_step(&place.parent()) == definition::BY_AREA.name {
                        spread_over_areas(self.root, self.changes, &place.parent(), areas)?;
                    }
                    self.apply(Edit::Set(place, value.clone()))?;
                }
            }
        }
        self.remove_all([removed, unused].concat())
    }

    /// Adds the items that lie on the way to `place`, and any before them. Returns their places.
    fn make_way(&mut self, place: &Place) -> Result<Vec<Place>, Problem> {
        let mut added = Vec::new();
        let mut way = Place::file(place.file.clone());
        for step in place.key.steps() {
            if let Ok(wanted) = step.parse::<usize>()
                && is_list(&way)
            {
                for at in length(self.item(&way)?)..=wanted {
                    self.add_item(&way, at)?;
                    added.push(way.under(at));
                }
            }
            way = way.under(step);
        }
        Ok(added)
    }

    fn add_item(&mut self, list: &Place, at: usize) -> Result<(), Problem> {
        match self.item(list)? {
            None => self.apply(Edit::Set(list.clone(), Array::new().into()))?,
            Some(Item::Value(lone @ Value::InlineTable(_))) => {
                self.apply(Edit::Set(list.clone(), Value::from_iter([lone.decorated("", "")])))?;
            }
            Some(_) => {}
        }
        let mut item = Table::new();
        if let Some((_, Some(start))) = LISTS.iter().find(|(key, _)| key.name == last_step(list)) {
            let items = self.item(list)?.unwrap_or_default();
            let id_of = |at: usize| items.get(at)?.get(market_band::ID.name)?.as_str();
            let is_taken = |id: &str| (0..at).any(|other| id_of(other) == Some(id));
            let id = ids::unused(&format!("{start}-{}", at + 1), is_taken);
            item.insert(market_band::ID.name, id.into());
        }
        self.apply(Edit::AddBlock(list.clone(), item))
    }

    /// A list that is left empty goes too.
    fn remove_all(&mut self, mut places: Vec<Place>) -> Result<(), Problem> {
        places.sort_by_key(|place| Reverse(position(place)));
        for place in places {
            let list = place.parent();
            self.apply(Edit::Remove(place))?;
            if is_list(&list) && length(self.item(&list)?) == 0 {
                self.apply(Edit::Remove(list))?;
            }
        }
        Ok(())
    }

    fn item(&self, place: &Place) -> Result<Option<Item>, Problem> {
        self.changes.item_at(self.root, place)
    }

    fn apply(&mut self, edit: Edit) -> Result<(), Problem> {
        edit.apply(self.root, self.changes)
    }
}

/// Turns a `value` that all areas share into the `by_area` at `table`, so that one can differ.
pub fn spread_over_areas(
    root: &Path,
    changes: &mut Changes,
    table: &Place,
    areas: &[Area],
) -> Result<(), Problem> {
    let shared = table.parent().under(definition::VALUE);
    let Some(Item::Value(value)) = changes.item_at(root, &shared)? else { return Ok(()) };
    let value = value.decorated(" ", "");
    let mut by_area = InlineTable::from_iter(areas.iter().map(|area| (area.key(), value.clone())));
    by_area.fmt();
    Edit::Rename(shared, definition::BY_AREA.name).apply(root, changes)?;
    Edit::Set(table.clone(), by_area.into()).apply(root, changes)
}

/// The month that a block states under `key`.
pub fn month_under(block: &Table, key: Key) -> Option<Month> {
    let value = block.get(key.name)?.as_value()?;
    let bare = value.clone().decorated("", "").to_string();
    typed::month(value.as_str().unwrap_or(&bare)).ok()
}

/// What orders places as they stand in a list. Removing an item moves up those after it.
fn position(place: &Place) -> Vec<(Option<usize>, String)> {
    place.key.steps().into_iter().map(|step| (step.parse().ok(), step.into())).collect()
}

fn last_step(place: &Place) -> &str {
    place.key.steps().last().copied().unwrap_or_default()
}

fn is_list(place: &Place) -> bool {
    let is_a_value = place.key.passes_through(formula_term::VALUES.name);
    !is_a_value && LISTS.iter().any(|(key, _)| key.name == last_step(place))
}

/// A table that stands alone counts as a list of one.
fn length(list: Option<Item>) -> usize {
    match list {
        None => 0,
        Some(Item::ArrayOfTables(blocks)) => blocks.len(),
        Some(other) => other.as_array().map_or(1, Array::len),
    }
}

/// Empties a table. The keys come with their comments.
fn take_all(table: &mut dyn TableLike) -> Vec<(toml_edit::Key, Item)> {
    let pairs = table.iter().filter_map(|(name, _)| table.get_key_value(name));
    let pairs = pairs.map(|(key, item)| (key.clone(), item.clone())).collect();
    table.clear();
    pairs
}
