//! Keeping the user's comments when what they stand beside is taken out.

use toml_edit::{Decor, DocumentMut, Item, RawString, Table, TableLike, Value};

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
    let present = text_of(decor.prefix());
    decor.set_prefix(format!("{present}{}\n", comments.join("\n")));
}

/// Writes above a block those of `comments` that it lacks.
pub fn restore(block: &mut Table, mut comments: Vec<String>) {
    let present = of_block(block);
    comments.retain(|comment| !present.contains(comment));
    put_above(block.decor_mut(), &comments);
}

/// Keeps the comments that a blank line parts from a removed block, since they are about what
/// stands before it.
pub fn keep_detached(document: &mut DocumentMut, removed: &Table) {
    let above = Vec::from_iter(text_of(removed.decor().prefix()).lines());
    let blank = above.iter().rposition(|line| line.trim().is_empty()).unwrap_or(0);
    let detached = above[..blank].join("\n") + "\n";
    if !detached.contains('#') {
        return;
    }
    let mut next = None;
    for_each_header(document.as_table_mut(), &mut |table| {
        if table.position() > removed.position() && (next.is_none() || table.position() < next) {
            next = table.position();
        }
    });
    if next.is_none() {
        let trailing = detached + text_of(Some(document.trailing()));
        return document.set_trailing(trailing);
    }
    for_each_header(document.as_table_mut(), &mut |table| {
        if table.position() == next {
            let prefix = detached.clone() + text_of(table.decor().prefix());
            table.decor_mut().set_prefix(prefix);
        }
    });
}

/// Before a key is removed, gives the next one those of its comments that are not about it: the
/// ones that a blank line parts from it, or all of them at the head of a file.
pub fn pass_on_detached(table: &mut dyn TableLike, removed: &str, is_top: bool) {
    let values = table.iter().filter(|(_, item)| item.is_value());
    let names = Vec::from_iter(values.map(|(name, _)| name.to_owned()));
    let Some(at) = names.iter().position(|name| name == removed) else { return };
    let above = table.key(removed).map_or("", |key| text_of(key.leaf_decor().prefix()));
    let end =
        if is_top && at == 0 { Some(above.len()) } else { above.rfind("\n\n").map(|at| at + 2) };
    let kept = above[..end.unwrap_or(0)].to_owned();
    if let Some(mut next) = names.get(at + 1).and_then(|name| table.key_mut(name))
        && kept.contains('#')
    {
        let prefix = kept + text_of(next.leaf_decor().prefix());
        next.leaf_decor_mut().set_prefix(prefix);
    }
}

/// Visits every table within `table`, at any depth.
fn for_each_header(table: &mut Table, visit: &mut impl FnMut(&mut Table)) {
    for (_, item) in table.iter_mut() {
        let inner = match item {
            Item::Table(inner) => vec![inner],
            Item::ArrayOfTables(blocks) => blocks.iter_mut().collect(),
            _ => continue,
        };
        for table in inner {
            visit(table);
            for_each_header(table, visit);
        }
    }
}

pub fn text_of(space: Option<&RawString>) -> &str {
    space.and_then(RawString::as_str).unwrap_or_default()
}
