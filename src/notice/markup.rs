//! Reads a rendered template, a small XML vocabulary, into a [`Document`].

use roxmltree::Node;

use super::document::*;
use super::inline::{Fault, Reader, attribute, children, fault, flag, is};
use super::{drawing, pages, widths};
use crate::message::msg;

/// The columns' shares. The last one repeats, and a leading `*` takes what the others leave of 100.
fn shares(text: &str, columns: usize) -> Option<Vec<usize>> {
    let share =
        |word: &str| word.replace('*', "1").parse::<u8>().ok().filter(|n| *n > 0).map(usize::from);
    let mut widths: Vec<usize> = text.split_whitespace().map(share).collect::<Option<_>>()?;
    widths.resize(columns, *widths.last()?);
    let others: usize = widths.get(1..)?.iter().sum();
    if text.starts_with('*') {
        widths[0] = 100_usize.saturating_sub(others).clamp(18, 42);
    }
    Some(widths)
}

/// The first cell of the row above takes the place of this row's, so that must hold nothing.
fn can_continue(above: Option<&Row>, row: &Row) -> bool {
    let starts_empty = row.cells.first().is_some_and(|cell| cell.text.is_empty());
    starts_empty && above.is_some_and(|above| above.style != "group")
}

/// A column without figures holds words, such as a class or a reason. `head` may say otherwise.
fn align_words_left(table: &mut Table, head: Node) {
    let unaligned =
        head.children().filter(Node::is_element).map(|it| it.attribute("align") != Some("right"));
    let columns = table.head.iter_mut().enumerate().zip(unaligned);
    for ((column, heading), _) in columns.filter(|(_, is_unaligned)| *is_unaligned) {
        let cells = table.rows.iter_mut().filter_map(|row| row.cells.get_mut(column));
        let cells = Vec::from_iter(cells);
        if !cells.iter().any(|cell| cell.has_figure()) {
            heading.left = true;
            cells.into_iter().for_each(|cell| cell.left = true);
        }
    }
}

const BLOCKS: [&str; 11] = [
    "header",
    "section",
    "p",
    "list",
    "cards",
    "table",
    "formula",
    "gauge",
    "chart",
    "contents",
    "calculator",
];

fn header(node: Node) -> Header {
    Header {
        publisher: attribute(node, "publisher"),
        title: attribute(node, "title"),
        kicker: attribute(node, "kicker"),
        subtitle: attribute(node, "subtitle"),
        date: attribute(node, "date"),
        warning: attribute(node, "warning"),
        mark: attribute(node, "mark"),
        minus: attribute(node, "minus"),
        centred: flag(node, "centred"),
        code: String::new(),
    }
}

