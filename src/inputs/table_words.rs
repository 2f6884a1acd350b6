//! `table-words.toml`: what the team has said that the words of its tables mean.

use std::collections::BTreeSet;

use super::fields::Table;
use super::folder::Folder;
use super::keys::table_words::{self, HEADINGS, MEANS};
use super::keys::table_words_file;

pub const TABLE_WORDS_FILE: &str = "inputs/table-words.toml";

/// The answers for tables with the same headings. No figure depends on them.
#[derive(Clone, Debug)]
pub struct TableWords {
    pub headings: Vec<String>,
    /// Each text with its meaning, as `--means` takes them.
    pub means: Vec<(String, String)>,
}

impl TableWords {
    /// In any order, and in any spelling that `fold` makes alike.
    pub fn has_headings(&self, others: &[String], fold: fn(&str) -> String) -> bool {
        let set = |texts: &[String]| BTreeSet::from_iter(texts.iter().map(|text| fold(text)));
        set(&self.headings) == set(others)
    }
}

pub fn read(folder: &mut Folder) -> Vec<TableWords> {
    let tables = folder.file(TABLE_WORDS_FILE, table_words_file::ALL, |file| {
        let blocks = file.blocks(table_words_file::TABLE, table_words::ALL);
        Some(blocks.iter().filter_map(words).collect())
    });
    tables.unwrap_or_default()
}

fn words(block: &Table) -> Option<TableWords> {
    let headings = block.need(HEADINGS)?.items();
    let headings = headings.iter().map(|heading| heading.string().map(Into::into));
    let means = block.need(MEANS)?.map()?.values();
    Some(TableWords {
        headings: headings.collect::<Option<_>>()?,
        means: means.map(|it| Some((it.key.into(), it.text()?))).collect::<Option<_>>()?,
    })
}
