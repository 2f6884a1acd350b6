//! Edits by file and key, which is what the place of every value in the inputs gives.
//!
//! They keep comments, and work alike on `[[blocks]]`, inline tables and dotted keys.

use std::path::Path;

use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Item, Table, TableLike, Value};

use super::series::set_months;
use super::{comments, lists};
use crate::inputs::changes::Changes;
use crate::message::msg;
use crate::pricing::Period;
use crate::problem::{Place, Problem};

/// One change to one file of the inputs.
#[derive(Clone)]
pub enum Edit {
    /// Gives a key a value. The tables on the way to it are made if need be.
    Set(Place, Value),
    /// Removes a key, an item of a list or a block, if it is there. Later items move up by one.
    Remove(Place),
    /// Gives a key another name, which it takes its value and its comments to.
    Rename(Place, &'static str),
    /// Adds a block to the list of that key, or an inline table where the file writes it so.
    AddBlock(Place, Table),
    /// Makes a file, which must not exist, with this text.
    Create { file: String, text: String },
    /// Gives some months of a series' file a value, or takes theirs away.
    SetMonths { file: String, months: Period, value: Option<Value> },
    /// Deletes a file.
    Delete { file: String },
}

impl Edit {
    pub fn apply(&self, root: &Path, changes: &mut Changes) -> Result<(), Problem> {
        let place = match self {
            Self::Create { file, text } => return changes.create(root, file, text),
            Self::SetMonths { file, months, value } => {
                return changes.document(root, file, |document| {
                    set_months(document, *months, value.clone());
                    Ok(())
                });
            }
            Self::Delete { file } => {
                changes.delete(file);
                return Ok(());
            }
            Self::Set(place, _)
            | Self::Remove(place)
            | Self::Rename(place, _)
            | Self::AddBlock(place, _) => place,
        };
        let steps = place.key.steps();
        changes.document(root, &place.file, |document| {
            let top = document.as_item_mut();
            let done = match self {
                Self::Set(_, value) => set(top, &steps, value.clone()),
                Self::AddBlock(_, block) => add_block(top, &steps, block.clone()),
                Self::Rename(_, name) => rename(top, &steps, name),
                _ => remove(document, &steps).or(Some(())),
            };
            done.ok_or_else(|| place.refuse(msg!("block-is-gone")))
        })
    }
}

/// The TOML at a place, as the file has it. A key that is absent gives `None`.
pub fn item_at(root: &Path, place: &Place) -> Result<Option<Item>, Problem> {
    Changes::default().item_at(root, place)
}

impl Changes {
    /// The same as [`item_at`], with these changes made.
    pub fn item_at(&self, root: &Path, place: &Place) -> Result<Option<Item>, Problem> {
        let mut document = self.parsed(root, &place.file)?;
        Ok(find(document.as_item_mut(), &place.key.steps()).cloned())
    }
}

pub(super) fn find<'a>(mut item: &'a mut Item, mut steps: &[&str]) -> Option<&'a mut Item> {
    while !steps.is_empty() {
        let count = length_of_next_key(item, steps);
        item = child(item, &steps[..count].join("."))?;
        steps = &steps[count..];
    }
    Some(item)
}

/// A series' key, such as `2026-05..2027-03`, has dots of its own and so takes several steps.
fn length_of_next_key(item: &Item, steps: &[&str]) -> usize {
    let is_a_key = |count: &usize| {
        item.as_table_like().is_some_and(|table| table.contains_key(&steps[..*count].join(".")))
    };
    (1..=steps.len()).rfind(is_a_key).unwrap_or(1)
}

fn child<'a>(item: &'a mut Item, step: &str) -> Option<&'a mut Item> {
    if item.is_table_like() {
        return item.as_table_like_mut()?.get_mut(step).filter(|child| !child.is_none());
    }
    item.get_mut(step.parse::<usize>().ok()?)
}

fn set(item: &mut Item, steps: &[&str], mut value: Value) -> Option<()> {
    if steps.is_empty() {
        if let Some(old) = item.as_value() {
            *value.decor_mut() = old.decor().clone();
            if let (Value::Array(new), Value::Array(old)) = (&mut value, old) {
                lists::lay_out_like(new, old);
            }
        }
        *item = Item::Value(value);
        return Some(());
    }
    let (key, rest) = steps.split_at(length_of_next_key(item, steps));
    let key = key.join(".");
    if let Some(child) = child(item, &key) {
        return set(child, rest, value);
    }
    let nested =
        rest.iter().rfold(value, |inner, key| InlineTable::from_iter([(*key, inner)]).into());
    insert(item, &key, Item::Value(nested))
}

