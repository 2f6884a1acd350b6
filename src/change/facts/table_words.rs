//! Remembering what the words of a table mean. The file's comments and other answers stay.

use toml_edit::{Array, ArrayOfTables, Item, Table, Value};

use crate::change::staging::{Change, Staging};
use crate::inputs::edit::change_blocks;
use crate::inputs::keys::table_words::{HEADINGS, MEANS};
use crate::inputs::keys::table_words_file::TABLE;
use crate::inputs::{TABLE_WORDS_FILE, TableWords, changes};
use crate::message::{Language, msg};
use crate::problem::Result;
use crate::table::grid::folded;

/// Each answer takes the place of what was remembered for its text and its table's headings.
pub struct RememberWords<'a> {
    pub tables: &'a [TableWords],
    /// Of a new file's comment.
    pub language: Language,
}

impl Change for RememberWords<'_> {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        if self.tables.is_empty() {
            return Ok(());
        }
        let root = &staging.before.inputs.root;
        change_blocks(root, &mut staging.files, TABLE_WORDS_FILE, TABLE, |blocks| {
            self.tables.iter().for_each(|words| self.write(blocks, words));
        })?;
        Ok(())
    }
}

impl RememberWords<'_> {
    fn write(&self, blocks: &mut ArrayOfTables, words: &TableWords) {
        let is_its = |block: &Table| words.has_headings(&headings_of(block), folded);
        if !blocks.iter().any(is_its) {
            blocks.push(self.new_block(words, blocks.is_empty()));
        }
        let block = blocks.iter_mut().filter(|block| is_its(block)).last();
        let means = block.and_then(|block| block.get_mut(MEANS.name)?.as_table_like_mut());
        let Some(means) = means else { return };
        for (text, meaning) in &words.means {
            let known = means.iter().find(|(key, _)| folded(key) == folded(text));
            if known.is_some_and(|(_, known)| known.as_str() == Some(meaning)) {
                continue;
            }
            let key = known.map_or(text.clone(), |(key, _)| key.to_owned());
            *means.entry(&key).or_insert(Item::None) = Value::from(meaning).into();
        }
    }

    fn new_block(&self, words: &TableWords, is_first: bool) -> Table {
        let mut block = changes::block([(HEADINGS.name, Array::from_iter(&words.headings).into())]);
        block.insert(MEANS.name, Item::Table(Table::new()));
        if is_first {
            let comment = msg!("table-words-comment").text(self.language);
            let lines: String = comment.lines().map(|line| format!("# {line}\n")).collect();
            block.decor_mut().set_prefix(lines + "\n");
        }
        block
    }
}

/// Takes remembered answers back, so that their questions are asked again.
pub struct ForgetWords<'a> {
    pub tables: &'a [TableWords],
}

impl Change for ForgetWords<'_> {
    type Outcome = ();

    fn make(&self, staging: &mut Staging) -> Result<()> {
        let root = &staging.before.inputs.root;
        change_blocks(root, &mut staging.files, TABLE_WORDS_FILE, TABLE, |blocks| {
            for block in blocks.iter_mut() {
                self.tables.iter().for_each(|words| forget(block, words));
            }
        })?;
        Ok(())
    }
}

/// A block stays with its comments even if it is emptied, for the answers that follow.
fn forget(block: &mut Table, words: &TableWords) {
    let is_its = words.has_headings(&headings_of(block), folded);
    let Some(item) = block.get_mut(MEANS.name).filter(|_| is_its) else { return };
    let Some(means) = item.as_table_like_mut() else { return };
    for (text, _) in &words.means {
        means.remove(text);
    }
    if let Some(emptied) = item.as_table_mut().filter(|means| means.is_empty()) {
        // Dotted keys would leave no trace of the table.
        emptied.set_dotted(false);
        emptied.set_implicit(false);
    }
}

fn headings_of(block: &Table) -> Vec<String> {
    let listed = block.get(HEADINGS.name).and_then(Item::as_array).into_iter().flatten();
    listed.filter_map(Value::as_str).map(Into::into).collect()
}
