//! A file's blocks as flat lists of fields, so that a form can edit any of them.

use std::path::Path;

use toml_edit::{DocumentMut, Item, Table, TableLike, Value};

use crate::inputs::changes::Changes;
use crate::message::msg;
use crate::pricing::{Month, spelling};
use crate::problem::{Place, Problem};

/// A `[[kind]]` block by its place among its kind; or, without a kind, the top of the file.
#[derive(Clone, PartialEq, Eq)]
pub struct Address {
    pub file: String,
    pub kind: String,
    pub index: usize,
}

/// A number or a formula.
pub struct Field {
    /// The keys and positions that lead to it, joined by dots.
    pub path: String,
    /// Each of those, or the `label` that its table has.
    pub steps: Vec<String>,
    pub text: String,
}

pub struct Block {
    pub address: Address,
    table: Table,
}

/// The blocks of a file, with its top first.
pub fn read(root: &Path, file: &str) -> Result<Vec<Block>, Problem> {
    let mut blocks = Vec::new();
    Changes::default().document(root, file, |document| {
        let mut top = document.as_table().clone();
        top.retain(|_, item| !item.is_array_of_tables());
        blocks.push(Block::new(file, "", 0, top));
        for (kind, item) in document.iter() {
            let tables = item.as_array_of_tables().into_iter().flatten().enumerate();
            blocks
                .extend(tables.map(|(index, table)| Block::new(file, kind, index, table.clone())));
        }
        Ok(())
    })?;
    Ok(blocks)
}

impl Block {
    fn new(file: &str, kind: &str, index: usize, table: Table) -> Self {
        Self { address: Address { file: file.into(), kind: kind.into(), index }, table }
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.table.get(key)?.as_str()
    }

    pub fn fields(&self) -> Vec<Field> {
        let mut fields = Vec::new();
        walk(&Item::Table(self.table.clone()), &[], &[], &mut |path, steps, value| {
            let text = match value {
                Value::Integer(_) | Value::Float(_) => value.clone().decorated("", "").to_string(),
                Value::String(formula) if path.last().is_some_and(|key| key == "formula") => {
                    formula.value().clone()
                }
                _ => return,
            };
            fields.push(Field { path: path.join("."), steps: steps.to_vec(), text });
        });
        if self.table.contains_key("base_units") && !self.table.contains_key("cap") {
            fields.push(Field {
                path: "cap".into(),
                steps: vec!["cap".into()],
                text: String::new(),
            });
        }
        fields
    }

    /// Why it or any of its values is marked `unconfirmed`.
    pub fn doubts(&self) -> Vec<String> {
        let mut doubts = Vec::new();
        walk(&Item::Table(self.table.clone()), &[], &[], &mut |path, _, value| {
            doubts.extend(
                value
                    .as_str()
                    .filter(|_| path.last().is_some_and(|key| key == "unconfirmed"))
                    .map(String::from),
            );
        });
        doubts
    }

    /// Whether `confirmed` exempts a field from the block's mark.
    pub fn vouches_for(&self, field: &Field) -> bool {
        let keys = self.table.get("confirmed").and_then(Item::as_array).into_iter().flatten();
        keys.filter_map(Value::as_str).any(|key| field.path.split('.').any(|step| step == key))
    }
}

fn walk(
    item: &Item,
    path: &[String],
    steps: &[String],
    visit: &mut impl FnMut(&[String], &[String], &Value),
) {
    let children: Vec<(String, &Item)> = match item.as_table_like() {
        Some(table) => table.iter().map(|(key, child)| (key.to_owned(), child)).collect(),
        None => (0..).map_while(|at| Some((at.to_string(), item.get(at)?))).collect(),
    };
    for (key, child) in children {
        let step = child.get("label").and_then(Item::as_str).map_or(key.clone(), String::from);
        walk(child, &[path, &[key]].concat(), &[steps, &[step]].concat(), visit);
    }
    item.as_value().into_iter().for_each(|value| visit(path, steps, value));
}

impl Address {
    fn table<'a>(&self, document: &'a mut DocumentMut) -> Result<&'a mut Table, Problem> {
        if self.kind.is_empty() {
            return Ok(document.as_table_mut());
        }
        let blocks = document.get_mut(&self.kind).and_then(Item::as_array_of_tables_mut);
        blocks.and_then(|blocks| blocks.get_mut(self.index)).ok_or_else(|| self.gone())
    }

    fn gone(&self) -> Problem {
        Place::file(self.file.as_str()).refuse(msg!("block-is-gone"))
    }

    /// Puts each value at its path, or removes the key where there is none.
    pub fn set(
        &self,
        root: &Path,
        changes: &mut Changes,
        values: &[(String, Option<Value>)],
    ) -> Result<(), Problem> {
        changes.document(root, &self.file, |document| {
            let table = self.table(document)?;
            values.iter().try_for_each(|(path, value)| {
                put(table, path, value.clone()).ok_or_else(|| self.gone())
            })
        })
    }

    pub fn confirm(&self, root: &Path, changes: &mut Changes) -> Result<(), Problem> {
        fn unmark(table: &mut dyn TableLike) {
            table.remove("unconfirmed");
            table.remove("confirmed");
            table.iter_mut().filter_map(|(_, item)| item.as_table_like_mut()).for_each(unmark);
        }
        changes
            .document(root, &self.file, |document| self.table(document).map(|table| unmark(table)))
    }

    /// Adds a copy that starts in `from`, and returns where it is.
    pub fn branch(&self, root: &Path, changes: &mut Changes, from: Month) -> Result<Self, Problem> {
        let mut index = 0;
        changes.document(root, &self.file, |document| {
            let old = self.table(document)?;
            let mut new = old.clone();
            let until =
                old.get("until").and_then(Item::as_str).and_then(|text| spelling::month(text).ok());
            // An end that lies ahead passes to the new version.
            if until.is_some_and(|until| until >= from) { &mut *old } else { &mut new }
                .remove("until");
            new.remove("source");
            new.insert("from", toml_edit::value(from.to_string()));
            new.decor_mut().set_prefix("\n");
            unplace(&mut new);
            let blocks =
                document[&self.kind].as_array_of_tables_mut().ok_or_else(|| self.gone())?;
            index = blocks.len();
            blocks.push(new);
            Ok(())
        })?;
        Ok(Self { index, ..self.clone() })
    }
}

/// A copy would otherwise be written at the place of its original, between that and its sub-tables.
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

/// The comment beside the old value stays.
fn put(table: &mut Table, path: &str, value: Option<Value>) -> Option<()> {
    let (first, rest) =
        path.split_once('.').filter(|_| !table.contains_key(path)).unwrap_or((path, ""));
    let Some(mut value) = value else {
        table.remove(path);
        return Some(());
    };
    let mut item = table.entry(first).or_insert(Item::None);
    let rest =
        if item.get(rest).is_some() { vec![rest] } else { rest.split_terminator('.').collect() };
    for step in rest {
        item = match step.parse::<usize>().ok().filter(|_| !item.is_table_like()) {
            Some(at) => item.get_mut(at)?,
            None => item.get_mut(step)?,
        };
    }
    item.as_value().into_iter().for_each(|old| *value.decor_mut() = old.decor().clone());
    *item = Item::Value(value);
    Some(())
}