impl Reader<'_> {
    pub fn document(&mut self, root: Node) -> Result<Document, Fault> {
        let header = root.children().find(|child| is(*child, "header")).map(header);
        let Some(header) = header.filter(|header| !header.title.is_empty()) else {
            return Err(fault(root, msg!("document-has-no-header")));
        };
        let mut blocks = self.blocks(root, 1)?;
        pages::fill_last_page(&mut blocks, 0);
        Ok(Document { header, blocks })
    }

    /// The blocks within `parent`, without empty lists.
    fn blocks(&mut self, parent: Node, level: usize) -> Result<Vec<Block>, Fault> {
        let mut blocks = Vec::new();
        for node in children(parent, &BLOCKS)? {
            if is(node, "header") {
                continue;
            }
            match self.block(node, level)? {
                Block::List { items, .. } if items.is_empty() => {}
                Block::Table(table) => {
                    blocks.extend(widths::fitted(table).into_iter().map(Block::Table));
                }
                block => blocks.push(block),
            }
        }
        blocks.iter_mut().for_each(pages::release_if_too_long);
        Ok(blocks)
    }

    fn block(&mut self, node: Node, level: usize) -> Result<Block, Fault> {
        let style = attribute(node, "style");
        let block = match node.tag_name().name() {
            "section" => Block::Section(self.section(node, level)?),
            "p" => Block::Paragraph { style, text: self.text(node)? },
            "list" => Block::List { style, items: self.each(node, &["item"], Self::text)? },
            "cards" => Block::Cards { cards: self.each(node, &["card"], Self::card)? },
            "table" => Block::Table(self.table(node)?),
            "formula" => Block::Formula { terms: self.each(node, &["term", "op"], Self::term)? },
            "gauge" => Block::Drawing(drawing::gauge(self, node)?),
            "chart" => Block::Drawing(drawing::chart(self, node)?),
            "contents" => Block::Contents,
            _ if node.attribute("of") == Some("adjustment") => {
                Block::Html { html: self.calculators.adjustment.clone() }
            }
            _ => Block::Html { html: self.calculators.bill.clone() },
        };
        Ok(block)
    }

    fn section(&mut self, node: Node, level: usize) -> Result<Section, Fault> {
        if level > 3 {
            return Err(fault(node, msg!("sections-too-deep")));
        }
        let title = attribute(node, "title");
        let inner_level = if title.is_empty() { level } else { level + 1 };
        Ok(Section {
            title,
            level,
            anchor: attribute(node, "anchor"),
            whole: flag(node, "whole"),
            sticky: false,
            new_page: flag(node, "new-page"),
            framed: flag(node, "framed"),
            imprint: flag(node, "imprint"),
            blocks: self.blocks(node, inner_level)?,
        })
    }

    /// Reads every child element, which must be among `names`.
    fn each<T>(
        &mut self,
        node: Node,
        names: &[&str],
        read: fn(&mut Self, Node) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        children(node, names)?.into_iter().map(|child| read(self, child)).collect()
    }

    fn card(&mut self, node: Node) -> Result<Card, Fault> {
        let parts = children(node, &["value", "note"])?;
        let value = self.text_of_part(&parts, "value")?;
        let note = self.text_of_part(&parts, "note")?;
        Ok(Card { label: attribute(node, "label"), value, note })
    }

    /// Empty if no part has that name.
    fn text_of_part(&mut self, parts: &[Node], name: &str) -> Result<Text, Fault> {
        match parts.iter().find(|part| is(**part, name)) {
            Some(part) => self.text(*part),
            None => Ok(Text::new()),
        }
    }

    fn term(&mut self, node: Node) -> Result<Term, Fault> {
        let style = if is(node, "op") { "operator".into() } else { attribute(node, "style") };
        Ok(Term { label: attribute(node, "label"), text: self.text(node)?, style })
    }

    fn cell(&mut self, node: Node) -> Result<Cell, Fault> {
        let header = is(node, "th");
        let left = node
            .attribute("align")
            .map_or(header && node.prev_sibling_element().is_none(), |align| align == "left");
        let strong = flag(node, "strong");
        let anchor = attribute(node, "anchor");
        Ok(Cell { header, left, strong, wraps: true, anchor, text: self.label(node)? })
    }

    fn table(&mut self, node: Node) -> Result<Table, Fault> {
        let lines = children(node, &["head", "tr", "group"])?;
        let head_node = *lines
            .first()
            .filter(|line| is(**line, "head"))
            .ok_or_else(|| fault(node, msg!("table-starts-with-head")))?;
        let head = self.each(head_node, &["th"], Self::cell)?;
        let mut rows = Vec::new();
        let mut grouped = false;
        for line in lines.into_iter().skip(1) {
            if is(line, "group") {
                let text = self.text(line)?;
                grouped = !text.is_empty();
                if grouped {
                    let title = Cell {
                        header: true,
                        left: true,
                        strong: true,
                        wraps: true,
                        text,
                        ..Cell::default()
                    };
                    rows.push(Row { style: "group".into(), cells: vec![title] });
                }
                continue;
            }
            let cells = self.each(line, &["th", "td"], Self::cell)?;
            if cells.len() != head.len() {
                return Err(fault(
                    line,
                    msg!("cell-count-differs", cells = cells.len(), head = head.len()),
                ));
            }
            let style = line.attribute("style").unwrap_or(if grouped { "indented" } else { "" });
            let row = Row { style: style.into(), cells };
            if row.is_continued() && !can_continue(rows.last(), &row) {
                return Err(fault(line, msg!("row-continues-nothing")));
            }
            rows.push(row);
        }
        let widths = shares(node.attribute("widths").unwrap_or("1"), head.len());
        let widths = widths.ok_or_else(|| fault(node, msg!("table-needs-columns")))?;
        let style = attribute(node, "style");
        let whole = !flag(node, "split");
        let mut table = Table { style, widths, head, rows, whole, ..Table::default() };
        if table.is_of_classes() {
            align_words_left(&mut table, head_node);
        }
        Ok(table)
    }
}
