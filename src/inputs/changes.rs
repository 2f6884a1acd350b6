//! Changes to the inputs. They keep a file's comments and encoding, and are held in memory until
//! the workspace has been validated with them.

use std::collections::BTreeMap;
use std::path::Path;

use rust_decimal::Decimal;
use toml_edit::{ArrayOfTables, DocumentMut, Item, RawString, Table, Value};

use super::text::{Text, narrow_syntax};
use crate::disk;
use crate::message::msg;
use crate::problem::{Place, Problem, Result};

/// The new text of each changed file, by its name from the workspace root.
#[derive(Default)]
pub struct Changes {
    files: BTreeMap<String, Text>,
    /// The files that go, each before those that it names.
    deleted: Vec<String>,
}

impl Changes {
    pub fn text(&self, name: &str) -> Option<&Text> {
        self.files.get(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str)
    }

    /// Adds a file. One that exists is never overwritten.
    pub fn create(&mut self, root: &Path, name: &str, text: &str) -> Result<(), Problem> {
        if self.files.contains_key(name) || root.join(name).symlink_metadata().is_ok() {
            return Err(Place::file(name).refuse(msg!("file-exists-already")));
        }
        self.files.insert(name.to_owned(), Text::new(text));
        Ok(())
    }

    pub fn delete(&mut self, name: &str) {
        self.deleted.push(name.to_owned());
    }

    pub fn deleted(&self) -> impl Iterator<Item = &str> {
        self.deleted.iter().map(String::as_str)
    }

    pub fn deletes(&self, name: &str) -> bool {
        self.deleted.iter().any(|deleted| deleted == name)
    }

    /// Lets `change` edit a file, which is created if need be.
    pub fn document(
        &mut self,
        root: &Path,
        name: &str,
        change: impl FnOnce(&mut DocumentMut) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let mut text = match self.files.remove(name) {
            Some(text) => text,
            None => Text::read(root, name)?.unwrap_or(Text::new("")),
        };
        let mut document =
            narrow_syntax(&text.content).parse::<DocumentMut>().map_err(|error| {
                Place::file(name).refuse(msg!("cannot-edit", cause = error.message()))
            })?;
        change(&mut document)?;
        text.content = document.to_string();
        self.files.insert(name.to_owned(), text);
        Ok(())
    }

    /// Lets `change` edit the `[[key]]` blocks of a file.
    pub fn blocks(
        &mut self,
        root: &Path,
        name: &str,
        key: &str,
        change: impl FnOnce(&mut ArrayOfTables),
    ) -> Result<(), Problem> {
        self.document(root, name, |document| {
            // Comments at the end of the file stay above the blocks that are added.
            let trailing = document.trailing().as_str().unwrap_or_default().trim_end().to_owned();
            let item = document.entry(key).or_insert(Item::ArrayOfTables(ArrayOfTables::new()));
            let blocks = item
                .as_array_of_tables_mut()
                .ok_or_else(|| Place::file(name).refuse(msg!("cannot-add-block", key)))?;
            let count = blocks.len();
            change(blocks);
            let added = blocks.iter_mut().skip(count).find(|block| is_new(block));
            if !trailing.is_empty()
                && let Some(added) = added
            {
                let own = added.decor().prefix().and_then(RawString::as_str).unwrap_or_default();
                let prefix = format!("{trailing}\n\n{}", own.trim_start());
                added.decor_mut().set_prefix(prefix);
                document.set_trailing("");
            }
            Ok(())
        })
    }

    pub fn save(&self, root: &Path) -> Result<()> {
        let written = self.files.iter().map(|(name, text)| (root.join(name), text.encode()));
        let deleted = Vec::from_iter(self.deleted.iter().map(|name| root.join(name)));
        disk::write_and_delete(written, &deleted)
    }
}

/// Whether a block was made, and not read from the file.
fn is_new(block: &Table) -> bool {
    block.position().is_none()
}

/// A TOML number with exactly the amount's digits.
pub fn number(amount: Decimal) -> Value {
    let text = amount.to_string();
    text.parse().unwrap_or_else(|_| text.into())
}

/// A TOML date, without quotes.
pub fn date(day: chrono::NaiveDate) -> Value {
    day.to_string().parse().unwrap_or_else(|_| day.to_string().into())
}

pub fn block<'a>(pairs: impl IntoIterator<Item = (&'a str, Value)>) -> Table {
    pairs.into_iter().collect()
}
