//! Changes to the inputs. They keep a file's comments and encoding, and are held in memory until
//! the workspace has been validated with them.

use std::collections::BTreeMap;
use std::path::Path;

use rust_decimal::Decimal;
use toml_edit::{ArrayOfTables, DocumentMut, Item, RawString, Table, Value};

use super::text::{Text, narrow_syntax};
use crate::disk::journal;
use crate::message::msg;
use crate::problem::{Place, Problem, Result};

/// The new text of each changed file, by its name from the workspace root.
#[derive(Default)]
pub struct Changes {
    files: BTreeMap<String, Text>,
    pictures: BTreeMap<String, Vec<u8>>,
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

    pub fn add_picture(&mut self, name: &str, bytes: &[u8]) {
        self.pictures.insert(name.to_owned(), bytes.to_vec());
    }

    pub fn picture(&self, name: &str) -> Option<&[u8]> {
        self.pictures.get(name).map(Vec::as_slice)
    }

    pub fn delete(&mut self, name: &str) {
        self.files.remove(name);
        if !self.deletes(name) {
            self.deleted.push(name.to_owned());
        }
    }

    pub fn deleted(&self) -> impl Iterator<Item = &str> {
        self.deleted.iter().map(String::as_str)
    }

    pub fn deletes(&self, name: &str) -> bool {
        self.deleted.iter().any(|deleted| deleted == name)
    }

    /// A file as it is with these changes. One that does not exist is empty.
    pub fn parsed(&self, root: &Path, name: &str) -> Result<DocumentMut, Problem> {
        parse(name, &self.text_or_stored(root, name)?)
    }

    fn text_or_stored(&self, root: &Path, name: &str) -> Result<Text, Problem> {
        match self.files.get(name) {
            Some(text) => Ok(text.clone()),
            None => Ok(Text::read(root, name)?.unwrap_or(Text::new(""))),
        }
    }

    /// Lets `change` edit a file, which is created if need be.
    pub fn document(
        &mut self,
        root: &Path,
        name: &str,
        change: impl FnOnce(&mut DocumentMut) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let mut text = self.text_or_stored(root, name)?;
        let mut document = parse(name, &text)?;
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

    /// Leaves out the files that end up as they are on disk, and refuses one that could not be read back.
    pub fn settle(&mut self, root: &Path) -> Result<(), Problem> {
        self.files.retain(|name, text| {
            let stored = Text::read(root, name).ok().flatten();
            stored.map_or(String::new(), |stored| stored.content) != text.content
        });
        self.files.iter().try_for_each(|(name, text)| text.expect_readable_size(name))
    }

    /// Writes all the files, or none. The caller holds the workspace's lock.
    pub fn save(&self, root: &Path) -> Result<()> {
        let texts = self.files.iter().map(|(name, text)| (name.clone(), Some(text.encode())));
        let pictures =
            self.pictures.iter().map(|(name, bytes)| (name.clone(), Some(bytes.clone())));
        let deleted = self.deleted.iter().map(|name| (name.clone(), None));
        journal::replace_all(root, &Vec::from_iter(pictures.chain(texts).chain(deleted)))
    }
}

fn parse(name: &str, text: &Text) -> Result<DocumentMut, Problem> {
    let parsed = narrow_syntax(&text.content).parse::<DocumentMut>();
    parsed.map_err(|error| Place::file(name).refuse(msg!("cannot-edit", cause = error.message())))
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
