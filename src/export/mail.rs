//! A document as the text of an e-mail. Nothing is lined up with spaces, so any font will do.

use crate::notice::document::{Block, Document, Inline, Row, Table, Text};

pub fn write(document: &Document) -> String {
    let header = &document.header;
    let head = [&header.title, &header.publisher, &header.subtitle];
    let head = head.into_iter().filter(|line| !line.is_empty()).map(String::as_str);
    let mut paragraphs = vec![Vec::from_iter(head).join("\n")];
    add(&document.blocks, &mut paragraphs);
    paragraphs.join("\n\n") + "\n"
}

/// Its body, without the head.
pub fn paragraphs(document: &Document) -> Vec<String> {
    let mut paragraphs = Vec::new();
    add(&document.blocks, &mut paragraphs);
    paragraphs
}

fn add(blocks: &[Block], paragraphs: &mut Vec<String>) {
    for block in blocks {
        match block {
            Block::Section(section) => {
                if !section.title.is_empty() {
                    paragraphs.push(format!("◆{}", section.title));
                }
                add(&section.blocks, paragraphs);
            }
            Block::Paragraph { text, .. } => paragraphs.push(plain(text, "\n")),
            Block::List { style, items } => {
                let marker = if style == "notes" { "※" } else { "・" };
                let items = items.iter().map(|item| format!("{marker}{}", plain(item, "")));
                paragraphs.push(Vec::from_iter(items).join("\n"));
            }
            Block::Table(table) => paragraphs.push(list(table)),
            // Cards, formulas and drawings need a page.
            _ => {}
        }
    }
}

/// The first heading, and then a line for each row.
fn list(table: &Table) -> String {
    let caption = table.head.first().map(|cell| format!("■{}", plain(&cell.text, "")));
    let lines = caption.into_iter().chain(table.rows.iter().map(|row| line(table, row)));
    Vec::from_iter(lines).join("\n")
}

/// Each value follows the heading of its column. A dash says nothing, and is left out.
fn line(table: &Table, row: &Row) -> String {
    let mut cells = row.cells.iter().map(|cell| plain(&cell.text, ""));
    let label = cells.next().unwrap_or_default();
    let headings = table.head.iter().skip(1).map(|cell| plain(&cell.text, ""));
    let values = headings.zip(cells).filter(|(_, value)| value != "－");
    let values = values.map(|(heading, value)| format!("{heading} {value}").trim().to_owned());
    format!("・{}：{}", label.trim(), Vec::from_iter(values).join("、"))
}

pub(super) fn plain(text: &Text, line_break: &str) -> String {
    let pieces = text.iter().map(|inline| match inline {
        Inline::Plain(text) | Inline::Link { text, .. } => text.clone(),
        Inline::Figure { minus, digits, .. } => format!("{minus}{digits}"),
        Inline::Small { small } => plain(small, line_break),
        Inline::Unbroken { unbroken } => plain(unbroken, line_break),
        Inline::Break => line_break.into(),
    });
    pieces.collect()
}