fn insert(parent: &mut Item, key: &str, mut new: Item) -> Option<()> {
    if let Some(value) = new.as_value_mut().filter(|_| parent.is_inline_table()) {
        value.decor_mut().clear();
    }
    edit_table(parent, |table| drop(table.insert(key, new)))
}

/// The space before an inline table's closing brace stays there, whichever value comes last.
fn edit_table(item: &mut Item, change: impl FnOnce(&mut dyn TableLike)) -> Option<()> {
    let closing = last_value(item).map(|last| {
        let space = last.decor().suffix().cloned().unwrap_or(" ".into());
        last.decor_mut().set_suffix("");
        space
    });
    change(item.as_table_like_mut()?);
    if let (Some(space), Some(last)) = (closing, last_value(item)) {
        last.decor_mut().set_suffix(space);
    }
    Some(())
}

fn last_value(table: &mut Item) -> Option<&mut Value> {
    table.as_inline_table_mut()?.iter_mut().last().map(|(_, value)| value)
}

fn remove(document: &mut DocumentMut, steps: &[&str]) -> Option<()> {
    let (last, way) = steps.split_last()?;
    match (find(document.as_item_mut(), way)?, last.parse::<usize>()) {
        (Item::ArrayOfTables(blocks), Ok(at)) if at < blocks.len() => {
            let removed = blocks.remove(at);
            comments::keep_detached(document, &removed);
        }
        (Item::Value(Value::Array(list)), Ok(at)) if at < list.len() => {
            let old = list.clone();
            list.remove(at);
            lists::lay_out_like(list, &old);
        }
        (parent, _) => edit_table(parent, |table| {
            comments::pass_on_detached(table, last, way.is_empty());
            table.remove(last);
        })?,
    }
    Some(())
}

fn rename(top: &mut Item, steps: &[&str], name: &str) -> Option<()> {
    let (last, way) = steps.split_last()?;
    let table = find(top, way)?.as_table_like_mut()?;
    table.get(last)?;
    let pairs = table.iter().filter_map(|(own, _)| table.get_key_value(own));
    let pairs = Vec::from_iter(pairs.map(|(key, item)| (key.clone(), item.clone())));
    // A table keeps its keys in the order in which they were inserted.
    table.clear();
    for (old, item) in pairs {
        let new = if old.get() == *last { name } else { old.get() };
        table.insert(new, item);
        *table.key_mut(new)?.leaf_decor_mut() = old.leaf_decor().clone();
    }
    Some(())
}

fn add_block(top: &mut Item, steps: &[&str], mut block: Table) -> Option<()> {
    let (key, way) = steps.split_last()?;
    let parent = find(top, way)?;
    if child(parent, key).is_none() {
        let list = if parent.is_table() {
            Item::ArrayOfTables(ArrayOfTables::new())
        } else {
            Item::Value(Array::new().into())
        };
        insert(parent, key, list)?;
    }
    let list = child(parent, key)?;
    // A lone `[bill]` counts as a list of one.
    if let Item::Table(only) = list {
        *list = Item::ArrayOfTables(ArrayOfTables::from_iter([only.clone()]));
    }
    match list {
        Item::ArrayOfTables(blocks) => {
            unplace(&mut block);
            block.decor_mut().set_prefix("\n");
            blocks.push(block);
        }
        Item::Value(Value::Array(items)) => {
            let old = items.clone();
            items.push(block.into_inline_table());
            lists::lay_out_like(items, &old);
        }
        _ => return None,
    }
    Some(())
}

