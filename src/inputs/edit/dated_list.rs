//! A list whose items join and leave: a tariff's `areas`, or an overview's `tariffs`.

use std::path::Path;

use toml_edit::{Array, InlineTable, Item, Value};

use super::comments::text_of;
use super::keyed::item_at;
use super::lists;
use super::words::{bare_text, month_of};
use crate::inputs::changes::Changes;
use crate::inputs::keys::{Key, dated, monthly, overview, tariff};
use crate::message::msg;
use crate::pricing::Month;
use crate::problem::{Place, Problem};

/// What a list names, with the months that it states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listed {
    pub name: String,
    pub from: Option<Month>,
    pub until: Option<Month>,
}

impl Listed {
    pub fn new(name: &str, from: Option<Month>) -> Self {
        Self { name: name.into(), from, until: None }
    }
}

pub struct DatedList {
    file: Place,
    key: Key,
    /// What names an item that is written as a table.
    name_key: Key,
}

impl DatedList {
    pub fn areas(tariff: Place) -> Self {
        Self { file: tariff, key: tariff::AREAS, name_key: tariff::AREA }
    }

    pub fn tariffs(overview: Place) -> Self {
        Self { file: overview, key: overview::TARIFFS, name_key: monthly::TARIFF }
    }

    /// Its items as they are saved. There are none if the file lacks the key.
    pub fn read(&self, root: &Path) -> Result<Vec<Listed>, Problem> {
        Ok(self.items(&as_list(item_at(root, &self.file.under(self.key))?)))
    }

    /// The item of this name.
    pub fn item(&self, root: &Path, name: &str) -> Result<Listed, Problem> {
        let found = self.read(root)?.into_iter().find(|item| item.name == name);
        found.ok_or_else(|| Problem::of(msg!("tariffs-nothing-to-end")))
    }

    pub fn edit_item(
        &self,
        root: &Path,
        changes: &mut Changes,
        name: &str,
        change: impl Fn(&mut Listed),
    ) -> Result<(), Problem> {
        self.item(root, name)?;
        self.edit(root, changes, |items| {
            items.iter_mut().filter(|item| item.name == name).for_each(change);
        })
    }

    /// Lets `change` edit the items. Those that it leaves alone stay as they are written, and
    /// those whose months it changes keep their comments.
    pub fn edit(
        &self,
        root: &Path,
        changes: &mut Changes,
        change: impl FnOnce(&mut Vec<Listed>),
    ) -> Result<(), Problem> {
        let written = as_list(changes.item_at(root, &self.file.under(self.key))?);
        let old = self.items(&written);
        let mut new = old.clone();
        change(&mut new);
        if new == old {
            return Ok(());
        }
        changes.document(root, &self.file.file, |document| {
            document[self.key.name] = self.rewritten(written, &old, &new).into();
            Ok(())
        })
    }

    fn items(&self, list: &Array) -> Vec<Listed> {
        let items = list.iter().map(|value| {
            let under = |key: Key| value.as_inline_table()?.get(key.name);
            Listed {
                name: bare_text(under(self.name_key).unwrap_or(value)),
                from: under(dated::FROM).and_then(month_of),
                until: under(dated::UNTIL).and_then(month_of),
            }
        });
        items.collect()
    }

    fn value(&self, item: &Listed) -> Value {
        let mut table = InlineTable::from_iter([(self.name_key.name, &item.name)]);
        for (key, month) in [(dated::FROM, item.from), (dated::UNTIL, item.until)] {
            table.extend(month.map(|month| (key.name, month.to_string())));
        }
        if table.len() == 1 { Value::from(&item.name) } else { table.into() }
    }

