//! Keeping the user's comments when what they stand beside is taken out.

use toml_edit::{Decor, Item, RawString, Table, TableLike, Value};

/// Every comment above and within a block.
pub fn of_block(block: &Table) -> Vec<String> {
    [around(block.decor()), within(block)].concat()
}

/// Every comment beside and within an item.
pub fn of_item(item: &Item) -> Vec<String> {
    match item {
        Item::None => Vec::new(),
        Item::Value(value) => of_value(value),
        Item::Table(table) => of_block(table),
        Item::ArrayOfTables(blocks) => blocks.iter().flat_map(of_block).collect(),
    }
}

fn of_value(value: &Value) -> Vec<String> {
    let mut comments = around(value.decor());
    match value {
        Value::InlineTable(table) => comments.extend(within(table)),
        Value::Array(list) => {
            comments.extend(list.iter().flat_map(of_value));
            comments.extend(lines(list.trailing()));
        }
        _ => {}
    }
    comments
}

fn within(table: &dyn TableLike) -> Vec<String> {
    let mut comments = Vec::new();
    for (name, item) in table.iter() {
        comments.extend(table.key(name).into_iter().flat_map(|key| around(key.leaf_decor())));
        comments.extend(of_item(item));
    }
    comments
}

/// The comments before and after one thing.
pub fn around(decor: &Decor) -> Vec<String> {
    decor.prefix().into_iter().chain(decor.suffix()).flat_map(lines).collect()
}

fn lines(space: &RawString) -> Vec<String> {
    let lines = space.as_str().unwrap_or_default().lines().map(str::trim);
    lines.filter(|line| line.starts_with('#')).map(String::from).collect()
}

/// Writes comments above a key or a block, after those that stand there.
pub fn put_above(decor: &mut Decor, comments: &[String]) {
    if comments.is_empty() {
        return;
    }
    let present = decor.prefix().and_then(RawString::as_str).unwrap_or_default();
    decor.set_prefix(format!("{present}{}\n", comments.join("\n")));
}

/// Writes above a block those of `comments` that it lacks.
pub fn restore(block: &mut Table, mut comments: Vec<String>) {
    let present = of_block(block);
    comments.retain(|comment| !present.contains(comment));
    put_above(block.decor_mut(), &comments);
}