/// A copied block would otherwise be written at the place of its original.
fn unplace(table: &mut Table) {
    table.set_position(None);
    for (_, item) in table.iter_mut() {
        match item {
            Item::Table(inner) => unplace(inner),
            Item::ArrayOfTables(inner) => inner.iter_mut().for_each(unplace),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edited(text: &str, edits: &[Edit]) -> String {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.toml"), text).unwrap();
        let mut changes = Changes::default();
        edits.iter().for_each(|edit| edit.apply(folder.path(), &mut changes).unwrap());
        changes.text("a.toml").unwrap().content.clone()
    }

    fn at(key: &str) -> Place {
        Place::file("a.toml").under(key)
    }

    #[test]
    fn a_value_keeps_its_comment_and_a_new_key_gets_its_tables() {
        let text = "[[fuel]]\ncap = 1 # 約款\nunits = { a = 1 }\n";
        let edits = ["fuel.0.cap", "fuel.0.units.b", "fuel.0.window.lag"]
            .map(|key| Edit::Set(at(key), 2.into()));
        let expected = "[[fuel]]\ncap = 2 # 約款\nunits = { a = 1, b = 2 }\nwindow = { lag = 2 }\n";
        assert_eq!(edited(text, &edits), expected);
    }

    #[test]
    fn the_items_that_stay_in_a_list_keep_their_comments() {
        let edit = [Edit::Set(at("list"), Value::from_iter(["c", "new", "a"]))];
        let text = "list = [ # 順番\n  'a', # 国\n  'b', # 県\n  # 市の分\n  'c' # 市\n]\n";
        let expected = "list = [ # 順番\n  # 市の分\n  \"c\", # 市\n  \"new\",\n  \"a\", # 国\n]\n";
        assert_eq!(edited(text, &edit), expected);
        assert_eq!(edited("list = ['a'] # 国\n", &edit), "list = [\"c\", \"new\", \"a\"] # 国\n");
    }

    #[test]
    fn a_comment_stays_with_its_item_when_another_comes_or_goes() {
        let text = "list = [\n  't', # 主力\n  'u', # 誤登録\n  'v', # 法人\n]\n";
        let new = Table::from_iter([("id", "w")]);
        let edits = [Edit::Remove(at("list.1")), Edit::AddBlock(at("list"), new)];
        let expected = "list = [\n  't', # 主力\n  'v', # 法人\n  { id = \"w\" },\n]\n";
        assert_eq!(edited(text, &edits), expected);
    }

    #[test]
    fn a_block_takes_only_the_comments_that_touch_it() {
        let text = "[[row]]\nid = 1\n# 1の注\n\n# 2の見出し\n[[row]]\nid = 2\n";
        let edit = [Edit::Remove(at("row.1"))];
        assert_eq!(edited(text, &edit), "[[row]]\nid = 1\n# 1の注\n");
        let followed = edited(&format!("{text}\n[[set]]\n"), &edit);
        assert_eq!(followed, "[[row]]\nid = 1\n# 1の注\n\n[[set]]\n");
    }

    #[test]
    fn a_key_takes_only_its_own_comment_and_never_the_files_heading() {
        let text = "# 見出し\na = 1\n# 覚え書き\n\n# bの注\nb = 2\nc = 3\n";
        let edits = ["b", "a"].map(|key| Edit::Remove(at(key)));
        assert_eq!(edited(text, &edits), "# 見出し\n# 覚え書き\n\nc = 3\n");
    }

    #[test]
    fn a_renamed_key_keeps_its_comments() {
        let edit = [Edit::Rename(at("value"), "by_area")];
        assert_eq!(edited("# 約款\nvalue = 7 # 税込\n", &edit), "# 約款\nby_area = 7 # 税込\n");
    }

    #[test]
    fn an_inline_table_keeps_its_spacing_and_its_order() {
        for text in ["t = { a=1, b=2 }\n", "t = {a = 1,b = 2}\n"] {
            let added = edited(text, &[Edit::Set(at("t.c"), 3.into())]);
            assert_eq!(added, text.replace('2', "2, c = 3"));
            assert_eq!(edited(&added, &[Edit::Remove(at("t.c"))]), text);
            assert_eq!(edited(text, &[Edit::Rename(at("t.a"), "z")]), text.replace('a', "z"));
        }
    }

    #[test]
    fn a_key_may_have_dots() {
        let edit = Edit::Set(at("values.2026-05..2027-03"), 2.into());
        assert_eq!(
            edited("[values]\n\"2026-05..2027-03\" = 1\n", &[edit]),
            "[values]\n\"2026-05..2027-03\" = 2\n"
        );
    }

    #[test]
    fn a_block_is_added_as_the_file_writes_the_others() {
        let add = [Edit::AddBlock(at("row"), Table::from_iter([("id", "b")]))];
        assert_eq!(
            edited("[[row]]\nid = \"a\"\n", &add),
            "[[row]]\nid = \"a\"\n\n[[row]]\nid = \"b\"\n"
        );
        assert_eq!(
            edited("row = [\n  { id = \"a\" },\n]\n", &add),
            "row = [\n  { id = \"a\" },\n  { id = \"b\" },\n]\n"
        );
    }

    #[test]
    fn removing_what_is_not_there_changes_nothing() {
        let edits = ["row.0", "row.5", "cap.x"].map(|key| Edit::Remove(at(key)));
        assert_eq!(edited("[[row]]\nid = 1\n[[row]]\nid = 2\n", &edits), "[[row]]\nid = 2\n");
    }
}