    fn rewritten(&self, mut written: Array, old: &[Listed], new: &[Listed]) -> Array {
        // Each item that goes hands its place, and so its comments, to one that comes.
        let mut arrivals = Vec::from_iter(new.iter().filter(|item| !old.contains(item)));
        let mut places = old.to_vec();
        for (at, gone) in old.iter().enumerate().filter(|(_, item)| !new.contains(item)) {
            let namesake = arrivals.iter().position(|item| item.name == gone.name);
            let in_its_place = arrivals.iter().position(|item| new.get(at) == Some(item));
            if let Some(heir) = namesake.or(in_its_place) {
                places[at] = arrivals.remove(heir).clone();
                written.replace(at, self.value(&places[at]));
            }
        }
        let values = new.iter().map(|item| {
            let kept = places.iter().position(|own| own == item).and_then(|at| written.get(at));
            kept.cloned().unwrap_or_else(|| self.value(item))
        });
        laid_out_like(values, &written)
    }
}

/// A single value counts as a list of one.
fn as_list(item: Option<Item>) -> Array {
    match item.and_then(|item| item.into_value().ok()) {
        Some(Value::Array(list)) => list,
        lone => lone.into_iter().map(|value| value.decorated("", "")).collect(),
    }
}

fn laid_out_like(values: impl Iterator<Item = Value>, old: &Array) -> Array {
    let space_before = |at: usize| old.get(at).map(|item| text_of(item.decor().prefix()));
    let closing = old.iter().last().map_or("", |last| text_of(last.decor().suffix()));
    let mut list = old.clone();
    list.clear();
    for value in values {
        let usual = if list.is_empty() { space_before(0) } else { space_before(1).or(Some(" ")) };
        list.push_formatted(value.decorated(usual.unwrap_or_default(), ""));
    }
    if let Some(last) = list.iter_mut().last() {
        last.decor_mut().set_suffix(closing);
    }
    lists::lay_out_like(&mut list, old);
    list
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edited(text: &str, change: impl FnOnce(&mut Vec<Listed>)) -> String {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.toml"), text).unwrap();
        let mut changes = Changes::default();
        DatedList::areas(Place::file("a.toml")).edit(folder.path(), &mut changes, change).unwrap();
        changes.text("a.toml").map_or(text.into(), |text| text.content.clone())
    }

    #[test]
    fn an_end_is_given_and_taken_back_in_any_layout() {
        let dated = r#"{ area = "tokyo", until = "2026-06" }"#;
        let texts = [
            "areas = [\"kansai\",\"tokyo\"] # 販売中\n",
            "areas = [ \"tokyo\", 'kansai' ]\n",
            "areas = [\n  'kansai', # 本社\n  # 支社\n  \"tokyo\", # 新規\n]\n",
        ];
        for text in texts {
            let at = usize::from(text.find("tokyo") > text.find("kansai"));
            let ended = edited(text, |items| items[at].until = "2026-06".parse().ok());
            assert_eq!(ended, text.replace("\"tokyo\"", dated));
            assert_eq!(edited(&ended, |items| items[at].until = None), text);
        }
    }

    #[test]
    fn an_item_joins_and_goes_as_the_others_are_written() {
        let cases = [
            ("areas = ['a','b']\n", "areas = ['a','b',\"c\"]\n"),
            ("areas = [ 'a' ]\n", "areas = [ 'a', \"c\" ]\n"),
            ("areas = [\n  'a', # 本社\n]\n", "areas = [\n  'a', # 本社\n  \"c\",\n]\n"),
        ];
        for (text, joined) in cases {
            assert_eq!(edited(text, |items| items.push(Listed::new("c", None))), joined);
            assert_eq!(edited(joined, |items| drop(items.pop())), text);
        }
    }

    #[test]
    fn a_lone_value_and_a_month_in_any_spelling_are_read() {
        let joined = edited("areas = 'a'\n", |items| items.push(Listed::new("c", None)));
        assert_eq!(joined, "areas = ['a', \"c\"]\n");
        edited("[[areas]]\narea = 'a'\nfrom = 2026-04-01\nuntil = 'R8.6'\n", |items| {
            let [from, until] = ["2026-04", "2026-06"].map(|month| month.parse().ok());
            assert_eq!(items[..], [Listed { name: "a".into(), from, until }]);
        });
    }
}
