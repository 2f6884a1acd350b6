//! Marking each line of a draft, since a line may be copied out of it alone.

use crate::notice::document::{Block, Document, Inline, Text};

pub const DRAFT: &str = "下書き";

pub fn mark_each_line(document: &mut Document) {
    let header = &mut document.header;
    [&mut header.title, &mut header.publisher, &mut header.subtitle].into_iter().for_each(heading);
    blocks(&mut document.blocks);
}

fn mark() -> String {
    format!("【{DRAFT}】")
}

fn heading(text: &mut String) {
    if !text.is_empty() {
        text.insert_str(0, &mark());
    }
}

fn blocks(all: &mut [Block]) {
    for block in all {
        match block {
            Block::Section(section) => {
                heading(&mut section.title);
                blocks(&mut section.blocks);
            }
            Block::Paragraph { text, .. } => paragraph(text),
            Block::List { items, .. } => items.iter_mut().for_each(line),
            Block::Table(table) => {
                let rows = table.rows.iter_mut().map(|row| &mut row.cells);
                let labels = rows.chain([&mut table.head]).filter_map(|cells| cells.first_mut());
                labels.for_each(|cell| line(&mut cell.text));
            }
            _ => {}
        }
    }
}

fn line(text: &mut Text) {
    text.insert(0, Inline::Plain(mark()));
}

fn paragraph(text: &mut Text) {
    for at in (0..text.len()).rev() {
        if matches!(text[at], Inline::Break) {
            text.insert(at + 1, Inline::Plain(mark()));
        }
    }
    line(text);
}
